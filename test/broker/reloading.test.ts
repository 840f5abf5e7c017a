import { createServer } from 'node:net';
import { expect, test } from 'vitest';
import { freePort } from '../support/processes.ts';
import { publish, startMockBroker, TOPIC, values } from '../support/raw-mqtt.ts';
import { testScope } from '../support/scoped.ts';
import { connectMqtt, driven, GATEWAY } from '../support/service.ts';

test('listeners and outside brokers are added, changed and removed without a restart', async () => {
  const scope = testScope();
  const rig = await driven(scope);
  const outside = await startMockBroker(scope, (filters) => filters.map(() => 1));
  const parts = async () => (await rig.get('/commissioning')).parts.filter(({ name }) => /^(mqtt|broker)/.test(name));

  await rig.reconfigure({ mqtt: { websocket: { port: 0 } }, brokers: [{ id: 'town', url: outside.url }] });
  const websocket = `ws://127.0.0.1:${rig.service.services.mqttPorts().websocket}`;
  await rig.publish(TOPIC, '900');
  await (await connectMqtt(scope, websocket)).publishAsync(TOPIC, '899', { qos: 1 });
  await expect.poll(() => outside.granted).toContain('silowatch/+/level');
  outside.send(publish(1, 898));
  await expect.poll(() => values(rig)).toEqual([900, 899, 898]);

  const port = await freePort();
  await rig.reconfigure({ mqtt: { port } });
  await (await connectMqtt(scope, port)).publishAsync(TOPIC, '897', { qos: 1 });
  await expect(connectMqtt(scope, websocket)).rejects.toThrow();
  expect([await parts(), (await rig.get('/commissioning')).config.needsRestart]).toEqual([[], []]);

  const taken = await freePort();
  const other = createServer().listen(taken, '127.0.0.1');
  scope.defer(() => other.close());
  await rig.reconfigure({ mqtt: { port: taken } });
  expect(await parts()).toMatchObject([{ name: 'mqtt', error: expect.stringContaining('already in use') }]);
  await (await connectMqtt(scope, port)).publishAsync(TOPIC, '896', { qos: 1 });

  await rig.reconfigure({ mqtt: { enabled: false } });
  await expect(connectMqtt(scope, port)).rejects.toThrow(/ECONNREFUSED/);
});

test('refused logins are listed with their cause until the client gets in, and hold no password', async () => {
  const scope = testScope();
  const rig = await driven(scope);
  const attempt = (login) => connectMqtt(scope, rig.service.mqttPorts.tcp, login).catch(() => {});
  const listed = () => rig.service.services.refusedLogins();
  for (const login of [{ password: 'secret1' }, { username: 'gatway' }, { password: 'secret2' }]) await attempt(login);
  expect(listed()).toMatchObject([
    { username: 'gateway', address: '127.0.0.1', count: 2, reason: { es: 'la contraseña no es correcta' } },
    { username: 'gatway', count: 1, reason: { en: 'there is no such user' } },
  ]);
  expect(JSON.stringify(listed())).not.toContain('secret');
  await attempt(GATEWAY);
  expect(listed().map(({ username }) => username)).toEqual(['gatway']);
});
