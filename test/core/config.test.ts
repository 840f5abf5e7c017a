import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { loadConfig } from '../../cli/opening.ts';
import { configFrom } from '../../core/config/load.ts';
import { YamlSource } from '../../core/config/yaml-source.ts';
import { checkSensors } from '../../ingest/formats/catalogue.ts';
import { saved } from '../support/files.ts';
import { testScope } from '../support/scoped.ts';

const load = async (text, environment = {}) => configFrom(new YamlSource('c.yaml', text, environment), checkSensors);
const faults = (text) => load(text).catch((error) => error.lines);
const variable = (name) => `\${${name}}`;

test('the smallest documented config is complete', async () => {
  const config = await load(
    `timezone: Europe/Madrid\nmqtt:\n  port: ${variable('PORT')}\n  users: [{ username: gateway, password: "${variable('MQTT_PASSWORD')}" }]\nvessels:\n  - { id: school, unit: L, capacity: 2000 }`,
    { MQTT_PASSWORD: 'a#b: "c"', PORT: '1884' },
  );
  expect(config.mqtt).toMatchObject({ port: 1884, allowAnonymous: false, users: [{ password: 'a#b: "c"' }] });
  expect(config.vessels.get('school')).toMatchObject({ safeFill: 1900, minimumLevel: 200, timezone: 'Europe/Madrid' });
});

test('every fault is reported at once, with its line', async () => {
  expect(
    await faults(
      `timezone: Mars/Olympus\nhtp: {}\nmqtt:\n  users: [{ username: a, password: "${variable('UNSET')}" }]\nvessels:\n  - id: a\n    unit: pints\n    capasity: 5`,
    ),
  ).toEqual([
    expect.stringMatching(/^c.yaml:1: timezone: is not a time zone/),
    'c.yaml:2: htp: unknown key',
    'c.yaml:4: mqtt.users[0].password: the environment variable UNSET is not set',
    'c.yaml:6: vessels[0].capacity: is required',
    expect.stringMatching(/^c.yaml:7: vessels\[0\].unit: /),
    'c.yaml:8: vessels[0].capasity: unknown key',
  ]);
});

test('an unknown key does not hide faults between keys', async () => {
  expect(
    await faults(
      'colour: red\nvessels:\n  - { id: a, unit: L, capacity: 5, contract: nope }\n  - { id: a, unit: L, capacity: 5 }',
    ),
  ).toEqual([
    'c.yaml:1: colour: unknown key',
    'c.yaml:3: vessels[0].contract: there is no "nope" under contracts',
    'c.yaml:4: vessels[1].id: "a" is used twice',
  ]);
});

test.each([
  ['sensor: { format: json, field: x }', /needs quantity and unit/],
  ['sensor: { format: tts }', /needs a device/],
  ['sensor: { quantity: distance, unit: cm }', /shape: is required/],
  ['shape: { kind: box, length: 12, width: 10, height: 16 }', /sizes are in metres/],
  ['sensor: { format: rtl_433, topic: rtl_433/x/events }', /neighbour/],
])('a sensor that could not work is refused: %s', async (keys, message) => {
  expect((await faults(`vessels: [{ id: a, unit: L, capacity: 2000, ${keys} }]`)).join()).toMatch(message);
});

test('a password that looks like a number keeps its spelling', async () => {
  const { mqtt } = await load(
    'mqtt: { users: [{ username: 7, password: 007 }, { username: b, password: 12e4 }, { username: c, password: 1.50 }] }',
  );
  expect(mqtt.users.map(({ password }) => password)).toEqual(['007', '12e4', '1.50']);
});

test('a config with old Mac line ends and a list with capital headings read like any other', async () => {
  const file = saved(testScope(), 'silowatch.yaml', '# town\rtimezone: UTC\rvesselsFile: list.csv\r');
  writeFileSync(join(dirname(file), 'list.csv'), 'ID,UNIT,CAPACITY,SENSOR.SILENTAFTERHOURS\na,L,500,6\n');
  expect((await loadConfig(file)).vessels.get('a').sensor.silentAfterHours).toBe(6);
});

test('aliases that expand without bound are refused', async () => {
  const levels = Array.from(
    { length: 12 },
    (_, index) => `k${index + 1}: &k${index + 1} [${`*k${index}, `.repeat(9)}]`,
  );
  await expect(load(['k0: &k0 x', ...levels].join('\n'))).rejects.toThrow(/alias/);
});

test('vessels can be listed in a CSV from a Spanish Excel, and its faults name their line', async () => {
  const file = saved(testScope(), 'c.yaml', 'vesselsFile: tanks.csv\nvessels: [{ id: first, unit: L, capacity: 1 }]');
  const list = (text) => writeFileSync(join(dirname(file), 'tanks.csv'), Buffer.from(text, 'latin1'));
  list(
    'Depósitos\r\nID;Name;unit;Capacity;shape.kind;shape.diameter;shape.height\r\n007;Cañada;L;1.570,5;vertical-cylinder;1,0;2\r\n',
  );
  expect((await loadConfig(file)).vessels.get('007')).toMatchObject({
    name: 'Cañada',
    capacity: 1570.5,
    shape: { diameter: 1, height: 2 },
  });
  list('id,unit,capacity\na,L,10\nb,L,lots\n');
  await expect(loadConfig(file)).rejects.toThrow(/^tanks.csv:3: capacity: /);
});
