import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { daysOf } from '../core/config/model.ts';
import { messageOf } from '../core/errors.ts';
import { readClosures } from '../core/files/closures.ts';
import { readFileWithin } from '../core/files/sheets.ts';
import type { Day } from '../core/time.ts';
import { readUseFile, type UseFile } from '../reorder/forecast/use-file.ts';

export interface Building extends UseFile {
  name: string;
}

export const FIRST_YEAR = 365;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    calendar: { type: 'string' },
    reserve: { type: 'string' },
    plot: { type: 'string' },
    json: { type: 'boolean' },
  },
});
export const options = values;

export async function readBuildings(): Promise<Building[]> {
  const buildings: Building[] = [];
  for (const file of positionals) {
    try {
      const read = await readUseFile(readFileWithin(file));
      if (read.use.length < FIRST_YEAR + 60) throw new Error('it is shorter than 14 months');
      buildings.push({ ...read, name: basename(file).replace(/\.\w+$/, '') });
    } catch (error) {
      console.error(`Left out ${file}: ${messageOf(error).split('\n')[0]}`);
    }
  }
  if (buildings.length > 0) return buildings;
  console.error(
    'Give one or more files of daily use: date, consumption, temperature. Options: --calendar FILE, --json.',
  );
  process.exit(1);
}

export async function readCalendar(): Promise<Set<Day>> {
  return daysOf(options.calendar ? await readClosures(readFileWithin(options.calendar)) : []);
}

/** The file as it was known on the morning of day `origin`, with `weatherDays` of true temperatures ahead. */
export function knownAt(building: Building, origin: number, weatherDays: number): UseFile {
  const { first, use, temperatures } = building;
  return {
    first,
    use: use.slice(0, origin),
    temperatures: new Map([...temperatures].filter(([day]) => day < first + origin + weatherDays)),
  };
}

export const sumOf = (values: ArrayLike<number>): number => Array.from(values).reduce((sum, value) => sum + value, 0);

/** The mean of the last 14 days that have a figure. */
export function recentMean(use: Float64Array, origin: number): number {
  const known = use
    .subarray(0, origin)
    .filter((value) => !Number.isNaN(value))
    .subarray(-14);
  return sumOf(known) / known.length;
}
