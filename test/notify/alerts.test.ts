import { createHmac } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dueFor } from '../../notify/escalation.ts';
import { isPushService } from '../../notify/push.ts';
import { newUser, PASSWORD } from '../support/people.ts';
import { startPushService } from '../support/push-service.ts';
import { testScope } from '../support/scoped.ts';
import { startHttp, startSmtp } from '../support/servers.ts';
import { DAY, driven, HOUR, oilTown, winter } from '../support/service.ts';

const MINUTE = HOUR / 60;
const NIGHT = winter('2026-01-05T02:00');
const SETTINGS = { repeatMinutes: 15, nextPersonMinutes: 30 };
const KEY = Buffer.alloc(32, 7);
const tank = (id, more = {}) => ({ id, unit: 'L', capacity: 2000, sensor: { silentAfterHours: 1000 }, ...more });
const TWO_SITES = {
  sites: [{ id: 'north' }, { id: 'south' }],
  vessels: [tank('school', { site: 'north' }), tank('library', { site: 'south' })],
};

const dip = (rig, vessel, value) => rig.post(`/vessels/${vessel}/dips`, { value });
const addUser = (rig, name, role, contact = {}, more = {}) =>
  rig.post('/users', {
    name,
    role,
    password: PASSWORD,
    contact: { email: `${name}@town.example`, ...contact },
    ...more,
  });
const acknowledgeAll = async (rig) =>
  rig.post('/alerts/acknowledge', { ids: (await rig.get('/alerts')).map(({ id }) => id) });

async function withMail(settings) {
  const scope = testScope();
  const smtp = await startSmtp(scope);
  const rig = await driven(scope, { mail: smtp.settings, ...settings }, NIGHT);
  let seen = 0;
  /** Lets time pass, and says who got a mail meanwhile. */
  const mailedAfter = async (time) => {
    await rig.step(time);
    const fresh = smtp.mails.slice(seen);
    seen = smtp.mails.length;
    return fresh.flatMap(({ recipients }) => recipients.map((address) => address.split('@')[0])).sort();
  };
  return { scope, smtp, rig, mailedAfter };
}

