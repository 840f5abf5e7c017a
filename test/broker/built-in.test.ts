import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import mqttPacket from 'mqtt-packet';
import { expect, test } from 'vitest';
import { lacks } from '../support/needs.ts';
import { publish, raw, TOPIC, values } from '../support/raw-mqtt.ts';
import { testScope } from '../support/scoped.ts';
import { selfSigned } from '../support/servers.ts';
import { connectMqtt, driven, GATEWAY, iso, oilTown } from '../support/service.ts';

test.skipIf(lacks('openssl'))('readings arrive over TCP, TLS and WebSocket', async () => {
  const scope = testScope();
  const files = await selfSigned(scope);
  const rig = await driven(scope, { mqtt: { tls: { port: 0, ...files }, websocket: { port: 0 } } });
  const { tcp, tls, websocket } = rig.service.mqttPorts;
  for (const [index, url] of [
    `mqtt://127.0.0.1:${tcp}`,
    `mqtts://127.0.0.1:${tls}`,
    `ws://127.0.0.1:${websocket}/mqtt`,
  ].entries()) {
    await (await connectMqtt(scope, url, { ca: readFileSync(files.cert) })).publishAsync(TOPIC, String(index), {
      qos: 2,
    });
  }
  expect(await values(rig)).toEqual([0, 1, 2]);
});

test('nobody is anonymous unless configured, and guessing is limited', async () => {
  const scope = testScope();
  const rig = await driven(scope, { mqtt: { limits: { failedLoginsPerMinute: 3 } } });
  const attempt = (options) => connectMqtt(scope, rig.service.mqttPorts.tcp, options);
  const anonymous = { username: undefined, password: undefined };
  await expect(attempt(anonymous)).rejects.toThrow(/Not authorized/);
  for (let guess = 0; guess < 3; guess++)
    await expect(attempt({ password: `guess${guess}` })).rejects.toThrow(/Bad username or password/);
  await expect(attempt({})).rejects.toThrow(/Not authorized/);
  await rig.restart({ mqtt: { allowAnonymous: true } });
  expect((await attempt(anonymous)).connected).toBe(true);
});

test('a sensor cannot publish for another vessel, forge an order or a state, or read orders', async () => {
  const scope = testScope();
  const town = oilTown({ supplier: { mqttTopic: 'orders/oil' } });
  const users = [
    GATEWAY,
    { username: 'narrow', password: 'p', topics: [TOPIC] },
    { username: 'own', password: 'p', vessels: ['school'] },
  ];
  const rig = await driven(scope, {
    ...town,
    vessels: [...town.vessels, { id: 'hall', unit: 'L', capacity: 9 }],
    mqtt: { users },
  });
  const tries = [
    ['narrow', 'silowatch/hall/level'],
    ['own', 'silowatch/hall/level'],
    ['own', 'orders/oil'],
    ['own', 'silowatch/school/state'],
    ['own', '$SYS/x/new/clients'],
  ];
  for (const [username, topic] of tries) {
    const sensor = await raw(scope, rig, { username, password: 'p' });
    expect(await sensor.send([publish(1, 5)])).toMatchObject([{ cmd: 'puback' }]);
    expect(
      await sensor.send([
        {
          cmd: 'subscribe',
          messageId: 2,
          subscriptions: ['#', 'orders/oil', '$SYS/#'].map((filter) => ({ topic: filter, qos: 1 })),
        },
      ]),
    ).toMatchObject([{ granted: [128, 128, 128] }]);
    expect(await sensor.send([publish(3, 6, { topic })]), topic).toEqual([]);
  }
  expect(await values(rig, 'hall')).toEqual([]);
});

test('a changed password throws the client off at the reload', async () => {
  const rig = await driven(testScope());
  const closed = once(rig.mqtt, 'close');
  await rig.reconfigure({ mqtt: { users: [{ ...GATEWAY, password: 'another' }] } });
  await closed;
  expect(rig.mqtt.connected).toBe(false);
});

test.each([1, 2])('at QoS %d a redelivery is stored once, even after a restart', async (qos) => {
  const scope = testScope();
  const rig = await driven(scope);
  const packets = [
    publish(1, JSON.stringify({ value: 100, time: iso(rig.clock.now() - 5000) }), { qos }),
    publish(2, 200, { qos }),
    publish(3, 200, { qos }),
  ];
  await (await raw(scope, rig, { clean: false })).send(packets);
  await rig.restart();
  rig.clock.advance(1000);
  const again = await (await raw(scope, rig, { clean: false })).send(
    [...packets, publish(4, 200, { qos })].map((packet) => ({ ...packet, dup: true })),
  );
  expect(again.map(({ messageId }) => messageId)).toEqual([1, 2, 3, 4]);
  expect(await values(rig)).toEqual([100, 200, 200, 200]);
});

test('different readings with one time are all kept, and so is every digit', async () => {
  const rig = await driven(testScope());
  const sent = [0.1 + 0.2, 1234.5678901234567, 1e-7];
  for (const value of [...sent, sent[0]]) await rig.level('school', value);
  expect(await values(rig)).toEqual(sent);
});

