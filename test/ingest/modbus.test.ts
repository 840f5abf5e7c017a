import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { modbusLineSchema } from '../../core/config/modbus.ts';
import { Line } from '../../ingest/modbus/line.ts';
import { ModbusDevice } from '../../simulators/modbus-device.ts';
import { saved } from '../support/files.ts';
import { lacks, PYTHON, ROOT } from '../support/needs.ts';
import { answers, freePort, MAIN, run, until } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { driven, example, GATEWAY, HOUR, served } from '../support/service.ts';

const POINT = { vessel: 'school', quantity: 'volume', unit: 'L' };

async function terminalPair(scope) {
  const folder = scope.folder();
  const ends = [join(folder, 'a'), join(folder, 'b')];
  scope.start(
    'socat',
    ends.map((end) => `pty,raw,echo=0,link=${end}`),
  );
  await until(() => ends.every(existsSync));
  return ends;
}

async function pymodbus(scope, kind, where, ...registers) {
  const peer = scope.start(PYTHON, [
    join(ROOT, 'test/support/pymodbus_peer.py'),
    kind,
    ...[where, ...registers].map(String),
  ]);
  await peer.waitFor(/ready/);
  if (kind !== 'rtu') await until(() => answers(where));
  return peer;
}

function lineTo(scope, link, points) {
  const line = new Line(
    modbusLineSchema.parse({
      id: 'l',
      timeoutSeconds: 1,
      ...link,
      points: points.map((point) => ({ ...POINT, ...point })),
    }),
  );
  scope.defer(() => line.close());
  return async () =>
    (await line.poll()).map((result) => result.meaning?.value ?? (result.error ? 'no answer' : 'fault'));
}

describe.skipIf(lacks('pymodbus', 'socat'))('against pymodbus', () => {
  test.each(['tcp', 'converter', 'rtu'])('every type, byte order, table and unit over %s', async (kind) => {
    const scope = testScope();
    const [near, far] = kind !== 'rtu' ? Array(2).fill(await freePort()) : await terminalPair(scope);
    await pymodbus(scope, kind, far);
    const layout = { float32: 0, uint32: 2, int32: 4, uint16: 6, int16: 7 };
    const everyType = ['ABCD', 'CDAB', 'BADC', 'DCBA'].flatMap((order, block) =>
      Object.entries(layout).map(([type, offset]) => ({ type, order, address: 8 * block + offset })),
    );
    const float = { type: 'float32', address: 0 };
    const poll = lineTo(
      scope,
      kind !== 'rtu'
        ? { tcp: { host: '127.0.0.1', port: near }, framing: kind === 'tcp' ? 'tcp' : 'rtu' }
        : { rtu: { path: near } },
      [
        ...everyType,
        { ...float, table: 'input' },
        { ...float, unitId: 9 },
        { ...float, unitId: 2 },
        { address: 6, scale: 0.01, offset: 5 },
        { ...float, status: { address: 32 } },
        { ...float, status: { address: 33, mask: 1 } },
        { ...float, status: { address: 33, mask: 2 } },
        { address: 500 },
      ],
    );
    expect(await poll()).toEqual([
      ...Array(4).fill([1234.5, 3000000001, -70000, 40000, -2]).flat(),
      3703.5,
      'no answer',
      2469,
      405,
      1234.5,
      'fault',
      1234.5,
      'fault',
    ]);
  });

  test('it reconnects when the device comes back', async () => {
    const [scope, port] = [testScope(), await freePort()];
    const poll = lineTo(scope, { tcp: { host: '127.0.0.1', port } }, [{ address: 6 }]);
    expect(await poll()).toEqual(['no answer']);
    const peer = await pymodbus(scope, 'tcp', port);
    expect(await poll()).toEqual([40000]);
    await peer.stop('SIGKILL');
    expect(await poll()).toEqual(['no answer']);
    await pymodbus(scope, 'tcp', port);
    expect(await poll()).toEqual([40000]);
  });
});

test.skipIf(lacks('mbpoll', 'socat')).each(['tcp', 'rtu'])('mbpoll reads the simulator over %s', async (kind) => {
  const scope = testScope();
  const [near, far] = kind === 'tcp' ? Array(2).fill(String(await freePort())) : await terminalPair(scope);
  await scope
    .start(process.execPath, [
      MAIN,
      'simulate-modbus',
      kind === 'tcp' ? '--port' : '--serial',
      far,
      '--distance',
      '2.25',
    ])
    .waitFor(/answers on/);
  const where = kind === 'tcp' ? ['-p', near, '127.0.0.1'] : ['-m', 'rtu', '-b', '9600', '-P', 'none', near];
  const read = async (...args) =>
    Number(/\]:\s+(\S+)/.exec((await run('mbpoll', ['-1', '-0', '-t', '3:float', ...args, ...where])).stdout)?.[1]);
  expect([await read('-B', '-r', '2002'), await read('-r', '106')]).toEqual([
    expect.closeTo(2.25, 2),
    expect.closeTo(2.25, 2),
  ]);
});

async function gauge(scope, litres) {
  const device = new ModbusDevice();
  device.set('holding', 0, litres);
  const port = await device.listen({ host: '127.0.0.1', port: 0 });
  scope.defer(() => device.close());
  return {
    device,
    modbus: [{ id: 'line', tcp: { host: '127.0.0.1', port }, everySeconds: 0.2, points: [{ ...POINT, address: 0 }] }],
  };
}

test('the service polls a line itself, and says when it is down', async () => {
  const scope = testScope();
  const { device, modbus } = await gauge(scope, 1500);
  const rig = await driven(scope, { modbus });
  await rig.step();
  expect((await rig.rows())[0].slice(1, 5)).toEqual(['1500', 'L', 'volume', 'modbus']);
  await device.close();
  await rig.step(HOUR);
  expect(await rig.get('/healthz')).toMatchObject({ status: 'degraded', failing: ['modbus:line'] });
});

test('the bridge buffers on disk while the link is down, across its own crash', async () => {
  const scope = testScope();
  const { device, modbus } = await gauge(scope, 1500);
  const rig = await served(scope);
  const file = saved(
    scope,
    'bridge.yaml',
    stringify({ broker: { url: `mqtt://127.0.0.1:${rig.mqttPort}`, ...GATEWAY }, modbus }),
  );
  const startBridge = () => scope.start(process.execPath, [MAIN, 'bridge', '--config', file]);
  const values = async () => [...new Set((await rig.rows()).map((row) => Number(row[1])))];
  const bridge = startBridge();
  await expect.poll(values).toEqual([1500]);

  await rig.process.stop();
  device.set('holding', 0, 1490);
  await bridge.waitFor(/No link to the broker/);
  await bridge.stop('SIGKILL');
  const downUntil = Date.now();
  device.set('holding', 0, 1480);
  await rig.start();
  startBridge();
  await expect.poll(values).toEqual([1500, 1490, 1480]);
  const buffered = (await rig.rows()).filter((row) => row[1] === '1490');
  expect(
    buffered.every(([time, , , , , received]) => Date.parse(time) < downUntil && Date.parse(received) > downUntil),
  ).toBe(true);
});

const presets = example('presets').filter(({ list }) => list === 'modbus');

test.skipIf(lacks('pymodbus')).each(presets)('the sample of $name, for $point.quantity', async ({ point, sample }) => {
  const scope = testScope();
  const port = await freePort();
  await pymodbus(scope, 'tcp', port, point.address, ...sample.registers);
  expect(await lineTo(scope, { tcp: { host: '127.0.0.1', port } }, [point])()).toEqual([sample.value]);
});
