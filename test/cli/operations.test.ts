import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { saved } from '../support/files.ts';
import { lacks } from '../support/needs.ts';
import { cli, cliJson, freePort, MAIN } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { startInflux, startSmtp } from '../support/servers.ts';
import { GATEWAY, served, writeConfig } from '../support/service.ts';

test('a backup made while it runs is restored, and what it replaces is kept', async () => {
  const scope = testScope();
  const rig = await served(scope);
  const [backup, config] = [join(scope.folder(), 'backup.db'), ['--config', rig.file]];
  await rig.post('/vessels/school/dips', { value: 900 });
  await cliJson(['backup', backup, ...config]);
  await rig.post('/vessels/school/dips', { value: 800 });
  expect((await cli(['backup', backup, ...config])).stderr).toContain('already exists');
  expect((await cli(['restore', backup, ...config])).stderr).toContain('in use');
  await rig.process.stop('SIGKILL');
  expect((await cli(['restore', saved(scope, 'junk.db', 'junk'.repeat(999)), ...config])).code).toBe(1);
  await cliJson(['restore', backup, ...config]);
  await rig.start();
  expect((await rig.rows()).map(([, value]) => value)).toEqual(['900']);
  expect(readdirSync(join(rig.folder, 'data')).join()).toContain('before-restore');
});

test.skipIf(lacks('influxd'))('doctor tries each part, sends a test notice, and names what is down', async () => {
  const scope = testScope();
  const [influx, smtp, port] = [await startInflux(scope), await startSmtp(scope), await freePort()];
  const radar = scope.start(process.execPath, [MAIN, 'simulate-modbus', '--port', String(port)]);
  await radar.waitFor(/\d/);
  const point = { vessel: 'school', table: 'input', address: 2002, type: 'float32', quantity: 'distance', unit: 'm' };
  const file = writeConfig(scope.folder(), {
    vessels: [{ id: 'school', unit: 'm3', capacity: 8, shape: { kind: 'box', length: 2, width: 2, height: 2 } }],
    influx: { url: influx.url },
    mail: smtp.settings,
    maintenance: ['caretaker@town.example'],
    modbus: [{ id: 'radar', tcp: { host: '127.0.0.1', port }, points: [point] }],
  });
  const doctor = async () => {
    const { code, stdout } = await cli(['doctor', '--config', file, '--json']);
    return [code, JSON.parse(stdout).map(({ check, ok }) => (ok ? check : `no ${check}`))];
  };
  expect(await doctor()).toEqual([0, ['data', 'clock', 'influx', 'mail', 'modbus:radar']]);
  expect(smtp.to('caretaker@town.example')).toHaveLength(1);
  await Promise.all([influx.stop(), smtp.stop(), radar.stop()]);
  expect(await doctor()).toEqual([1, ['data', 'clock', 'no influx', 'no mail', 'no modbus:radar']]);
});

test('users and tokens made on the command line work in the running service', async () => {
  const rig = await served(testScope());
  const config = ['--config', rig.file];
  await cliJson(['user', 'add', 'caretaker', '--role', 'maintenance', ...config], { input: 'a long test password\n' });
  const { who } = await rig.as(null).post('/auth/login', { name: 'caretaker', password: 'a long test password' });
  expect(who.role).toBe('maintenance');
  const { token } = await cliJson(['token', 'add', 'script', '--role', 'viewer', ...config]);
  expect(await rig.as(token).get('/vessels')).toHaveLength(1);
  await cliJson(['token', 'remove', 'script', ...config]);
  await expect(rig.as(token).get('/vessels')).rejects.toThrow(/^401/);
});

test('simulate feeds a broker, and import adds a history beside it', async () => {
  const scope = testScope();
  const rig = await served(scope);
  const url = `mqtt://127.0.0.1:${rig.mqttPort}`;
  const env = { ...process.env, MQTT_PASSWORD: GATEWAY.password };
  const { code } = await cli(
    ['simulate', '--url', url, '--username', 'gateway', '--config', rig.file, '--days', '2', '--once'],
    { env },
  );
  expect([code, (await rig.rows()).length]).toEqual([0, 49]);
  const file = saved(scope, 'levels.csv', 'Fecha;Nivel\n13/01/2025 08:00;1.200,5\n14/01/2025 08:00;1.150\n');
  for (const added of [2, 0])
    expect(await cliJson(['import', file, '--vessel', 'school', '--config', rig.file])).toMatchObject({ added });
  expect((await rig.rows()).slice(0, 2).map(([time, value]) => `${time} ${value}`)).toEqual([
    '2025-01-13T07:00:00.000Z 1200.5',
    '2025-01-14T07:00:00.000Z 1150',
  ]);
});
