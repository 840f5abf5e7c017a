import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { loadConfig } from '../../cli/opening.ts';
import { indentOfVessels, snippetFor } from '../../dashboard/settings/snippet.ts';
import { FORMATS } from '../../ingest/formats/catalogue.ts';
import { ModbusDevice } from '../../simulators/modbus-device.ts';
import { runSetup, UPLINK_TOPIC, uplink } from '../support/first-run.ts';
import { startMailbox } from '../support/mailbox.ts';
import { ROOT } from '../support/needs.ts';
import { freePort } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { client, connectMqtt, driven, GATEWAY, oilTown, TOKEN } from '../support/service.ts';
import { changesOf, settingsOf } from '../support/settings.ts';

const BOX = { kind: 'box', length: 1, width: 1, height: 2 };
const SCHOOL = { id: 'school', unit: 'L', capacity: 2000, shape: BOX };

test('a step is green only once it has been seen to work', async () => {
  const scope = testScope();
  const mailbox = await startMailbox(scope, { user: 'orders', password: 'right' });
  const rig = await driven(scope, { vessels: [] });
  const { save, steps } = settingsOf(rig);
  expect(new Set(Object.values(await steps()))).toEqual(new Set(['missing']));

  const { suppliers, contracts } = oilTown();
  const mail = { ...mailbox.settings, from: 'orders@town.example', username: 'orders', password: 'wrong' };
  const school = {
    ...SCHOOL,
    contract: 'maria-heating',
    sensor: { format: 'chirpstack', topic: UPLINK_TOPIC, device: 'dragino-dds75' },
  };
  await save({
    organisation: { name: 'Town' },
    vessels: [school],
    suppliers,
    contracts,
    maintenance: ['a@town.example'],
  });
  await rig.post('/vessels/school/dips', { value: 900 });
  await rig.step();
  // No climate, a sensor that has not spoken, a supplier with no address, and contacts whom no mail can reach.
  expect(await steps()).toEqual({
    town: 'missing',
    vessel: 'done',
    sensor: 'unproven',
    contract: 'missing',
    mail: 'missing',
    told: 'unproven',
    heartbeat: 'missing',
  });

  await save({ 'weather.normals': Array(12).fill(10), 'suppliers.gasoleos.email': 'b@supplier.example', mail });
  await rig.publish(UPLINK_TOPIC, { ...JSON.parse(uplink()), time: undefined });
  await rig.step();
  expect(await rig.post('/settings/test/mail', { to: 'a@town.example' })).toMatchObject({
    ok: false,
    text: 'The server refused the user name or the password.',
  });
  expect((await steps()).mail).toBe('unproven');
  await rig.post('/settings/test/mail', { changes: changesOf({ 'mail.password': 'right' }), to: 'a@town.example' });
  expect((await steps()).mail).toBe('unproven');
  await save({ 'mail.password': 'right' });
  const { heartbeat, ...needed } = await steps();
  expect([heartbeat, new Set(Object.values(needed))]).toEqual(['missing', new Set(['done'])]);

  const preview = await rig.get('/settings/preview/order/school');
  expect(preview).toMatchObject({ to: ['b@supplier.example'], text: expect.stringContaining('Gasóleo B') });
  expect((await rig.call('GET', '/settings/preview/order/school/pdf')).bytes.toString('latin1', 0, 5)).toBe('%PDF-');
  expect(await rig.get('/orders')).toEqual([]);
  await save({ 'contracts.maria-heating.end': '2026-01-01' });
  expect((await steps()).contract).toBe('unproven');
});

test("each family's sample is recognised, and the message by which a sensor was found is its first reading", async () => {
  const scope = testScope();
  const rig = await driven(scope, { vessels: [SCHOOL] });
  const families = [...FORMATS].filter(([, { recognises }]) => recognises);
  for (const [, { sample }] of families) await rig.publish(sample.topic, sample.payload);
  await rig.publish('cellar/tank', { id: 7, tank: { levels: [640] } });
  await rig.publish(UPLINK_TOPIC.replace(/up$/, 'join'), { devAddr: '00189440' });
  await rig.publish(UPLINK_TOPIC, uplink('Dragino LDDS75 (EU868)'));
  await connectMqtt(scope, rig.service.mqttPorts.tcp, { password: 'mistyped' }).catch(() => {});

  const { heard, refusedLogins, broker } = await rig.get('/settings/discovery');
  const [lorawan, json, ...samples] = heard;
  expect(samples.map(({ sensor }) => sensor.format).reverse()).toEqual(families.map(([name]) => name));
  expect(json.values).toEqual([
    { field: 'id', value: 7 },
    { field: 'tank.levels[0]', value: 640 },
  ]);
  expect(lorawan).toMatchObject({ name: 'sensor-01', complete: true, sensor: { device: 'dragino-dds75' } });
  expect(refusedLogins).toMatchObject([{ username: GATEWAY.username, reason: 'the password is wrong' }]);
  expect(broker).toMatchObject({ open: false, addresses: [] });

  // 1,250 mm down from the top of a box of 1 m² and 2 m; a dip of 90 cm puts the sensor 15 cm higher.
  const vessel = { ...SCHOOL, sensor: lorawan.sensor };
  expect(await rig.post('/settings/preview/level', { vessel, dipCentimetres: 90 })).toMatchObject({
    holds: 2000,
    level: 750,
    dip: { level: 900, offset: 0.15 },
  });
  await settingsOf(rig).save({ 'vessels.school': vessel });
  expect((await rig.get('/vessels/school')).level).toBe(750);
  expect((await rig.get('/commissioning')).unmatched.map(({ topic }) => topic)).not.toContain(UPLINK_TOPIC);
});

