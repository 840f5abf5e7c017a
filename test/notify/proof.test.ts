import { connect } from 'node:net';
import { generate, parser } from 'mqtt-packet';
import { expect, test } from 'vitest';
import { countsAsNotice } from '../../notify/proof.ts';
import { waitAskedFor } from '../../notify/webhook.ts';
import { testScope } from '../support/scoped.ts';
import { startHttp, startSmtp } from '../support/servers.ts';
import { DAY, driven, GATEWAY, HOUR, iso, oilTown } from '../support/service.ts';

const MINUTE = HOUR / 60;
const ORDER = '/orders/PED-2026-0001';
const SUPPLIER = 'oil@supplier.example';
const COPY = 'file@town.example';
const SECRET = Buffer.alloc(32, 7).toString('base64');
const TANKS = ['school', 'library', 'hall'];
const threeTanks = () => TANKS.map((id) => ({ id, unit: 'L', capacity: 2000, contract: 'maria-heating' }));
const order = (rig, vessel = 'school') => rig.post('/orders', { vessel, quantity: 1200 });

async function withMail(supplier, more = {}) {
  const scope = testScope();
  const smtp = await startSmtp(scope);
  return { smtp, rig: await driven(scope, oilTown({ mail: smtp.settings, supplier, ...more })) };
}

test.each([
  ['the supplier is deferred', [SUPPLIER, COPY], { [SUPPLIER]: 451 }, false],
  ['the supplier is deferred, and listed last', [COPY, SUPPLIER], { [SUPPLIER]: 451 }, false],
  ['the supplier does not exist, and is listed last', [COPY, SUPPLIER], { [SUPPLIER]: 550 }, false],
  ["the town's copy is deferred", [SUPPLIER, COPY], { [COPY]: 451 }, true],
  ["the supplier's second address is deferred", [SUPPLIER, 'b@supplier.example'], { 'b@supplier.example': 451 }, false],
  ["the supplier's second address is gone", [SUPPLIER, 'b@supplier.example'], { 'b@supplier.example': 550 }, true],
  ["the supplier's first address is gone", [SUPPLIER, 'b@supplier.example'], { [SUPPLIER]: 550 }, false],
  ["the only address is in the sender's domain, and is gone", [COPY], { [COPY]: 550 }, false],
])('whether a mail is notice when %s', (_, addresses, codes, expected) => {
  const refused = Object.entries(codes).map(([address, code]) => ({ address, answer: '', permanent: code >= 500 }));
  expect(countsAsNotice(addresses, refused, 'Town.example')).toBe(expected);
});

test("a 451 for the supplier's address starts no timer, and only that address is tried again", async () => {
  const { smtp, rig } = await withMail({ email: ['Oil@Supplier.Example', COPY] });
  smtp.refusals = { 'Oil@supplier.example': 451 };
  await order(rig);
  await rig.step();
  await rig.restart();
  await rig.step(HOUR);
  expect(await rig.get(ORDER)).toMatchObject({ state: 'awaiting-notice', due: null });
  expect(await rig.get('/alerts')).toMatchObject([{ kind: 'notice-failed', text: expect.stringMatching(/Oil@.*451/) }]);

  smtp.refusals = {};
  await rig.step(HOUR);
  const { due, notices } = await rig.get(ORDER);
  expect(smtp.mails.map(({ recipients }) => recipients)).toEqual([[COPY], ['Oil@supplier.example']]);
  expect([due, await rig.alertKinds()]).toEqual([iso(rig.clock.now() + 48 * HOUR), []]);
  expect(Object.fromEntries(notices.map(({ to, receipt }) => [to.join(), receipt.at]))).toEqual({
    [COPY]: iso(rig.clock.now() - 2 * HOUR),
    'Oil@Supplier.Example': iso(rig.clock.now()),
  });
});

test('a refused copy holds nothing up, is reported, and does not move the deadline when it gets through', async () => {
  const { smtp, rig } = await withMail({ email: [SUPPLIER, COPY] });
  smtp.refusals = { [COPY]: 550 };
  await order(rig);
  await rig.step();
  const due = iso(rig.clock.now() + 48 * HOUR);
  expect([(await rig.get(ORDER)).due, await rig.alertKinds()]).toEqual([due, ['recipient-refused']]);
  smtp.refusals = {};
  await rig.step(HOUR);
  expect([(await rig.get(ORDER)).due, await rig.alertKinds()]).toEqual([due, []]);
  expect([smtp.to(SUPPLIER).length, smtp.to(COPY).length]).toEqual([1, 1]);
});

test('an order cancelled after only one address took it is called off there too', async () => {
  const { smtp, rig } = await withMail({ email: [SUPPLIER, 'b@supplier.example'] });
  smtp.refusals = { 'b@supplier.example': 451 };
  await order(rig);
  await rig.step();
  await rig.post(`${ORDER}/cancel`, { reason: 'bought elsewhere' });
  await rig.step();
  expect(smtp.to(SUPPLIER).map(({ subject }) => subject.split(/[. ]/)[0])).toEqual(['Order', 'Cancelled']);
});

