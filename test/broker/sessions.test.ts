import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { firstPacketSize } from '../../broker/connection.ts';
import { SessionStore } from '../../broker/session-store.ts';
import { bytesOf, hello, publish, raw, rawSocket, subscribe, TOPIC, values } from '../support/raw-mqtt.ts';
import { testScope } from '../support/scoped.ts';
import { driven, GATEWAY } from '../support/service.ts';

const READS_ALL = { mqtt: { users: [{ ...GATEWAY, subscribe: ['#'] }] } };
const upTo = (count) => Array.from({ length: count }, (_, index) => index);

describe.each([4, 5])('protocol level %d', (protocolVersion) => {
  test('what a client publishes before its CONNACK is stored, even if it has hung up by then', async () => {
    const scope = testScope();
    const rig = await driven(scope);
    const open = () => rawSocket(scope, rig.service.mqttPorts.tcp, protocolVersion);
    const oneShot = (value, more = {}) =>
      bytesOf(
        [hello({ protocolVersion, ...more }), publish(0, value, { qos: 0 }), { cmd: 'disconnect' }],
        protocolVersion,
      );

    open().socket.end(oneShot(9999, { password: 'wrong' }));
    // The same client id each time, and every other one closes outright.
    for (const value of upTo(20)) {
      const { socket } = open();
      socket.end(oneShot(value), () => value % 2 === 0 && socket.destroy());
    }
    await expect.poll(async () => (await values(rig)).sort((a, b) => a - b)).toEqual(upTo(20));

    const early = upTo(3000).map((index) => publish(index + 1, 20 + index));
    const [connack, ...acks] = await open().send([hello({ protocolVersion }), ...early]);
    expect([connack.cmd, acks.map(({ messageId }) => messageId - 1)]).toEqual(['connack', upTo(3000)]);
    expect((await values(rig)).slice(20)).toEqual(upTo(3020).slice(20));
  });

  // Fixed in aedes 1.1.3, which the pinned release predates.
  test("a client id or a filter named after a JavaScript object's own members is a name like any other", async () => {
    const scope = testScope();
    const rig = await driven(scope, READS_ALL);
    for (const name of ['constructor', '__proto__', 'toString']) {
      const client = await raw(scope, rig, { protocolVersion, clientId: name });
      const unsubscribe = { cmd: 'unsubscribe', messageId: 1, unsubscriptions: [name] };
      expect(await client.send([unsubscribe])).toMatchObject([{ cmd: 'unsuback' }]);
      expect(await client.send([subscribe(2, name)])).toMatchObject([{ granted: [1] }]);
      expect((await client.send([subscribe(3, name, 'other')]))[0].granted).toEqual([expect.any(Number), 1]);
      expect(await client.send([publish(0, 'hello', { topic: name, qos: 0 })])).toMatchObject([{ topic: name }]);
    }
  });

  // Fixed in aedes 1.2.0.
  test('a clean session forgets QoS 2 ids, and a repeated PUBREL is answered', async () => {
    const scope = testScope();
    const rig = await driven(scope, READS_ALL);
    const heard = [];
    await rig.mqtt.on('message', (_, payload) => heard.push(Number(payload))).subscribeAsync(TOPIC);
    const lasting = { protocolVersion, clean: false, properties: { sessionExpiryInterval: 60 } };
    const message = publish(1, 700, { qos: 2 });
    await (await raw(scope, rig, lasting)).send([message]);
    await (await raw(scope, rig, lasting)).send([message]);
    expect(await values(rig)).toEqual([700]);

    const fresh = await raw(scope, rig, { protocolVersion });
    await fresh.send([message]);
    const release = { cmd: 'pubrel', messageId: 1 };
    expect(await fresh.send([release, release])).toMatchObject([{ cmd: 'pubcomp' }, { cmd: 'pubcomp' }]);
    await fresh.send([message]);
    expect(await values(rig)).toEqual([700, 700, 700]);
    await expect.poll(() => heard).toEqual([700, 700, 700]);
  });
});

// aedes 1.2.0 bounds these by their number, since it keeps each one whole.
test('of a QoS 2 message that is never released, only the id is kept', async () => {
  const store = new SessionStore(() => {});
  const client = { id: 'raw' };
  store.isCopy(client, 7);
  await store.persistence.incomingStorePacket(client, publish(7, 'x'.repeat(1000), { qos: 2 }));
  expect(await store.persistence.incomingGetPacket(client, { messageId: 7 })).toEqual({ messageId: 7 });
});

test('an empty client id is refused with a persistent session under 3.1.1, and taken with a clean one', async () => {
  const scope = testScope();
  const rig = await driven(scope);
  const CONNECT_FLAGS_AT = 9;
  const CLEAN_SESSION = 2;
  const codeFor = async (clean) => {
    // mqtt-packet will not write the faulty one itself.
    const bytes = bytesOf([hello({ clientId: '', clean: true })]);
    if (!clean) bytes[CONNECT_FLAGS_AT] &= ~CLEAN_SESSION;
    const client = rawSocket(scope, rig.service.mqttPorts.tcp);
    client.socket.write(bytes);
    await client.send([], 1);
    if (!clean) await client.closed;
    return client.received[0].returnCode;
  };
  expect([await codeFor(false), await codeFor(true)]).toEqual([2, 0]);
});

test('a CONNECT that comes byte by byte is followed by what came with its last byte', async () => {
  const scope = testScope();
  const rig = await driven(scope);
  const client = rawSocket(scope, rig.service.mqttPorts.tcp);
  const connect = bytesOf([hello({ clientId: 'c'.repeat(130) })]);
  for (const byte of connect.subarray(0, -1))
    await new Promise((written) => client.socket.write(Buffer.of(byte), () => setImmediate(written)));
  client.socket.end(Buffer.concat([connect.subarray(-1), bytesOf([publish(0, 5, { qos: 0 })])]));
  await expect.poll(() => values(rig)).toEqual([5]);
});

test("a packet's size is known from its header", () => {
  fc.assert(
    fc.property(fc.oneof(fc.nat(300), fc.integer({ min: 16_300, max: 16_400 })), fc.nat(6), (length, cut) => {
      const packet = bytesOf([publish(1, 'x'.repeat(length))]);
      const header = packet.indexOf(TOPIC) - 2;
      expect(firstPacketSize(packet.subarray(0, cut))).toBe(cut >= header ? packet.length : undefined);
    }),
    { seed: 17 },
  );
});
