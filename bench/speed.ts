// The same loads through silowatch and through Mosquitto + Node-RED, timed until InfluxDB holds every reading.
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { rounded, total } from '../core/numbers.ts';
import { MINUTE, SECOND } from '../core/time.ts';
import { startMosquitto } from '../test/support/servers.ts';
import { connectSensors, flood, paced } from './load.ts';
import { cpuSeconds, milliseconds, peakMemory, percentile, scoped } from './measure.ts';
import { LONG_QUEUE } from './peer.ts';
import { peerStack, type Stack, silowatchStack } from './stacks.ts';

interface Load {
  sensors: number;
  readingsEach: number;
  inFlight: number;
}

interface Run {
  perSecond: number;
  memoryMiB: number;
  cpuMicroseconds: number;
}

interface Figures extends Run {
  runs: number[];
}

interface Comparison {
  ratio: number;
  silowatch: Figures;
  peer: Figures;
}

const LOADS = {
  /** Real sensors, which send one message and wait. */
  fleet: { sensors: 1000, readingsEach: 200, inFlight: 1 },
  /** Gateways that send what they kept during an outage. */
  backlog: { sensors: 100, readingsEach: 2000, inFlight: 10 },
} satisfies Record<string, Load>;
const RELAYED: Load = { ...LOADS.backlog, readingsEach: 500 };
const STEADY = { perSecond: 1000, readings: 35_000 };
const GIVE_UP = 2 * MINUTE;

const { values: options } = parseArgs({
  options: {
    runs: { type: 'string', default: '3' },
    json: { type: 'boolean', default: false },
    profile: { type: 'string' },
    load: { type: 'string', default: 'fleet' },
  },
});
const runs = Number(options.runs);
if (!Number.isInteger(runs) || runs < 1) throw new Error('--runs takes a whole number from 1');

const idsFor = ({ sensors }: Load): string[] => Array.from({ length: sensors }, (_, index) => `tank${index}`);
const levelAt = (index: number): number => Math.round(18_000 - index / 2 + 10 * Math.sin(index)) / 10;
const median = (values: number[]): number => Math.round(percentile(values, 0.5));

async function untilStored(stack: Stack, readings: number): Promise<void> {
  const end = performance.now() + GIVE_UP;
  while ((await stack.stored()) < readings) {
    if (performance.now() > end) throw new Error(`InfluxDB holds only ${await stack.stored()} readings`);
    await sleep(100);
  }
}

async function send(stack: Stack, load: Load): Promise<Run> {
  const ids = idsFor(load);
  const readings = load.sensors * load.readingsEach;
  const first = Date.now() - load.readingsEach * MINUTE;
  const packets = ids.map((id) =>
    Array.from({ length: load.readingsEach }, (_, index) =>
      stack.packet(id, first + index * MINUTE, levelAt(index), index),
    ),
  );
  const sockets = await connectSensors(stack.port, ids);
  await sleep(SECOND);
  const cpuBefore = total(stack.pids.map(cpuSeconds));
  const time = await milliseconds(async () => {
    await Promise.all(sockets.map((socket, sensor) => flood(socket, packets[sensor] ?? [], load.inFlight)));
    await untilStored(stack, readings);
  });
  const cpu = total(stack.pids.map(cpuSeconds)) - cpuBefore;
  for (const socket of sockets) socket.destroy();
  return {
    perSecond: (readings * SECOND) / time,
    memoryMiB: total(stack.pids.map(peakMemory)),
    cpuMicroseconds: (cpu * 1e6) / readings,
  };
}

const figuresOf = (each: Run[]): Figures => ({
  perSecond: median(each.map((run) => run.perSecond)),
  memoryMiB: Math.round(Math.max(...each.map((run) => run.memoryMiB))),
  cpuMicroseconds: median(each.map((run) => run.cpuMicroseconds)),
  runs: each.map((run) => Math.round(run.perSecond)),
});

/** The two take turns, so that a busy spell of the machine falls on both. */
async function compare(load: Load): Promise<Comparison> {
  const ours: Run[] = [];
  const theirs: Run[] = [];
  for (let run = 0; run < runs; run++) {
    ours.push(await scoped(async (scope) => send(await silowatchStack(scope, idsFor(load)), load)));
    theirs.push(await scoped(async (scope) => send(await peerStack(scope), load)));
  }
  const silowatch = figuresOf(ours);
  const peer = figuresOf(theirs);
  return { ratio: rounded(silowatch.perSecond / peer.perSecond, 2), silowatch, peer };
}

async function printSteadyWaits(): Promise<void> {
  const ids = idsFor(LOADS.fleet);
  const waits = await scoped(async (scope) => {
    const stack = await silowatchStack(scope, ids);
    const packetFor = (sensor: number, index: number): Buffer =>
      stack.packet(ids[sensor] ?? '', Date.now(), levelAt(index), index);
    const sockets = await connectSensors(stack.port, ids);
    scope.defer(() => sockets.map((socket) => socket.destroy()));
    return paced(sockets, packetFor, STEADY.perSecond, (sent) => sent < STEADY.readings);
  });
  const at = (share: number): string => percentile(waits, share).toFixed(1);
  console.log(`acknowledgement at 1,000 a second: median ${at(0.5)} ms, p99 ${at(0.99)} ms, longest ${at(1)} ms`);
}

async function printRelayedRate(): Promise<void> {
  const { perSecond } = await scoped(async (scope) => {
    const outside = await startMosquitto(scope, LONG_QUEUE);
    return send(await silowatchStack(scope, idsFor(RELAYED), { outside }), RELAYED);
  });
  console.log(`subscribed to an outside Mosquitto: ${Math.round(perSecond)} readings/s`);
}

function printComparison(name: string, { ratio, ...stacks }: Comparison): void {
  console.log(`${name}: ratio ${ratio.toFixed(2)}`);
  for (const [stack, { perSecond, runs: each, memoryMiB, cpuMicroseconds }] of Object.entries(stacks)) {
    const rates = `${perSecond} readings/s (runs: ${each.join(', ')})`;
    console.log(`  ${stack.padEnd(10)} ${rates}, ${cpuMicroseconds} µs of CPU a reading, peak ${memoryMiB} MiB`);
  }
}

if (options.profile !== undefined) {
  const load = options.load === 'backlog' ? LOADS.backlog : LOADS.fleet;
  const { profile } = options;
  const run = await scoped(async (scope) => send(await silowatchStack(scope, idsFor(load), { profile }), load));
  console.log(JSON.stringify(figuresOf([run])));
} else if (options.json) {
  console.log(JSON.stringify({ fleet: await compare(LOADS.fleet), backlog: await compare(LOADS.backlog) }));
} else {
  for (const [name, load] of Object.entries(LOADS)) printComparison(name, await compare(load));
  await printSteadyWaits();
  await printRelayedRate();
}