test('the entry offered for any message, pasted at the end of the file that init writes, leaves it valid', async () => {
  const folder = testScope().folder();
  const file = join(folder, 'silowatch.yaml');
  const starter = readFileSync(join(ROOT, 'examples/starter.yaml'), 'utf8');
  writeFileSync(join(folder, '.env'), 'MQTT_PASSWORD=secret\n');
  const odd = { topic: `a/$\{MQTT_PASSWORD}: b`, payload: '12.5' };
  const messages = [
    ...[...FORMATS.values()].map(({ sample }) => sample).slice(1),
    { topic: UPLINK_TOPIC, payload: uplink() },
    odd,
  ];
  for (const start of [
    starter,
    starter.replace(/^vessels:.*/ms, 'vessels:\n- { id: school, unit: L, capacity: 1 }\n'),
  ]) {
    writeFileSync(file, start);
    let ids = ['school'];
    for (const message of messages) {
      appendFileSync(file, snippetFor({ ...message, time: 0 }, ids, indentOfVessels(start)));
      ids = [...(await loadConfig(file)).vessels.keys()];
    }
    const added = [...(await loadConfig(file)).vessels.values()].slice(1);
    expect(added.map(({ sensor }) => sensor.topic)).toEqual(messages.map(({ topic }) => topic));
  }
});

test('the tests of Modbus and of an outside broker say what they found', async () => {
  const scope = testScope();
  const [rig, outside] = [
    await driven(scope),
    await driven(scope, { mqtt: { users: [{ ...GATEWAY, subscribe: ['application/#'] }] } }),
  ];
  const radar = new ModbusDevice();
  radar.showDistance(1.5);
  const port = await radar.listen({ host: '127.0.0.1', port: 0 });
  scope.defer(() => radar.close());
  const point = { vessel: 'school', table: 'input', address: 2002, type: 'float32', quantity: 'distance', unit: 'm' };
  const modbus = (at, address) =>
    rig.post('/settings/test/modbus', {
      line: { id: 'a', tcp: { host: '127.0.0.1', port: at }, points: [{ ...point, address }] },
    });
  expect(await modbus(port, 2002)).toMatchObject({ ok: true, measurement: { value: 1.5, unit: 'm' } });
  expect((await modbus(port, 7)).text).toContain('Check the register');
  expect((await modbus(await freePort(), 2002)).text).toContain('takes no connections');

  const link = {
    id: 'a',
    url: `mqtt://127.0.0.1:${outside.service.mqttPorts.tcp}`,
    ...GATEWAY,
    topics: ['application/#'],
  };
  const broker = async (more) =>
    (await rig.post('/settings/test/broker', { id: 'a', changes: changesOf({ 'brokers.a': { ...link, ...more } }) }))
      .text;
  expect(await broker({})).toBe('The connection works.');
  expect(await broker({ password: 'wrong' })).toContain('refused the user name');
  expect(await broker({ topics: ['v3/#'] })).toContain('does not let this user read v3/#');
});

test('a spreadsheet with everyday headings adds vessels and their sites, or names the cells that it cannot read', async () => {
  const rig = await driven(testScope(), oilTown({ vessel: { name: 'Colegio', annualUse: 6000 } }));
  const read = (text) => rig.call('POST', '/settings/read/vessels', Buffer.from(text, 'latin1'));
  const heading =
    'Depósitos del municipio\nNombre;Capacidad (litros);Unidad;Combustible;Dirección;Contrato;Observaciones\n';
  const { body } = await read(
    `${heading}colegio;2.500;;;;;\nGuardería;620;;Gasóleo C;Calle 2;maria-heating;nueva\nSilo;12,5;t;Pellets;;;\n`,
  );
  expect(body.ignored).toEqual(['Observaciones']);
  await rig.post('/settings', { version: await settingsOf(rig).version(), changes: body.changes });
  expect(parse(settingsOf(rig).text())).toMatchObject({
    sites: [{ id: 'guarderia', address: 'Calle 2' }],
    vessels: [
      { id: 'school', capacity: 2500, annualUse: 6000, contract: 'maria-heating' },
      {
        id: 'guarderia',
        name: 'Guardería',
        capacity: 620,
        site: 'guarderia',
        contract: 'maria-heating',
        mode: 'approve',
      },
      { id: 'silo', unit: 't', capacity: 12.5, fuel: 'pellets' },
    ],
  });
  for (const heading of ['Consumo anual (kWh)', 'Consumo anual (€)', 'Consumo anual en euros'])
    expect(
      await rig.post('/settings/read/vessels', Buffer.from(`Nombre;Capacidad;${heading}\nA;1000;6000\n`)),
    ).toMatchObject({
      vessels: [{ annualUse: null }],
      ignored: [heading],
    });
  const { error } = (await read(`${heading}A;mucho;;;;;\nB;100;;;;otro;\nb;100;;;;;\n`)).body;
  expect(error.message.split('\n')).toEqual([
    expect.stringMatching(/3.*mucho/),
    expect.stringMatching(/4.*otro/),
    expect.stringMatching(/5.*twice/),
  ]);
});

test('a setting that needs a restart says so, and the service restarts itself on request', async () => {
  const scope = testScope();
  const folder = scope.folder();
  writeFileSync(join(folder, '.env'), `SILOWATCH_ADMIN_TOKEN=${TOKEN}\n`);
  const { running, link } = await runSetup(scope, folder);
  const api = client(() => new URL(link).origin);
  expect((await settingsOf(api).save({ 'http.host': '0.0.0.0' })).body.needsRestart).toEqual(['http.host']);
  await api.post('/settings/restart');
  await running.waitFor(/Restarting.*is ready/s);
  expect((await api.get('/settings/discovery')).pages.open).toBe(true);
  expect(await running.stop()).toBe(0);
});
