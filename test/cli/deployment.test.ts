import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { loadBridgeConfig } from '../../core/config/load.ts';
import { ROOT } from '../support/needs.ts';
import { cli, cliJson, run } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { served } from '../support/service.ts';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

test('the compose file pins InfluxDB, has no default password, and gives its config all that it needs', async () => {
  const { services, volumes } = parse(read('docker-compose.yml'));
  expect(services.influxdb.image).toMatch(/^influxdb:1\.\d+$/);
  const environment = Object.entries({ ...services.silowatch.environment, ...services.influxdb.environment });
  const secrets = environment.filter(([name]) => /PASSWORD|TOKEN/.test(name));
  expect(secrets.filter(([, value]) => !/^\${\w+:(\?.*|-)}$/.test(value))).toEqual([]);
  const mounted = Object.values(services).flatMap((service) => service.volumes.map((each) => each.split(':')[0]));
  expect(mounted).toEqual(['./deploy/docker', ...Object.keys(volumes)]);
  const env = Object.fromEntries(Object.keys(services.silowatch.environment).map((name) => [name, 'secret']));
  expect(await cliJson(['check', '--config', 'deploy/docker/silowatch.yaml'], { env })).toMatchObject({ valid: true });
});

test("the image's health check passes while the service runs, and only then", async () => {
  const rig = await served(testScope());
  const [, ...args] = JSON.parse(/HEALTHCHECK.*\\\n\s*CMD (.*)/.exec(read('Dockerfile'))[1]);
  const check = async () =>
    (
      await run(
        process.execPath,
        args.map((arg) => arg.replace('http://127.0.0.1:8080', rig.url)),
      )
    ).code;
  expect(await check()).toBe(0);
  await rig.process.stop();
  expect(await check()).toBe(1);
});

test("the systemd unit's reload signal reloads, and does not stop it", async () => {
  const rig = await served(testScope());
  rig.process.child.kill(`SIG${/ExecReload=\S+ -(\w+)/.exec(read('deploy/silowatch.service'))[1]}`);
  await rig.process.waitFor(/Config reloaded/);
  expect((await rig.get('/healthz')).status).toBe('ok');
});

test('the shipped schema is the current one, and the example bridge is valid', async () => {
  expect((await cli(['schema'])).stdout).toBe(read('examples/silowatch.schema.json'));
  expect(loadBridgeConfig(join(ROOT, 'examples/bridge.yaml'), { MQTT_PASSWORD: 'secret' }).modbus).toHaveLength(1);
});

test('the lock file names no registry', () => {
  expect(read('package-lock.json')).not.toContain('"resolved"');
});
