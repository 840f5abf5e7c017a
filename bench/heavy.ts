// Whether heavy work holds up sensors. Each job runs at two sizes, ten times apart, while sensors keep sending.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { rounded } from '../core/numbers.ts';
import { SECOND } from '../core/time.ts';
import { MAIN, type Scope, until } from '../test/support/processes.ts';
import { example, served, TOKEN } from '../test/support/service.ts';
import { FLEET_YEAR, levelHistory, refuellings, vehicles } from './heavy-files.ts';
import { connectSensors, paced, publishPacket } from './load.ts';
import { milliseconds, peakMemory, percentile, scoped } from './measure.ts';

type Rig = Awaited<ReturnType<typeof served>>;

interface Figures {
  seconds: number;
  p99Milliseconds: number;
  longestMilliseconds: number;
  peakMiB: number;
}

const SENSORS = Array.from({ length: 20 }, (_, index) => `tank${index}`);
const READINGS_PER_SECOND = 200;
const MEGABYTE = 1e6;
/** The smaller size of each job. The larger upload is just under the limit of 10 MiB. */
const SIZES = { refuellings: 15_000, uploadBytes: 0.97 * MEGABYTE, replayBytes: 10 * MEGABYTE };
const FLEET = '/contracts/maria-fleet';
const LONGEST_JOB_SECONDS = 600;

function startTown(scope: Scope): Promise<Rig> {
  const { suppliers, contracts } = example('maria');
  return served(scope, {
    suppliers: suppliers.map(({ id, name }: Record<string, string>) => ({ id, name })),
    contracts: [{ ...contracts.find(({ kind }: Record<string, string>) => kind === 'fleet'), start: FLEET_YEAR.start }],
    vessels: ['school', ...SENSORS].map((id) => ({ id, unit: 'L', capacity: 2000 })),
  });
}

/** Leaves the answer unparsed, since parsing would hold up this process's own sensors. */
async function request(rig: Rig, path: string, upload?: Buffer<ArrayBuffer>): Promise<void> {
  const headers = { authorization: `Bearer ${TOKEN}` };
  const response = await fetch(`${rig.url}/api/v1${path}`, { method: upload ? 'POST' : 'GET', body: upload, headers });
  const answer = await response.arrayBuffer();
  if (!response.ok) throw new Error(`${path}: ${Buffer.from(answer)}`);
}

/** `work` may return the peak memory of a process of its own; otherwise the service's counts. */
async function whileSending(rig: Rig, work: () => Promise<unknown>): Promise<Figures> {
  const sockets = await connectSensors(rig.mqttPort, SENSORS);
  const packetFor = (sensor: number, index: number): Buffer =>
    publishPacket(`silowatch/${SENSORS[sensor]}/level`, { value: 1500 - index / 100 }, index);
  let working = true;
  let ownPeak: unknown;
  const [waits, time] = await Promise.all([
    paced(sockets, packetFor, READINGS_PER_SECOND, () => working),
    milliseconds(async () => {
      ownPeak = await work();
    }).finally(() => {
      working = false;
    }),
  ]);
  for (const socket of sockets) socket.destroy();
  return {
    seconds: rounded(time / SECOND, 2),
    p99Milliseconds: Math.round(percentile(waits, 0.99)),
    longestMilliseconds: Math.round(percentile(waits, 1)),
    peakMiB: Math.round(typeof ownPeak === 'number' ? ownPeak : peakMemory(rig.process.child.pid)),
  };
}

async function fleetJobs(scope: Scope, times: number): Promise<Record<string, Figures>> {
  const rig = await startTown(scope);
  const count = SIZES.refuellings * times;
  await request(rig, `${FLEET}/vehicles/import`, vehicles());
  for (const date of FLEET_YEAR.mondays) await rig.post('/prices', { series: 'diesel', date, value: '1500' });
  const list = refuellings(count);
  return {
    "a year's refuellings": await whileSending(rig, () => request(rig, `${FLEET}/refuellings/import`, list)),
    "a month's statement": await whileSending(rig, () => request(rig, `${FLEET}/statements/${FLEET_YEAR.lastMonth}`)),
  };
}

async function uploadJob(scope: Scope, times: number): Promise<Record<string, Figures>> {
  const rig = await startTown(scope);
  const file = levelHistory(SIZES.uploadBytes * times);
  const upload = async (): Promise<void> => {
    await request(rig, '/vessels/school/import', file);
    await until(async () => (await rig.get('/vessels/school')).level !== null, LONGEST_JOB_SECONDS);
  };
  return { 'a history uploaded and cleaned': await whileSending(rig, upload) };
}

async function replayJob(scope: Scope, times: number): Promise<Record<string, Figures>> {
  const rig = await startTown(scope);
  const file = join(scope.folder(), 'levels.csv');
  writeFileSync(file, levelHistory(SIZES.replayBytes * times));
  const replay = async (): Promise<number> => {
    const running = scope.start(process.execPath, [MAIN, 'replay', file, '--capacity', '2000', '--unit', 'L']);
    let peak = 0;
    // Linux forgets a process's peak when it ends, so it is read all along.
    while (running.child.exitCode === null && running.child.signalCode === null) {
      peak = peakMemory(running.child.pid) || peak;
      await sleep(20);
    }
    if (running.child.exitCode !== 0) throw new Error(`replay failed: ${running.output}`);
    return peak;
  };
  return { 'replay, beside the service': await whileSending(rig, replay) };
}

const JOBS = { fleet: fleetJobs, upload: uploadJob, replay: replayJob };
const { values: options } = parseArgs({ options: { only: { type: 'string' }, json: { type: 'boolean' } } });
const rows: Record<string, Figures> = {};
for (const [name, job] of Object.entries(JOBS)) {
  if (options.only && options.only !== name) continue;
  const small = await scoped((scope) => job(scope, 1));
  const large = await scoped((scope) => job(scope, 10));
  for (const [what, figures] of Object.entries(small)) {
    rows[what] = figures;
    rows[`${what}, ×10`] = large[what] ?? figures;
  }
}
if (options.json) console.log(JSON.stringify(rows));
else console.table(rows);
