import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lacks, PYTHON, ROOT } from '../support/needs.ts';
import { run } from '../support/processes.ts';
import { bytesOf, hello, publish, raw, rawSocket, subscribe, TOPIC, values } from '../support/raw-mqtt.ts';
import { testScope } from '../support/scoped.ts';
import { driven, GATEWAY } from '../support/service.ts';

const V5 = { protocolVersion: 5 };
const READER = { mqtt: { users: [{ ...GATEWAY, subscribe: ['silowatch/#'] }] } };

test.skipIf(lacks('mosquitto_pub'))("Mosquitto's clients speak 3.1, 3.1.1 and 5, and are told why in 5", async () => {
  const scope = testScope();
  const rig = await driven(scope, READER);
  const login = ['-h', '127.0.0.1', '-p', String(rig.service.mqttPorts.tcp), '-u', GATEWAY.username];
  const send = (version, more, password = GATEWAY.password) =>
    run('mosquitto_pub', [...login, '-P', password, '-V', version, ...more]);
  for (const [index, version] of ['31', '311', '5'].entries()) {
    for (const qos of ['1', '2'])
      expect((await send(version, ['-t', TOPIC, '-q', qos, '-m', `${index}${qos}`])).code).toBe(0);
  }
  expect(await values(rig)).toEqual([1, 2, 11, 12, 21, 22]);

  await send('5', ['-t', TOPIC, '-q', '1', '-r', '-m', '30', '-D', 'publish', 'user-property', 'site', 'school']);
  const listen = [...login, '-P', GATEWAY.password, '-V', '5', '-t', TOPIC, '-C', '1', '-W', '20', '-F', '%p %P'];
  expect((await run('mosquitto_sub', listen)).stdout).toBe('30 site:school\n');
  expect((await send('5', ['-t', TOPIC, '-m', '1'], 'wrong')).code).toBe(0x86);
  expect((await send('5', ['-t', 'silowatch/school/state', '-q', '1', '-m', '1'])).stderr).toMatch(/Not authorized/);
});

test.skipIf(lacks('paho'))('Paho gets its properties and reason codes', async () => {
  const rig = await driven(testScope(), READER);
  const script = [join(ROOT, 'test/support/paho_peer.py'), String(rig.service.mqttPorts.tcp), GATEWAY.username];
  const paho = async (password) => JSON.parse((await run(PYTHON, [...script, password])).stdout);
  const properties = { ContentType: 'text/plain', UserProperty: [['site', 'school']], SubscriptionIdentifier: [7] };
  expect(await paho(GATEWAY.password)).toMatchObject({
    code: 0,
    connack: { AssignedClientIdentifier: expect.any(String), MaximumPacketSize: 262_144, TopicAliasMaximum: 64 },
    suback: [1, 0x87],
    messages: ['801', '802'].map((payload) => ({ topic: TOPIC, payload, ...properties })),
  });
  expect(await values(rig)).toEqual([801, 802]);
  expect((await paho('wrong')).code).toBe(0x86);
});

test('a burst with properties is stored whole, and a refusal keeps its place among the answers', async () => {
  const scope = testScope();
  const rig = await driven(scope);
  const properties = { userProperties: { site: 'school' }, payloadFormatIndicator: true };
  const packets = Array.from({ length: 10 }, (_, index) => publish(index + 1, 900 - index, { properties }));
  packets[4].topic = 'silowatch/school/state';
  const answers = await (await raw(scope, rig, V5)).send(packets);
  expect(answers.map(({ messageId, reasonCode }) => [messageId, reasonCode])).toEqual(
    packets.map(({ messageId }) => [messageId, messageId === 5 ? 0x87 : 0]),
  );
  expect(await values(rig)).toEqual([900, 899, 898, 897, 895, 894, 893, 892, 891]);
});