test('an empty tank wakes the caretaker, again and again, then the next person, until somebody has seen it', async () => {
  const { smtp, rig, mailedAfter } = await withMail(TWO_SITES);
  await Promise.all([
    addUser(rig, 'caretaker', 'maintenance', { language: 'ca' }),
    addUser(rig, 'elsewhere', 'maintenance', { sites: ['south'] }),
    addUser(rig, 'limited', 'maintenance', {}, { limits: { sites: ['south'] } }),
    addUser(rig, 'manager', 'manager', { severity: 'critical' }),
    addUser(rig, 'viewer', 'viewer'),
  ]);
  await dip(rig, 'school', 0);
  expect(await mailedAfter(0)).toEqual(['caretaker']);
  expect(smtp.mails[0].text).toMatch(/buit.*#\/vessels\/school\n.*La calefacció està en risc/s);
  expect(await mailedAfter(14 * MINUTE)).toEqual([]);
  await rig.restart();
  expect(await mailedAfter(MINUTE)).toEqual(['caretaker']);
  expect(await mailedAfter(15 * MINUTE)).toEqual(['caretaker', 'manager']);
  expect(smtp.to('manager')[0].subject).toMatch(/^\[silowatch\] Still open. school/);
  expect(await acknowledgeAll(rig)).toEqual({ acknowledged: 1 });
  expect(await mailedAfter(HOUR)).toEqual([]);
});

test('the rest wait for the morning, and a config error goes only to an admin', async () => {
  const { smtp, rig, mailedAfter } = await withMail({ ...TWO_SITES, maintenance: 'listed@town.example' });
  await Promise.all([
    addUser(rig, 'caretaker', 'maintenance'),
    addUser(rig, 'eager', 'maintenance', { digest: false }),
    addUser(rig, 'serious', 'manager', { severity: 'critical' }),
    addUser(rig, 'admin', 'admin'),
  ]);
  await dip(rig, 'school', 150);
  expect(await mailedAfter(0)).toEqual(['eager', 'listed']);
  await rig.reconfigure({ vessels: [{ id: 'school' }] }).catch(() => {});
  expect(await mailedAfter(0)).toEqual(['listed']);
  expect(await mailedAfter(winter('2026-01-05T06:59') - NIGHT)).toEqual([]);
  expect(await mailedAfter(MINUTE)).toEqual(['admin', 'caretaker']);
  expect(smtp.to('caretaker')).toMatchObject([{ subject: '[silowatch] This morning: 1 open alert' }]);
  expect(smtp.to('caretaker')[0].text).not.toMatch(/capacity/);
  expect(smtp.to('admin')[0].text).toMatch(/capacity/);
  await rig.restart({ ...TWO_SITES, mail: smtp.settings });
  await acknowledgeAll(rig);
  expect(await mailedAfter(DAY)).toEqual([]);
});

test('where the service may not order, people are told each day, even after they have seen it', async () => {
  const { smtp, rig, mailedAfter } = await withMail(
    oilTown({ maintenance: 'listed@town.example', vessel: tank('school') }),
  );
  await addUser(rig, 'caretaker', 'maintenance');
  await dip(rig, 'school', 900);
  await rig.post('/orders', { vessel: 'school', quantity: 500 });
  await rig.step();
  await acknowledgeAll(rig);
  await mailedAfter(0);
  expect(await mailedAfter(DAY)).toEqual(['caretaker', 'listed']);
  expect(await mailedAfter(HOUR)).toEqual([]);
  expect(await mailedAfter(DAY)).toEqual(['caretaker', 'listed']);
  expect(smtp.mails.at(-1).text).toContain('/#/orders/PED-2026-0001\n');
  await rig.post('/orders/PED-2026-0001/notified', { how: 'phone' });
  expect(await mailedAfter(DAY)).toEqual([]);
});

test('alerts are listed by risk, and one seen while stock was ample wakes people once it is short', async () => {
  const expected = (id, perDay) => tank(id, { minimumLevel: 600, annualUse: 200 * perDay });
  const { smtp, rig, mailedAfter } = await withMail({ vessels: [expected('school', 50), expected('library', 5)] });
  await addUser(rig, 'caretaker', 'maintenance', { severity: 'critical' });
  await dip(rig, 'school', 550);
  await rig.step();
  await dip(rig, 'library', 300);
  expect(await mailedAfter(0)).toEqual([]);
  const listed = async () => (await rig.get('/alerts')).filter(({ kind }) => kind === 'low');
  expect(await listed()).toMatchObject([{ vessel: 'school', threatensHeat: false }, { vessel: 'library' }]);
  await acknowledgeAll(rig);
  await dip(rig, 'school', 120);
  expect(await mailedAfter(MINUTE)).toEqual(['caretaker']);
  expect(smtp.mails[0].text).toContain('It may now run dry');
  expect((await listed())[0]).toMatchObject({
    vessel: 'school',
    risk: 'high',
    threatensHeat: true,
    acknowledged: null,
  });
});

test('reminders do not pile up while the mail server is down, and none is sent for what has been seen to', async () => {
  const { smtp, rig, mailedAfter } = await withMail(TWO_SITES);
  await addUser(rig, 'caretaker', 'maintenance');
  await smtp.stop();
  await dip(rig, 'school', 0);
  for (let round = 0; round < 5; round++) await rig.step(15 * MINUTE);
  expect(rig.service.services.context.outbox.queuedCount()).toBe(2);
  await acknowledgeAll(rig);
  await smtp.start();
  expect(await mailedAfter(15 * MINUTE)).toEqual(['caretaker']);
});

test('whatever the chain and the timing, nobody waits long for their turn or for a reminder', () => {
  const steps = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1, maxLength: 60 });
  const chains = fc.array(fc.integer({ min: 1, max: 5 }), { maxLength: 4 });
  const holds = (turns, minutes) => {
    const chain = [...new Set(turns)].sort();
    const situation = { threatensHeat: true, blocksOrdering: false, acknowledged: false, turns };
    let told = { listsAt: 0 };
    let now = 0;
    for (const step of [0, ...minutes]) {
      now += step * MINUTE;
      told = dueFor({ ...situation, told }, SETTINGS, now).told;
      expect(dueFor({ ...situation, told }, SETTINGS, now)).toMatchObject({ wakeUpTo: null, remindLists: false });
      expect(told.woken?.turn).toBe(chain[Math.min(chain.length - 1, Math.floor(now / (30 * MINUTE)))]);
      expect(now - (told.woken?.at ?? now)).toBeLessThan(now <= HOUR ? 15 * MINUTE : 4 * HOUR);
      expect(now - told.listsAt).toBeLessThan(DAY);
    }
  };
  fc.assert(fc.property(chains, steps, holds), { seed: 16 });
});

