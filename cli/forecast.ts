import type { Command } from 'commander';
import { daysOf } from '../core/config/model.ts';
import { invalid, Refusal } from '../core/errors.ts';
import { readClosures } from '../core/files/closures.ts';
import { readFileWithin } from '../core/files/sheets.ts';
import type { FileHints } from '../core/files/table.ts';
import { rounded, total } from '../core/numbers.ts';
import { isoDay } from '../core/time.ts';
import { forecastFile, readUseFile } from '../reorder/forecast/use-file.ts';
import { FOLLOWS } from '../reorder/stock/phrases.ts';
import { print, table } from './output.ts';

const DAYS = 30;

async function forecastOne(file: string, options: FileHints, closedDays: Set<number>) {
  const bytes = readFileWithin(file);
  const history = await readUseFile(bytes, options).catch((error) =>
    Promise.reject(error instanceof Refusal ? invalid(`${file}: ${error.message}`) : error),
  );
  const result = forecastFile(history, DAYS, closedDays);
  if (!result) throw invalid(`${file}: there is no day with a consumption.`);
  const days = [...result.expected].map((expected, ahead) => ({
    date: isoDay(result.first + ahead),
    expected: rounded(expected, 4),
    high: rounded(result.high[ahead] ?? 0, 4),
  }));
  const fortnight = (which: 'expected' | 'high'): number =>
    rounded(total(days.slice(0, 15).map((day) => day[which])), 1);
  const why = `Going by ${result.knownDays} days of use and ${FOLLOWS[result.follows].en}, the next 15 days should take ${fortnight('expected')}, or ${fortnight('high')} if use is high.`;
  return { file, why, days };
}

export async function forecast(
  files: string[],
  options: FileHints & { calendar?: string },
  command: Command,
): Promise<void> {
  const closedDays = daysOf(options.calendar ? await readClosures(readFileWithin(options.calendar)) : []);
  const results: Awaited<ReturnType<typeof forecastOne>>[] = [];
  for (const file of files) results.push(await forecastOne(file, options, closedDays));
  print(command, results, () =>
    results.flatMap(({ file, why, days }) => [
      file,
      why,
      ...table([
        ['date', 'expected', 'high'],
        ...days.map(({ date, expected, high }) => [date, expected.toFixed(1), high.toFixed(1)]),
      ]),
      '',
    ]),
  );
}
