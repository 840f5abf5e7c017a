import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { testScope } from '../support/scoped.ts';
import { connectMqtt, driven, GATEWAY, served } from '../support/service.ts';

const SCHOOL = { id: 'school', unit: 'L', capacity: 2000 };

test('the snippet for an unmatched message, pasted into the config, takes the next one', async () => {
  const rig = await driven(testScope());
  const send = () => rig.publish('cellar/tank', { id: 7, tank: { litres: 640 } });
  await send();
  const [{ reason, snippet }] = (await rig.get('/commissioning')).unmatched;
  expect(reason).toBe('no vessel listens on this topic');
  await rig.reconfigure({ vessels: [SCHOOL, ...parse(snippet)] });
  await send();
  expect((await rig.get('/vessels/new-vessel')).level).toBe(640);
});

test('no unmatched payload can break the page that shows it', async () => {
  const rig = await driven(testScope());
  const odd = { toString: 1, valueOf: 1 };
  await rig.publish('application/1/device/2/event/up', { deviceInfo: { deviceProfileName: odd } });
  await rig.publish('rtl_433/roof/events', { id: odd });
  await rig.publish('rtl_433/cellar/events', `{"id": ${'['.repeat(2000)}${']'.repeat(2000)}}`);
  const { unmatched } = await rig.get('/commissioning');
  expect(unmatched.map(({ snippet }) => snippet.length < 500)).toEqual([true, true, true]);
});

test('a saved config takes effect, a bad one does not, and a removed vessel keeps its history', async () => {
  const rig = await served(testScope());
  const ids = async () => (await rig.get('/vessels')).map(({ id }) => id);
  await rig.post('/vessels/school/dips', { value: 900 });
  rig.write({ vessels: [{ ...SCHOOL, id: 'library' }] });
  await expect.poll(ids).toEqual(['library']);
  expect([(await rig.get('/commissioning')).removedVessels, (await rig.rows()).length]).toEqual([['school'], 1]);

  writeFileSync(rig.file, 'vessels:\n  - { id: library, unit: L, capacty: 5 }\n');
  await expect.poll(async () => (await rig.get('/commissioning')).config.errors.join()).toContain('capacty');
  expect(await ids()).toEqual(['library']);
  rig.write({});
  await expect.poll(async () => (await rig.get('/vessels'))[0].level).toBe(900);
  expect((await rig.get('/commissioning')).config.errors).toEqual([]);
});

test('Home Assistant finds each vessel, and its templates name keys of the retained state', async () => {
  const scope = testScope();
  const home = { username: 'home', password: 'home-secret', subscribe: ['#'] };
  const rig = await driven(scope, { mqtt: { users: [GATEWAY, home], homeAssistant: {} } });
  await rig.level('school', 1500);
  await rig.step();
  const retained = new Map();
  const listener = await connectMqtt(scope, rig.service.mqttPorts.tcp, home);
  listener.on('message', (topic, payload) => retained.set(topic, JSON.parse(payload.toString())));
  await listener.subscribeAsync('#');
  await expect.poll(() => retained.size).toBe(6);
  const state = retained.get('silowatch/school/state');
  expect(state).toMatchObject({ level: 1500, percent: 75, unit: 'L' });
  retained.delete('silowatch/school/state');
  for (const [topic, { state_topic, value_template }] of retained) {
    expect([topic, state_topic]).toEqual([
      expect.stringMatching(/^homeassistant\/sensor\/\w+\/\w+\/config$/),
      'silowatch/school/state',
    ]);
    expect(state).toHaveProperty(/value_json\.(\w+)/.exec(value_template)[1]);
  }
});

test("metrics follow Prometheus's text format", async () => {
  const rig = await driven(testScope());
  await rig.level('school', 1500);
  await rig.step();
  const lines = (await rig.get('/metrics')).trim().split('\n');
  expect(lines).toContain('silowatch_vessel_fill_ratio{vessel="school"} 0.75');
  expect(lines.filter((line) => !/^(# (HELP|TYPE) \w+ .+|\w+({.+})? -?[\d.e+-]+)$/.test(line))).toEqual([]);
});