test('a refused alert recipient is named in an alert and tried again, and the others get one mail', async () => {
  const { smtp, rig } = await withMail(
    {},
    { maintenance: ['care@town.example', 'typo@town.example', 'busy@town.example'], vessel: { contract: undefined } },
  );
  const aboutTank = (address) => smtp.to(address).filter(({ subject }) => subject.includes('school'));
  smtp.refusals = { 'typo@town.example': 550, 'busy@town.example': 451 };
  await rig.post('/vessels/school/dips', { value: 150 });
  await rig.step();
  await rig.step(MINUTE);
  const named = async () =>
    (await rig.get('/alerts')).filter(({ kind }) => kind === 'recipient-refused').map(({ text }) => text);
  expect((await named()).join()).toMatch(/typo@town.example \(550/);
  expect(
    smtp
      .to('care@')
      .map(({ subject }) => subject)
      .join(),
  ).toContain('typo@town.example');
  smtp.refusals = {};
  await rig.step(10 * MINUTE);
  expect(['care@', 'typo@', 'busy@'].map((address) => aboutTank(address).length)).toEqual([1, 1, 1]);
  expect(await named()).toEqual([]);
});

test('a mail that the server is slow to take holds up no other, and is sent once', async () => {
  const { smtp, rig } = await withMail({ email: SUPPLIER }, { vessels: threeTanks() });
  const releases = [];
  smtp.beforeAnswer = ({ subject }) => subject.includes('school') && new Promise((resolve) => releases.push(resolve));
  await order(rig);
  const stepping = rig.step();
  await expect.poll(() => releases.length, { timeout: 10_000 }).toBe(1);
  rig.clock.advance(9 * MINUTE);
  await order(rig, 'library');
  await expect.poll(async () => (await rig.get('/orders/PED-2026-0002')).state, { timeout: 10_000 }).toBe('notified');
  expect((await rig.get(ORDER)).state).toBe('awaiting-notice');
  releases[0]();
  await stepping;
  expect([(await rig.get(ORDER)).state, smtp.mails.length]).toEqual(['notified', 2]);
});

test('one PUBACK is notice of one order', async () => {
  const scope = testScope();
  const user = { username: 'oil', password: 'p' };
  const mqtt = { users: [GATEWAY, { ...user, subscribe: ['orders/oil'] }] };
  const rig = await driven(scope, oilTown({ supplier: { mqttTopic: 'orders/oil' }, mqtt, vessels: threeTanks() }));
  const socket = connect(rig.service.mqttPorts.tcp, '127.0.0.1').on('error', () => {});
  scope.defer(() => socket.destroy());
  const heard = [];
  const packets = parser().on('packet', (packet) => heard.push(packet));
  const ofKind = (cmd) => heard.filter((packet) => packet.cmd === cmd);
  socket.on('data', (data) => packets.parse(data));
  socket.write(
    generate({ cmd: 'connect', clientId: 'depot', username: user.username, password: Buffer.from(user.password) }),
  );
  await expect.poll(() => ofKind('connack').length).toBe(1);
  socket.write(generate({ cmd: 'subscribe', messageId: 1, subscriptions: [{ topic: 'orders/oil', qos: 1 }] }));
  await expect.poll(() => ofKind('suback').length).toBe(1);

  for (const tank of TANKS) await order(rig, tank);
  const stepping = rig.step();
  await expect.poll(() => ofKind('publish').length, { timeout: 5000 }).toBe(3);
  const [first, second, third] = ofKind('publish');
  const notified = async () => (await rig.get('/orders?state=notified')).map(({ number }) => number);
  socket.write(generate({ cmd: 'puback', messageId: second.messageId }));
  await expect.poll(notified).not.toEqual([]);
  expect(await notified()).toEqual([JSON.parse(second.payload).data.number]);
  for (const { messageId } of [first, third]) socket.write(generate({ cmd: 'puback', messageId }));
  await stepping;
  expect(await notified()).toHaveLength(3);
});

test.each([
  ['120', 120_000],
  ['Mon, 05 Jan 2026 00:10:00 GMT', 600_000],
  ['Monday, 05-Jan-26 00:10:00 GMT', 600_000],
  ['Mon Jan  5 00:10:00 2026', 600_000],
  ['99999999999', DAY],
  ['Sun, 04 Jan 2026 00:10:00 GMT', null],
  ['-5', null],
  ['1.5', null],
  ['soon', null],
  [null, null],
])('Retry-After: %s', (header, wait) => {
  expect(waitAskedFor(header, Date.parse('2026-01-05T00:00Z'))).toBe(wait);
});

test('a webhook that asks for a wait gets nothing until then, not even after a restart', async () => {
  const scope = testScope();
  const server = await startHttp(scope);
  const rig = await driven(
    scope,
    oilTown({ supplier: { webhook: { url: server.url, secret: SECRET } }, vessels: threeTanks() }),
  );
  server.reply = { status: 429, headers: { 'retry-after': '3600' } };
  await order(rig);
  await rig.step();
  server.reply = { status: 204 };
  await order(rig, 'library');
  await rig.restart();
  await rig.step(59 * MINUTE);
  expect([server.requests.length, await rig.alertKinds()]).toEqual([1, ['notice-failed', 'notice-failed']]);
  await rig.step(MINUTE);
  expect([server.requests.length, await rig.alertKinds()]).toEqual([3, []]);
});

test('a webhook that answers 410 gets nothing more until its settings change, and a person is told', async () => {
  const scope = testScope();
  const server = await startHttp(scope);
  const town = (url) => oilTown({ supplier: { webhook: { url, secret: SECRET } }, vessels: threeTanks() });
  const rig = await driven(scope, town(server.url));
  server.reply = { status: 410 };
  await order(rig);
  await rig.step();
  await order(rig, 'library');
  await rig.restart();
  await rig.step(HOUR);
  await rig.step(HOUR);
  expect(server.requests).toHaveLength(1);
  expect(await rig.alertKinds()).toEqual(['awaiting-notice', 'awaiting-notice', 'recipient-refused']);
  expect((await rig.get(ORDER)).notices).toMatchObject([{ state: 'dropped', error: 'HTTP 410' }]);

  server.reply = { status: 204 };
  await rig.reconfigure(town(`${server.url}/new`));
  await rig.step(MINUTE);
  expect([(await rig.get('/orders?state=notified')).length, await rig.alertKinds()]).toEqual([2, []]);
});