test('a reading that cannot be stored gets no PUBACK of any kind, so that it is sent again', async () => {
  const scope = testScope();
  const rig = await driven(scope);
  const sensor = await raw(scope, rig, V5);
  const { db } = rig.service.services.context;
  db.exec('PRAGMA query_only = ON');
  expect(await sensor.send([publish(1, 900)])).toMatchObject([{ cmd: 'disconnect', reasonCode: 0x89 }]);
  await sensor.closed;
  db.exec('PRAGMA query_only = OFF');
  await (await raw(scope, rig, V5)).send([publish(1, 900, { dup: true })]);
  expect(await values(rig)).toEqual([900]);
});

test('a client is told why it is disconnected', async () => {
  const scope = testScope();
  const rig = await driven(scope);
  const lastCode = async ({ closed, received }) => closed.then(() => received.at(-1).reasonCode);
  const takenOver = await raw(scope, rig, V5);
  const oversized = await raw(scope, rig, V5);
  oversized.socket.write(Buffer.from([0x30, 0xff, 0xff, 0xff, 0x7f]));
  expect([await lastCode(takenOver), await lastCode(oversized)]).toEqual([0x8e, 0x95]);
  const revoked = await raw(scope, rig, V5);
  await rig.reconfigure({ mqtt: { users: [{ ...GATEWAY, password: 'another' }] } });
  expect(await lastCode(revoked)).toBe(0x87);
});

test('a subscriber gets nothing larger than it said it takes', async () => {
  const scope = testScope();
  const rig = await driven(scope, READER);
  const reader = await raw(scope, rig, { ...V5, properties: { maximumPacketSize: 100 } });
  await reader.send([subscribe(1, TOPIC)]);
  await rig.publish(TOPIC, '800'.padEnd(200));
  await rig.publish(TOPIC, '799');
  const heard = () => reader.received.flatMap(({ payload }) => (payload ? [String(payload)] : []));
  await expect.poll(heard).toEqual(['799']);
});

test('no repeated or damaged property stops the broker', async () => {
  const scope = testScope();
  const rig = await driven(scope, READER);
  const send = async (bytes) => {
    const client = rawSocket(scope, rig.service.mqttPorts.tcp, 5);
    client.socket.end(bytes);
    await client.closed;
    return client.received;
  };
  const repeated = { sessionExpiryInterval: [5, 6] };
  expect(await send(bytesOf([hello({ ...V5, properties: repeated })], 5))).toEqual([]);

  const reader = await raw(scope, rig, { ...V5, clientId: 'reader', properties: { maximumPacketSize: 1000 } });
  await reader.send([subscribe(1, 'silowatch/#')]);
  const properties = { messageExpiryInterval: 9, responseTopic: 'a', userProperties: { a: 'b' } };
  const will = { topic: 'silowatch/will', payload: 'gone', properties: { willDelayInterval: 1 } };
  const session = bytesOf(
    [
      hello({ ...V5, clean: false, will, properties: { sessionExpiryInterval: 5, receiveMaximum: 5 } }),
      { ...subscribe(1, TOPIC), properties: { subscriptionIdentifier: 3 } },
      publish(2, 900, { retain: true, properties: { ...properties, topicAlias: 1 } }),
      publish(3, 899, { qos: 2, topic: '', properties: { topicAlias: 1 } }),
      { cmd: 'disconnect', reasonCode: 4, properties: { sessionExpiryInterval: 7 } },
    ],
    5,
  );
  const damage = fc.array(fc.tuple(fc.nat(session.length - 1), fc.oneof(fc.nat(42), fc.nat(255))), { maxLength: 2 });
  await fc.assert(
    fc.asyncProperty(damage, async (changes) => {
      const bytes = Buffer.from(session);
      for (const [position, byte] of changes) bytes[position] = byte;
      await send(bytes);
    }),
    { numRuns: 300, seed: 17 },
  );
  await rig.level('school', 1234.5);
  expect(await values(rig)).toContain(1234.5);
});
