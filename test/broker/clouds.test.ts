// Against stand-ins that follow each service's documentation, or its source where the documentation is silent.
import { expect, test, vi } from 'vitest';
import { VictronKeepAlive } from '../../broker/victron.ts';
import { FORMATS } from '../../ingest/formats/catalogue.ts';
import { publish, startMockBroker, values } from '../support/raw-mqtt.ts';
import { testScope } from '../support/scoped.ts';
import { driven } from '../support/service.ts';

const REFUSED = 0x80;
const BOX = { unit: 'L', capacity: 2000, shape: { kind: 'box', length: 1, width: 1, height: 2 } };
const lorawan = (id, application) => ({
  id,
  ...BOX,
  sensor: { format: 'tts', topic: `v3/${application}/devices/${id}/up`, device: 'milesight-em500-udl' },
});
const thingsStack = (scope, application) =>
  startMockBroker(scope, (filters) =>
    filters.map((filter) => (filter.startsWith(`v3/${application}/`) || filter.startsWith('v3/+/') ? 0 : REFUSED)),
  );
const errors = (rig) => async () =>
  (await rig.get('/commissioning')).parts.filter(({ name }) => name.startsWith('broker:')).map(({ error }) => error);

test('The Things Stack may refuse the topics that are not its own, and is said to keep nothing', async () => {
  const scope = testScope();
  const town = await thingsStack(scope, 'town@ttn');
  const county = await thingsStack(scope, 'county@ttn');
  const tasmota = { id: 'hall', ...BOX, sensor: { format: 'tasmota', topic: 'tele/hall/SENSOR' } };
  const rig = await driven(scope, {
    brokers: [
      { id: 'town', url: town.url },
      { id: 'county', url: county.url },
    ],
    vessels: [lorawan('school', 'town@ttn'), lorawan('depot', 'county@ttn'), tasmota],
  });
  await expect.poll(() => rig.log.filter((line) => /QoS 0: .* are lost/.test(line))).toHaveLength(2);
  expect([await errors(rig)(), (await rig.get('/healthz')).status]).toEqual([[null, null], 'ok']);
  expect(town.granted).toEqual(['v3/town@ttn/devices/school/up', 'v3/+/devices/+/up']);
  town.send(publish(0, FORMATS.get('tts').sample.payload, { topic: town.granted[0], qos: 0 }));
  await expect.poll(() => values(rig)).toEqual([1000]);
});

test('a refusal that leaves a sensor unheard is a failing part that names the topic', async () => {
  const scope = testScope();
  const town = await thingsStack(scope, 'town@ttn');
  const closed = await startMockBroker(scope, (filters) => filters.map(() => REFUSED));
  const rig = await driven(scope, {
    brokers: [
      { id: 'town', url: town.url },
      { id: 'listed', url: town.url, topics: ['v3/town@ttn/#', 'tele/#'] },
      { id: 'closed', url: closed.url },
    ],
    vessels: [lorawan('school', 'twon@ttn')],
  });
  await expect
    .poll(errors(rig))
    .toEqual([
      'the subscription failed: it refused v3/twon@ttn/devices/school/up',
      'the subscription failed: it refused tele/#',
      expect.stringContaining('it refused silowatch/+/level'),
    ]);
});

test('AWS IoT is asked for eight filters at a time', async () => {
  const scope = testScope();
  const aws = await startMockBroker(scope, (filters) => (filters.length > 8 ? undefined : filters.map(() => 1)));
  const vessels = Array.from({ length: 20 }, (_, index) => lorawan(`tank${index}`, 'town'));
  const rig = await driven(scope, { brokers: [{ id: 'aws', url: aws.url }], vessels });
  await expect.poll(() => aws.granted).toHaveLength(22);
  expect(await errors(rig)()).toEqual([null]);
});

test('a Victron GX is asked for everything once, and then only for its tanks', () => {
  vi.useFakeTimers();
  testScope().defer(() => vi.useRealTimers());
  const sent = [];
  const victron = new VictronKeepAlive({ connected: true, publish: (...message) => sent.push(message) });
  victron.wake(['N/c0619ab0/tank/20/+', 'silowatch/+/level']);
  for (const leaf of ['Level', 'Capacity', 'Level']) victron.heard(`N/c0619ab0/tank/20/${leaf}`);
  victron.wake(['N/c0619ab0/tank/20/+', 'tele/hall/SENSOR']);
  vi.advanceTimersByTime(600_000);
  victron.stop();
  const keepAlives = sent.filter(([topic]) => topic === 'R/c0619ab0/keepalive').map(([, payload]) => payload);
  expect(keepAlives).toEqual(['', ...Array(20).fill('{"keepalive-options":["suppress-republish"]}')]);
  expect(sent.filter(([topic]) => !topic.endsWith('keepalive'))).toEqual([['R/c0619ab0/tank/20/Level', '']]);
});
