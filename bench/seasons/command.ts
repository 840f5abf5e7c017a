import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '../../core/errors.ts';
import { readFileWithin } from '../../core/files/sheets.ts';
import { readUseFile } from '../../reorder/forecast/use-file.ts';
import { SENSOR_KINDS, type SensorKindName } from '../../simulators/sensors.ts';
import { type Season, seasonOf } from './sites.ts';

const USAGE = `Give one or more files of daily use: date, consumption, temperature.
Options: --seed N (the first; 1), --seeds N (how many; 3), --days N (548), --kinds ${Object.keys(SENSOR_KINDS)},
--details (list each miss), --json.`;

const { values: options, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    seeds: { type: 'string', default: '3' },
    days: { type: 'string', default: '548' },
    kinds: { type: 'string', default: Object.keys(SENSOR_KINDS).join() },
    details: { type: 'boolean' },
    json: { type: 'boolean' },
  },
});

export interface Asked {
  seasons: Season[];
  kinds: SensorKindName[];
  details?: boolean;
  json?: boolean;
}

async function readAsked(): Promise<Asked> {
  const kinds = options.kinds.split(',') as SensorKindName[];
  const counts = [options.seed, options.seeds, options.days].map(Number);
  const [firstSeed = 1, seeds = 1, days = 1] = counts;
  const wellFormed = kinds.every((kind) => Object.hasOwn(SENSOR_KINDS, kind)) && counts.every(Number.isInteger);
  if (!wellFormed) throw new Error(USAGE);
  const seasons: Season[] = [];
  for (const path of files) {
    const name = basename(path).replace(/\.\w+$/, '');
    const file = await readUseFile(readFileWithin(path)).catch((error) => {
      console.error(`Left out ${path}: ${messageOf(error).split('\n')[0]}`);
    });
    for (let seed = firstSeed; file && seed < firstSeed + seeds; seed++) seasons.push(seasonOf(name, file, seed, days));
  }
  if (seasons.length === 0) throw new Error(USAGE);
  return { ...options, seasons, kinds };
}

/** Runs a benchmark on the seasons that the command line asks for. */
export async function runAsked(benchmark: (asked: Asked) => Promise<void> | void): Promise<void> {
  try {
    await benchmark(await readAsked());
  } catch (error) {
    console.error(messageOf(error));
    process.exitCode = 1;
  }
}
