import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { Logins } from '../../dashboard/accounts/logins.ts';
import { saveSettings } from '../../dashboard/settings/saving.ts';
import { testScope } from '../support/scoped.ts';
import { connectMqtt, driven, GATEWAY, oilTown } from '../support/service.ts';
import { twoTowns } from '../support/two-towns.ts';

const calendar = (rule) =>
  Buffer.from(
    `BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:1\nDTSTART;VALUE=DATE:20260131\nRRULE:${rule}\nEND:VEVENT\nEND:VCALENDAR\n`,
  );

test('a calendar with an impossible day is refused while the service answers, and the last day of each month is read', async () => {
  const rig = await driven(testScope());
  const read = (rule) => rig.call('POST', '/settings/read/closures', calendar(rule));
  const impossible = read('FREQ=DAILY;INTERVAL=2;BYMONTH=2;BYMONTHDAY=30');
  await sleep(2000);
  expect((await rig.get('/healthz')).status).toBe('ok');
  expect((await read('FREQ=DAILY;BYMONTHDAY=-1;COUNT=3')).body.map(({ from }) => from)).toEqual([
    '2026-01-31',
    '2026-02-28',
    '2026-03-31',
  ]);
  expect(await impossible).toMatchObject({
    status: 400,
    body: { error: { message: expect.stringContaining('30 February') } },
  });
});

async function twoLogins() {
  const scope = testScope();
  const sensor = { username: 'sensor', password: 'sensor-secret' };
  const vessels = ['school', 'hall'].map((id) => ({ id, unit: 'L', capacity: 2000 }));
  const users = [
    { ...GATEWAY, subscribe: ['#'] },
    { ...sensor, vessels: ['school'] },
  ];
  const rig = await driven(scope, { vessels, mqtt: { users, publishState: false } });
  const connect = (options) => connectMqtt(scope, rig.service.mqttPorts.tcp, options);
  const listen = async () => {
    const [heard, client] = [[], await connect({ clientId: 'reader' })];
    await client.on('message', (topic) => heard.push(topic)).subscribeAsync('#');
    return { heard, client };
  };
  return { rig, listen, asSensor: (options) => connect({ ...sensor, ...options }) };
}

test("a sensor's login can neither take another's client id nor leave a will on another vessel's topic", async () => {
  const { listen, asSensor } = await twoLogins();
  const { heard, client } = await listen();
  for (const vessel of ['hall', 'school']) {
    const sensor = await asSensor({ clientId: 'reader', will: { topic: `silowatch/${vessel}/level`, payload: '0' } });
    sensor.stream.destroy();
    await sleep(100);
  }
  await expect.poll(() => heard).toEqual(['silowatch/school/level']);
  expect(client.connected).toBe(true);
});

test('a login has 8 MB of retained messages, and its readings are taken all the same', async () => {
  const { rig, listen, asSensor } = await twoLogins();
  const sensor = await asSensor();
  for (let index = 0; index < 50; index++)
    await sensor.publishAsync(`junk/${index}`, Buffer.alloc(200_000, 1), { qos: 1, retain: true });
  await sensor.publishAsync('silowatch/school/level', '900', { qos: 1, retain: true });
  const { heard } = await listen();
  await expect.poll(() => heard.includes('silowatch/school/level')).toBe(true);
  expect([heard.length, (await rig.rows()).length]).toEqual([Math.floor((8 * 2 ** 20) / 200_400) + 1, 1]);
});

test('an upload to a link that does not exist is refused before it is sent', async () => {
  const rig = await driven(testScope());
  const upload = request(`${rig.service.url}/link/nothing/deliveries/1/attachments`, {
    method: 'POST',
    headers: { 'content-length': 10_000_000, 'content-type': 'image/png' },
  });
  upload.on('error', () => {}).write('PNG');
  expect(await new Promise((resolve) => upload.on('response', ({ statusCode }) => resolve(statusCode)))).toBe(404);
  upload.destroy();
});

test('one token has twenty event streams, which end when it is revoked', async () => {
  const rig = await driven(testScope(), oilTown());
  const { token } = await rig.post('/tokens', { name: 'oil', role: 'supplier', supplier: 'gasoleos' });
  const streams = [];
  for (let count = 0; count < 21; count++)
    streams.push(await fetch(`${rig.service.url}/api/v1/events`, { headers: { authorization: `Bearer ${token}` } }));
  expect(streams.map(({ status }) => status)).toEqual([...Array(20).fill(200), 429]);
  await rig.call('DELETE', '/tokens/oil');
  expect(
    (await Promise.allSettled(streams.slice(0, 20).map((stream) => stream.text()))).map(({ status }) => status),
  ).toEqual(Array(20).fill('rejected'));
});

test("the admin token's calendar feed outlasts a restart, but not the token", async () => {
  const rig = await driven(testScope(), oilTown());
  const { pathname } = new URL((await rig.post('/plan/feed')).url);
  await rig.restart();
  expect((await fetch(rig.service.url + pathname)).status).toBe(200);
  new Logins(rig.service.services.context, 'another-admin-token-0123');
  expect((await fetch(rig.service.url + pathname)).status).toBe(404);
});

test("a manager of one contract learns no other supplier's name", async () => {
  const rig = await driven(testScope(), twoTowns());
  const manager = rig.as(
    (await rig.post('/tokens', { name: 'm', role: 'manager', limits: { contracts: ['alpha-oil'] } })).token,
  );
  expect((await manager.get('/contracts/alpha-oil/terms')).suppliers).toEqual([{ id: 'gasoleos', name: 'Gasóleos' }]);
  await expect(
    manager.post('/contracts/alpha-oil/terms/preview', { terms: { supplier: 'estacion' }, reason: 'Who' }),
  ).rejects.toThrow(/^400/);
});

test('a save that is cut off between the file and the audit trail is audited at the next start', async () => {
  const rig = await driven(testScope());
  vi.spyOn(rig.service.services.context.ledger, 'record').mockImplementationOnce(() => {
    throw new Error('killed');
  });
  await expect(
    saveSettings(rig.service.services, [{ path: ['vessels', 'school', 'capacity'], value: 2500 }], 'admin'),
  ).rejects.toThrow('killed');
  await rig.restart();
  expect(readFileSync(rig.file, 'utf8')).toContain('2500');
  expect((await rig.get('/audit')).filter(({ type }) => type === 'config-edited')).toHaveLength(1);
});