test('bad payloads are acknowledged in order, counted and kept within a bound', async () => {
  const scope = testScope();
  const rig = await driven(scope);
  const packets = Array.from({ length: 900 }, (_, index) =>
    publish(
      index + 1,
      index % 3 === 0 ? index : 'x'.repeat(index * 10),
      index % 3 === 1 ? { topic: `silowatch/ghost${index}/level` } : index % 3 === 2 ? { topic: `other/${index}` } : {},
    ),
  );
  const answers = await (await raw(scope, rig)).send([...packets, publish(901, '{"value": "high"}')]);
  expect(answers.map(({ messageId }) => messageId)).toEqual(Array.from({ length: 901 }, (_, index) => index + 1));
  const { unmatchedTotal, unmatched } = await rig.get('/commissioning');
  expect([unmatchedTotal, (await values(rig)).length, rig.service.services.context.unmatched.recent().length]).toEqual([
    601, 300, 500,
  ]);
  expect(unmatched.slice(0, 3).map(({ reason, payload }) => [reason, payload.length])).toEqual([
    ['"value" must be a number, and is "high"', 17],
    ['no vessel listens on this topic', 4096],
    ['unknown vessel', 4096],
  ]);
});

test('a will is not a reading', async () => {
  const scope = testScope();
  const rig = await driven(scope);
  const sensor = await raw(scope, rig, { will: { topic: TOPIC, payload: '0', qos: 1 } });
  await sensor.send([publish(1, 7)]);
  sensor.socket.destroy();
  await expect.poll(async () => (await rig.get('/commissioning')).connections).toBe(1);
  expect(await values(rig)).toEqual([7]);
});

test('an oversized packet is refused from its header alone', async () => {
  const scope = testScope();
  const rig = await driven(scope);
  const sensor = await raw(scope, rig);
  sensor.socket.write(Buffer.from([0x30, 0xff, 0xff, 0xff, 0x7f]));
  await sensor.closed;
  expect(rig.log).toEqual([expect.stringContaining('a packet over the limit of 262144 bytes')]);
});

test('in a burst, a reading for a vessel of another user is not acknowledged, and a listener hears the rest', async () => {
  const scope = testScope();
  const rig = await driven(scope, {
    mqtt: { users: [{ ...GATEWAY, vessels: ['school', 'hall'], subscribe: ['silowatch/hall/level'] }] },
    vessels: ['school', 'hall', 'library'].map((id) => ({ id, unit: 'L', capacity: 2000 })),
  });
  const [heard, acknowledged] = [[], []];
  await rig.mqtt.on('message', (_, payload) => heard.push(Number(payload))).subscribeAsync('silowatch/hall/level');
  await Promise.all([
    rig.publish('silowatch/school/level', 3),
    ...[2, 1].map((value) => rig.publish('silowatch/hall/level', value)),
  ]);
  await expect.poll(() => heard).toEqual([2, 1]);
  for (const vessel of ['library', 'school'])
    rig.level(vessel, 5).then(
      () => acknowledged.push(vessel),
      () => {},
    );
  await expect.poll(() => rig.mqtt.connected).toBe(false);
  expect([acknowledged, await rig.rows('library')]).toEqual([[], []]);
});

test('connections past the limit are refused', async () => {
  const scope = testScope();
  const rig = await driven(scope, { mqtt: { limits: { connections: 2 } } });
  const [second, third] = [await raw(scope, rig), await raw(scope, rig, { clientId: 'third' })];
  expect([second.socket.destroyed, third.socket.destroyed]).toEqual([false, true]);
});

test('a client over its rate is slowed, and loses nothing', async () => {
  const scope = testScope();
  const rig = await driven(scope, { mqtt: { limits: { messagesPerSecond: 10 } } });
  const sensor = await raw(scope, rig);
  expect(
    await sensor.send(
      Array.from({ length: 25 }, (_, index) => publish(index + 1, index)),
      10,
    ),
  ).toHaveLength(10);
  expect((await sensor.send([], 15)).at(-1).messageId).toBe(25);
  expect(await values(rig)).toHaveLength(25);
});

test('no run of packets or bytes stops the broker', async () => {
  const scope = testScope();
  const rig = await driven(scope);
  const messageId = fc.integer({ min: 1, max: 3 });
  const topic = fc.oneof(
    fc.constantFrom(TOPIC, '#', 'a/+', '/'.repeat(200), 'silowatch/__proto__/level'),
    fc.string({ unit: 'binary' }),
  );
  const packet = fc.oneof(
    fc.record({
      cmd: fc.constant('publish'),
      topic,
      payload: fc.oneof(fc.json(), fc.string()),
      qos: fc.nat(2),
      messageId,
      dup: fc.boolean(),
      retain: fc.boolean(),
    }),
    fc.record({ cmd: fc.constantFrom('puback', 'pubrec', 'pubrel', 'pubcomp', 'pingreq', 'disconnect'), messageId }),
    fc.record({
      cmd: fc.constant('subscribe'),
      messageId,
      subscriptions: fc.array(fc.record({ topic, qos: fc.nat(2) }), { minLength: 1, maxLength: 2 }),
    }),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(
        fc.oneof(
          { weight: 5, arbitrary: packet.map((each) => mqttPacket.generate(each)) },
          { weight: 1, arbitrary: fc.uint8Array() },
        ),
        { maxLength: 8 },
      ),
      async (chunks) => {
        const sensor = await raw(scope, rig);
        sensor.socket.end(Buffer.concat(chunks));
        await sensor.closed;
      },
    ),
    { numRuns: 150 },
  );
  await rig.level('school', 1234.5);
  await rig.step();
  expect([await values(rig), (await rig.get('/healthz')).status]).toEqual([expect.arrayContaining([1234.5]), 'ok']);
});
