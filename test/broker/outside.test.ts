import { describe, expect, test } from 'vitest';
import { OutsideBroker } from '../../broker/outside.ts';
import { lacks } from '../support/needs.ts';
import { freePort, run } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { selfSigned, startMosquitto } from '../support/servers.ts';
import { connectMqtt, driven, iso, served } from '../support/service.ts';

const values = (rig) => async () => (await rig.rows()).map((row) => Number(row[1]));

describe.skipIf(lacks('mosquitto', 'openssl'))('an outside Mosquitto', () => {
  test.each(['3.1.1', '5'])(
    'over MQTT %s and TLS, nothing is lost or doubled when either side restarts',
    async (protocol) => {
      const scope = testScope();
      const [{ cert, key }, tlsPort] = [await selfSigned(scope), await freePort()];
      const mosquitto = await startMosquitto(scope, [
        `listener ${tlsPort} 127.0.0.1`,
        `certfile ${cert}`,
        `keyfile ${key}`,
      ]);
      const rig = await served(scope, {
        mqtt: { enabled: false },
        brokers: [{ id: 'town', url: `mqtts://127.0.0.1:${tlsPort}`, ca: cert, protocol }],
      });
      const start = Date.now() - 10_000;
      let sent = 0;
      const send = async (count, retain = false) => {
        const sensor = await connectMqtt(scope, mosquitto.port);
        for (const last = sent + count; sent < last; sent++)
          await sensor.publishAsync(
            'silowatch/school/level',
            JSON.stringify({ value: sent, time: iso(start + sent) }),
            { qos: 1, retain },
          );
      };
      await send(1, true);
      await expect.poll(values(rig)).toEqual([0]);

      const streaming = send(300);
      await expect.poll(() => sent, { interval: 1 }).toBeGreaterThan(50);
      await rig.process.stop('SIGKILL');
      await streaming;
      await mosquitto.stop();
      await rig.start();
      await expect.poll(async () => (await rig.get('/healthz')).failing).toEqual(['broker:town']);
      await mosquitto.start();
      await send(20);
      await expect.poll(values(rig)).toEqual(Array.from({ length: 321 }, (_, index) => index));
    },
  );

  test.skipIf(lacks('prlimit')).each(['3.1.1', '5'])(
    'over MQTT %s, what could not be stored is not acknowledged, and comes again',
    async (protocol) => {
      const scope = testScope();
      const mosquitto = await startMosquitto(scope);
      const rig = await served(scope, { brokers: [{ id: 'town', url: mosquitto.url, protocol }] });
      const sensor = await connectMqtt(scope, mosquitto.port);
      const limitFiles = (bytes) => run('prlimit', ['--pid', String(rig.process.child.pid), `--fsize=${bytes}:`]);
      const levels = Array.from({ length: 100 }, (_, index) => 900 - index);
      await sensor.publishAsync('silowatch/school/level', JSON.stringify({ value: 901, time: iso(Date.now()) }), {
        qos: 1,
        retain: true,
      });
      await expect.poll(values(rig)).toEqual([901]);

      await limitFiles(1);
      await Promise.all(levels.map((level) => sensor.publishAsync('silowatch/school/level', `${level}`, { qos: 1 })));
      await rig.process.waitFor(/not being acknowledged/);
      await limitFiles('unlimited');
      await expect.poll(values(rig)).toEqual([901, ...levels]);
    },
  );

  test('field failure: a retained message does not revive a dead sensor', async () => {
    const scope = testScope();
    const mosquitto = await startMosquitto(scope);
    const sensor = await connectMqtt(scope, mosquitto.port);
    await sensor.publishAsync('silowatch/school/level', '1900', { qos: 1, retain: true });
    const rig = await driven(scope, { brokers: [{ id: 'town', url: mosquitto.url }] });
    await expect
      .poll(() => sensor.publishAsync('silowatch/school/level', '700', { qos: 1 }).then(values(rig)))
      .toContain(700);
    expect(await values(rig)()).not.toContain(1900);
  });

  test('over MQTT 5, a notice that the broker has nobody to give to is no notice', async () => {
    const scope = testScope();
    const mosquitto = await startMosquitto(scope);
    const settings = { id: 'town', url: mosquitto.url, protocol: '5', publish: true };
    const broker = new OutsideBroker(settings, (_, saved) => saved(), { info: () => {}, warn: () => {} });
    await new Promise((connected) => broker.start('silowatch', [], connected));
    scope.defer(() => broker.stop());
    await expect(broker.deliver('orders', 'first')).rejects.toThrow(/nobody is subscribed/);
    await (await connectMqtt(scope, mosquitto.port)).subscribeAsync('orders', { qos: 1 });
    expect(await broker.deliver('orders', 'second')).toBe('PUBACK from the broker "town"');
  });

  test('a Victron GX is asked to keep publishing', async () => {
    const scope = testScope();
    const mosquitto = await startMosquitto(scope);
    const gx = await connectMqtt(scope, mosquitto.port);
    gx.on('message', () => gx.publish('N/c0619ab0/tank/20/Level', '{"value": 40}'));
    await gx.subscribeAsync('R/c0619ab0/keepalive');
    const sensor = { format: 'victron', topic: 'N/c0619ab0/tank/20/+' };
    const rig = await driven(scope, {
      brokers: [{ id: 'gx', url: mosquitto.url }],
      vessels: [{ id: 'school', unit: 'L', capacity: 2000, sensor }],
    });
    await expect.poll(async () => (await rig.get('/vessels/school')).level).toBe(800);
  });
});
