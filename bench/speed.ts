// The same load through silowatch and through Mosquitto + Node-RED, timed until InfluxDB holds every reading.
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { total } from '../core/numbers.ts';
import type { Scope } from '../test/support/processes.ts';
import { startInflux, startMosquitto } from '../test/support/servers.ts';
import { served } from '../test/support/service.ts';
import { connectSensor, flood, paced, publishPacket } from './load.ts';
import { milliseconds, peakMemory, percentile, scoped } from './measure.ts';
import { LONG_QUEUE, startPeer } from './peer.ts';

const [SENSORS, EACH, IN_FLIGHT] = [100, 2000, 10];
const GIVE_UP = 120_000;
const { values: options } = parseArgs({ options: { runs: { type: 'string', default: '3' } } });
const ids = Array.from({ length: SENSORS }, (_, index) => `tank${index}`);

interface Stack {
  port: number;
  pids: number[];
  stored(): Promise<number>;
  packet(id: string, time: number, value: number, index: number): Buffer;
}

async function silowatch(scope: Scope, outside?: { url: string; port: number }): Promise<Stack> {
  const influx = await startInflux(scope);
  const rig = await served(scope, {
    influx: { url: influx.url },
    brokers: outside ? [{ id: 'outside', url: outside.url }] : [],
    vessels: ids.map((id) => ({ id, unit: 'L', capacity: 2000 })),
  });
  return {
    port: outside?.port ?? rig.mqttPort,
    pids: [rig.process.child.pid],
    stored: influx.count,
    packet: (id, time, value, index) => publishPacket(`silowatch/${id}/level`, { time, value }, index),
  };
}

async function peer(scope: Scope): Promise<Stack> {
  const influx = await startInflux(scope);
  await influx.query('CREATE DATABASE peer');
  return {
    ...(await startPeer(scope, influx.port)),
    stored: () => influx.count('level', 'peer'),
    packet: (id, ts, value, index) => publishPacket(`tanks/${id}/level`, { ts, value }, index),
  };
}

const levelAt = (index: number): number => Math.round(18_000 - index / 2 + 10 * Math.sin(index)) / 10;

async function burst(stack: Stack, each = EACH): Promise<{ rate: number; memory: number }> {
  const first = Date.now() - each * 60_000;
  const sensors = await Promise.all(
    ids.map(async (id) => ({
      socket: await connectSensor(stack.port, id),
      packets: Array.from({ length: each }, (_, index) =>
        stack.packet(id, first + index * 60_000, levelAt(index), index),
      ),
    })),
  );
  await sleep(1000);
  const time = await milliseconds(async () => {
    await Promise.all(sensors.map(({ socket, packets }) => flood(socket, packets, IN_FLIGHT)));
    const end = performance.now() + GIVE_UP;
    while ((await stack.stored()) < SENSORS * each) {
      if (performance.now() > end) throw new Error(`InfluxDB holds only ${await stack.stored()} readings`);
      await sleep(100);
    }
  });
  for (const { socket } of sensors) socket.destroy();
  return { rate: (SENSORS * each * 1000) / time, memory: total(stack.pids.map(peakMemory)) };
}

async function acknowledgements(stack: Stack): Promise<number[]> {
  const sockets = await Promise.all(ids.map((id) => connectSensor(stack.port, id)));
  const packetFor = (sensor: number, index: number): Buffer =>
    stack.packet(ids[sensor] ?? '', Date.now(), levelAt(index), index);
  const waits = await paced(sockets, packetFor, 1000, 35_000);
  for (const socket of sockets) socket.destroy();
  return waits;
}

const runs: Record<'silowatch' | 'peer', { rate: number; memory: number }[]> = { silowatch: [], peer: [] };
for (let run = 0; run < Number(options.runs); run++) {
  runs.silowatch.push(await scoped(async (scope) => burst(await silowatch(scope))));
  runs.peer.push(await scoped(async (scope) => burst(await peer(scope))));
}
const median = (name: keyof typeof runs): number =>
  percentile(
    runs[name].map(({ rate }) => rate),
    0.5,
  );
for (const name of ['silowatch', 'peer'] as const) {
  const rates = runs[name].map(({ rate }) => Math.round(rate)).join(', ');
  const memory = Math.max(...runs[name].map((run) => run.memory)).toFixed(0);
  console.log(`${name.padEnd(10)} ${Math.round(median(name))} readings/s (runs: ${rates}), peak ${memory} MiB`);
}
console.log(`ratio      ${(median('silowatch') / median('peer')).toFixed(2)}`);
const waits = await scoped(async (scope) => acknowledgements(await silowatch(scope)));
const at = (share: number): string => percentile(waits, share).toFixed(1);
console.log(`acknowledgement at 1,000 a second: median ${at(0.5)} ms, p99 ${at(0.99)} ms, longest ${at(1)} ms`);
const relayed = await scoped(async (scope) =>
  burst(await silowatch(scope, await startMosquitto(scope, LONG_QUEUE)), 500),
);
console.log(`subscribed to an outside Mosquitto: ${Math.round(relayed.rate)} readings/s`);