test('a push is encrypted for its phone, and an expired subscription is forgotten and reported', async () => {
  const scope = testScope();
  const push = await startPushService(scope);
  const vessels = ['a', 'b', 'c', 'd', 'e'].map((id) => tank(id, { name: `${id} ${'€'.repeat(400)}` }));
  const rig = await driven(scope, { vessels, alerts: { pushServices: [push.url] } }, NIGHT);
  const caretaker = await newUser(rig, 'caretaker', 'maintenance', { contact: { language: 'es' } });
  const phone = push.newPhone((await caretaker.get('/me/notifications')).pushKey);
  await caretaker.post('/me/devices', phone.subscription);
  await rig.restart();
  await dip(rig, 'a', 0);
  await rig.step();
  const [{ id }] = await rig.get('/alerts');
  expect(phone.messages).toMatchObject([
    { title: 'Calefacción en riesgo', page: '#/vessels/a', urgency: 'high', acknowledge: { ids: [id] } },
  ]);
  for (const vessel of 'bcde') await dip(rig, vessel, 0);
  await rig.step();
  expect(phone.messages[1]).toMatchObject({
    page: '#/alerts',
    body: expect.stringMatching(/Y 1 más.$/),
    acknowledge: null,
  });

  phone.expired = true;
  await rig.step(15 * MINUTE);
  await rig.step(15 * MINUTE);
  expect([push.requests.length, (await caretaker.get('/me/notifications')).devices]).toEqual([3, []]);
  expect(await rig.alertKinds()).toContain('recipient-refused');
});

test.each([
  ['https://fcm.googleapis.com/fcm/send/abc', true],
  ['https://updates.push.services.mozilla.com/wpush/v2/abc', true],
  ['https://web.push.apple.com/abc', true],
  ['https://wns2-db5p.notify.windows.com/w/?token=abc', true],
  ['https://push.town.example/abc', true],
  ['https://push.town.example:8443/abc', false],
  ['http://fcm.googleapis.com/abc', false],
  ['https://fcm.googleapis.com:8443/abc', false],
  ['https://fcm.googleapis.com.other.example/abc', false],
  ['https://fcm.googleapis.com@other.example/abc', false],
  ['https://other.example/.push.apple.com', false],
  ['not an address', false],
])('whether %s is a push service', (endpoint, expected) => {
  expect(isPushService(endpoint, ['https://push.town.example'])).toBe(expected);
});

test("a subscription cannot point the service at another server, and is its user's alone", async () => {
  const scope = testScope();
  const [push, other] = [await startPushService(scope), await startHttp(scope)];
  const rig = await driven(scope, { alerts: { pushServices: [push.url] } });
  const [one, two] = await Promise.all(['one', 'two'].map((name) => newUser(rig, name, 'maintenance')));
  const { subscription } = push.newPhone((await one.get('/me/notifications')).pushKey);
  await expect(one.post('/me/devices', { ...subscription, endpoint: other.url })).rejects.toThrow(/^400.*pushServices/);
  const keys = { ...subscription.keys, p256dh: Buffer.alloc(65, 4).toString('base64url') };
  await expect(one.post('/me/devices', { ...subscription, keys })).rejects.toThrow(/^400.*keys/);
  const { id } = await one.post('/me/devices', subscription);
  expect((await two.call('DELETE', `/me/devices/${id}`)).status).toBe(404);

  push.reply = { status: 307, headers: { location: other.url } };
  await one.post('/me/notifications/test');
  await rig.step();
  await rig.reconfigure({});
  await rig.step(HOUR);
  expect([push.requests.length, other.requests.length]).toEqual([1, 0]);
});

test('gateways get signed messages: a chat every alert of its sites, and SMS only those that wake somebody', async () => {
  const scope = testScope();
  const gateway = await startHttp(scope);
  const secret = KEY.toString('base64');
  const webhooks = [
    { url: `${gateway.url}/chat`, secret, sites: ['south'], language: 'es' },
    { url: `${gateway.url}/sms`, secret, kind: 'sms' },
  ];
  const rig = await driven(scope, { ...TWO_SITES, alerts: { webhooks } }, NIGHT);
  await addUser(rig, 'caretaker', 'maintenance', { phone: '+34 600 00 00 00', digest: false });
  await dip(rig, 'library', 150);
  await dip(rig, 'school', 0);
  await rig.step();
  const heard = Object.fromEntries(gateway.requests.map(({ url, body }) => [url, JSON.parse(body)]));
  expect([gateway.requests.length, heard]).toMatchObject([
    2,
    {
      '/chat': {
        type: 'alert.raised',
        data: { to: null, language: 'es', alerts: [{ kind: 'low', vessel: 'library' }] },
      },
      '/sms': {
        data: {
          to: { phone: '+34600000000' },
          link: `${rig.service.url}/#/vessels/school`,
          alerts: [{ threatensHeat: true }],
        },
      },
    },
  ]);
  for (const { headers, body } of gateway.requests) {
    const signed = `${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`;
    expect(headers['webhook-signature']).toBe(`v1,${createHmac('sha256', KEY).update(signed).digest('base64')}`);
  }
});
