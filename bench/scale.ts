// How the service grows with vessels and history. Each size runs in its own process, so that memory is its own.
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { rounded } from '../core/numbers.ts';
import { DATABASE_FILE } from '../store/database.ts';
import { type Scope, until } from '../test/support/processes.ts';
import { driven, served } from '../test/support/service.ts';
import { seedFleet, settingsFor } from './fleet.ts';
import { connectSensors, paced, publishPacket } from './load.ts';
import { milliseconds, peakMemory, percentile, scoped } from './measure.ts';
import { yearsOfRecords } from './years.ts';

type Figures = Record<string, number>;

async function slowest(work: () => unknown): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < 5; run++) times.push(await milliseconds(work));
  return Math.max(...times);
}

async function enginePasses(scope: Scope, settings: object): Promise<Figures> {
  // A step waits for the scheduled backup too, which is no part of a pass.
  const rig = await driven(scope, { ...settings, backup: { enabled: false } }, Date.now());
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  const first = await milliseconds(() => rig.step());
  rig.service.services.outlooks.forecasts.forgetAll();
  const refitting = await milliseconds(() => rig.step());
  const routine = await milliseconds(() => rig.step(300_000));
  delay.disable();
  const orders = Number((await rig.call('GET', '/orders?limit=1')).headers.get('x-total-count'));
  await rig.service.stop();
  return {
    'first pass, placing orders (ms)': first,
    'orders placed': orders,
    'pass refitting every forecast (ms)': refitting,
    'routine pass (ms)': routine,
    'longest hold of the event loop (ms)': delay.max / 1e6,
  };
}

async function serving(scope: Scope, settings: object, sensors: number): Promise<Figures> {
  const start = performance.now();
  const rig = await served(scope, settings);
  const startUp = performance.now() - start;
  await until(async () => (await rig.get('/overview?limit=1')).counts.unknown === 0, 120);
  const overview = await slowest(() => rig.get('/overview?limit=48'));
  const chart = await slowest(() => rig.get('/vessels/v100/chart?days=365&ahead=30'));
  const levels = new Map<string, number>((await rig.get('/vessels')).map(({ id, level }: Figures) => [id, level]));
  const clientIds = Array.from({ length: sensors }, (_, index) => `sensor${index}`);
  const sockets = await connectSensors(rig.mqttPort, clientIds);
  const packetFor = (sensor: number, index: number): Buffer =>
    publishPacket(`silowatch/v${sensor}/level`, { value: (levels.get(`v${sensor}`) ?? 0) - 1 - index }, index);
  const waits = await paced(sockets, packetFor, 500, (sent) => sent < 2 * sensors);
  await sleep(1000);
  const { connections } = await rig.get('/commissioning');
  for (const socket of sockets) socket.destroy();
  return {
    'start-up (ms)': startUp,
    'overview, slowest of 5 (ms)': overview,
    "a year's chart, slowest of 5 (ms)": chart,
    'connected sensors': connections,
    'p99 acknowledgement at 500 a second (ms)': percentile(waits, 0.99),
    'peak memory (MiB)': peakMemory(rig.process.child.pid),
  };
}

const [count, days] = process.argv.slice(2).map(Number);
const printYears = async (): Promise<void> => console.log('100 vessels over five years:', await scoped(yearsOfRecords));
if (process.argv[2] === 'years') await printYears();
else if (count && days) {
  const figures = await scoped(async (scope) => {
    const settings = settingsFor(count, await seedFleet(scope, count, days));
    return { ...(await enginePasses(scope, settings)), ...(await serving(scope, settings, count / 2)) };
  });
  console.log(JSON.stringify(figures));
} else {
  const measure = (...size: string[]): Figures =>
    JSON.parse(
      execFileSync(process.execPath, [...process.execArgv, import.meta.filename, ...size], { encoding: 'utf8' }),
    );
  const [base, wide, long] = [measure('1000', '365'), measure('10000', '365'), measure('1000', '3650')];
  const beside = (figures: Figures, name: string): string =>
    `${Math.round(figures[name] ?? 0)} (×${rounded((figures[name] ?? 0) / (base[name] ?? 0), 1)})`;
  const row = (name: string): object => ({
    '1,000 vessels, 1 year': Math.round(base[name] ?? 0),
    '10,000 vessels': beside(wide, name),
    '10 years': beside(long, name),
  });
  console.table(Object.fromEntries(Object.keys(base).map((name) => [name, row(name)])));
  const bytes = (span: number): Promise<number> =>
    scoped(async (scope) => statSync(join(await seedFleet(scope, 10, span), DATABASE_FILE)).size);
  const perYear = ((await bytes(730)) - (await bytes(365))) / 10;
  console.log(`Disk: ${Math.round(perYear / 1000)} kB per vessel-year of hourly readings, with summaries`);
  await printYears();
}
