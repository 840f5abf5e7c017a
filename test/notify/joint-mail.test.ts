import { expect, test } from 'vitest';
import { Gathering, isStillFilling } from '../../notify/parcels.ts';
import { testScope } from '../support/scoped.ts';
import { startSmtp } from '../support/servers.ts';
import { DAY, driven, HOUR, iso, oilTown } from '../support/service.ts';

const MINUTE = HOUR / 60;
const SUPPLIER = 'oil@supplier.example';
const numbersIn = ({ subject = '', text }) => [...new Set(`${subject} ${text}`.match(/PED-2026-\d+/g))].sort();

async function town(count) {
  const scope = testScope();
  const smtp = await startSmtp(scope);
  const vessels = Array.from({ length: count }, (_, index) => ({
    id: `tank-${index}`,
    unit: 'L',
    capacity: 2000,
    minimumLevel: 500,
    contract: 'maria-heating',
  }));
  return {
    smtp,
    rig: await driven(scope, oilTown({ mail: smtp.settings, supplier: { email: SUPPLIER }, vessels })),
  };
}

test('orders placed together go in one mail, each with its own evidence and deadline', async () => {
  const { smtp, rig } = await town(4);
  await rig.post('/orders', { vessel: 'tank-0', quantity: 700 });
  await rig.post('/orders', { vessel: 'tank-1', quantity: 800 });
  await rig.post('/orders', { vessel: 'tank-2', quantity: 900, kind: 'urgent' });
  await rig.step();
  const [mail, ...others] = smtp.mails;
  expect([mail.subject, others]).toEqual(['3 orders, 1 urgent: PED-2026-0003, PED-2026-0001, PED-2026-0002', []]);
  expect(mail.attachments.map(({ filename }) => filename).sort()).toEqual(
    [1, 2, 3].flatMap((serial) => [`PED-2026-000${serial}.pdf`, `PED-2026-000${serial}.xml`]),
  );
  const links = [...mail.text.matchAll(/#\/link\/([\w-]+)/g)].map(([, token]) => token);
  const joint = `/link/joint/${/#\/links\/(\w+)/.exec(mail.text)[1]}`;
  const anybody = rig.as(null);
  expect(await Promise.all(links.map(async (token) => (await anybody.get(`/link/${token}`)).quantity))).toEqual([
    900, 700, 800,
  ]);

  const ordinary = await rig.get('/orders/PED-2026-0001');
  const urgent = await rig.get('/orders/PED-2026-0003');
  expect(ordinary.due).toBe(iso(rig.clock.now() + 48 * HOUR));
  expect(urgent.due < ordinary.due).toBe(true);
  const [{ receipt }] = ordinary.notices;
  expect([numbersIn(receipt), receipt.sha256]).toEqual([['PED-2026-0001'], urgent.notices[0].receipt.sha256]);
  for (const secret of [...links, joint.slice(-20)]) expect(JSON.stringify([ordinary, urgent])).not.toContain(secret);

  await rig.post('/orders', { vessel: 'tank-3', quantity: 100 });
  await rig.post('/orders/PED-2026-0002/cancel', { reason: 'not needed' });
  const acknowledged = async () =>
    (await rig.get('/orders'))
      .filter((order) => order.acknowledgedAt)
      .map(({ number }) => number)
      .sort();
  expect([(await anybody.get(joint)).orders.length, await acknowledged()]).toEqual([3, []]);
  await anybody.post(`${joint}/acknowledge`, { numbers: ['PED-2026-0003', 'PED-2026-0004'] });
  expect(await acknowledged()).toEqual(['PED-2026-0003']);
  await anybody.post(`${joint}/acknowledge`);
  expect(await acknowledged()).toEqual(['PED-2026-0001', 'PED-2026-0003']);

  await expect(anybody.get(`/link/joint/${links[0]}`)).rejects.toThrow(/^404/);
  rig.clock.advance(31 * DAY);
  await expect(anybody.get(joint)).rejects.toThrow(/^404/);
});

test("a morning's readings, five minutes apart, make a few mails and not one each; an urgent order takes the rest along", async () => {
  const { smtp, rig } = await town(13);
  for (let index = 0; index < 12; index++) {
    await rig.post(`/vessels/tank-${index}/dips`, { value: 495 });
    await rig.step(5 * MINUTE);
  }
  expect(smtp.mails.map((mail) => numbersIn(mail).length)).toEqual([1, 1, 1, 6]);
  await rig.post('/orders', { vessel: 'tank-12', quantity: 500, kind: 'urgent' });
  await rig.step();
  expect(smtp.mails.map((mail) => numbersIn(mail).length)).toEqual([1, 1, 1, 6, 4]);
  expect(await rig.get('/orders?state=awaiting-notice')).toEqual([]);
});

test("a mail waits a moment for the rest of the engine's burst, but not for long, and never for a person's order", () => {
  const queued = (queuedAt, automatic = true) => ({ notice: { channel: 'email', queuedAt }, order: { automatic } });
  expect(isStillFilling([queued(0), queued(900)], 1500)).toBe(true);
  expect(isStillFilling([queued(0), queued(900)], 1900)).toBe(false);
  expect(isStillFilling([queued(0), queued(9900)], 10_000)).toBe(false);
  expect(isStillFilling([queued(0), queued(900, false)], 1500)).toBe(false);
  expect(isStillFilling([queued(HOUR)], 0)).toBe(false);
});

test('a burst that a slow machine cuts into pieces is not taken for a busy morning', () => {
  const notice = { channel: 'email', purpose: 'order', attempts: 0 };
  const parcel = [{ notice, order: { automatic: true, kind: 'ordinary', supplier: { id: 'oil' } } }];
  const holdsAfter = (gap) => {
    const gathering = new Gathering();
    for (const count of [0, 1, 2]) gathering.noteSent(parcel, DAY + count * gap);
    return gathering.holds(parcel, 30, DAY + 3 * gap);
  };
  expect([10_000, 5 * MINUTE, HOUR].map(holdsAfter)).toEqual([false, true, false]);
});
