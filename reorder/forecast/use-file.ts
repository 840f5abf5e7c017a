import { fold } from '../../core/collections.ts';
import { invalid } from '../../core/errors.ts';
import { readSeries } from '../../core/files/series.ts';
import type { FileHints } from '../../core/files/table.ts';
import { DAY, type Day, isoDay } from '../../core/time.ts';
import { type Forecast, forecastUse } from './forecast.ts';
import type { UseHistory } from './series.ts';
import * as say from './use-file-phrases.ts';
import { weatherFor } from './weather.ts';

export interface UseFile extends UseHistory {
  /** Those after the last use are the weather forecast. */
  temperatures: Map<Day, number>;
}

const TEMPERATURE = /\b(temp\w*|t ?(mean|avg|med\w*)|celsius|c)\b/;
const USE = /\b(consum\w*|use|usage|kwh|litres|litros|gas|oil)\b/;
const MOST_DAYS = 100 * 365;

/** Reads date, consumption and, if there is one, temperature. */
export async function readUseFile(bytes: Buffer, hints: FileHints = {}): Promise<UseFile> {
  const series = await readSeries(bytes, hints);
  const named = (words: RegExp): number | undefined =>
    series.columns.find(({ heading }) => words.test(fold(heading)))?.index;
  const hasHeadings = series.columns.some(({ heading }) => heading !== '');
  const useColumn = named(USE) ?? series.columns.find(({ index }) => index !== named(TEMPERATURE))?.index;
  const temperatureColumn = hasHeadings
    ? series.columns.find(({ heading, index }) => index !== useColumn && TEMPERATURE.test(fold(heading)))?.index
    : series.columns[1]?.index;
  if (useColumn === undefined) throw invalid(say.noColumn());
  const amounts = series.values(useColumn);
  const degrees =
    temperatureColumn === undefined ? [] : series.values(temperatureColumn, (value) => Math.abs(value) < 60);

  const used = new Map<Day, number>();
  const temperatures: [Day, number][] = [];
  for (const [index, { stamp, line }] of series.rows.entries()) {
    const day = Math.floor(stamp.wallClock / DAY);
    const [amount = null, celsius = null] = [amounts[index], degrees[index]];
    if (celsius !== null && Math.abs(celsius) > 60) throw invalid(say.notATemperature({ line: String(line), celsius }));
    if (celsius !== null) temperatures.push([day, celsius]);
    // A negative figure is a meter's correction, not a day's use.
    if (amount === null || amount < 0) continue;
    if ((used.get(day) ?? amount) !== amount) throw invalid(say.dayTwice({ line: String(line), day: isoDay(day) }));
    used.set(day, amount);
  }
  const days = [...used.keys()].sort((a, b) => a - b);
  const [first, last = 0] = [days[0], days.at(-1)];
  if (first === undefined) throw invalid(say.noDay());
  if (last - first > MOST_DAYS) throw invalid(say.tooLong({ first: isoDay(first), last: isoDay(last) }));
  const use = Float64Array.from({ length: last - first + 1 }, (_, index) => used.get(first + index) ?? Number.NaN);
  return { first, use, temperatures: new Map(temperatures.sort((a, b) => a[0] - b[0])) };
}

export function forecastFile(
  file: UseFile,
  days: number,
  closedDays: ReadonlySet<Day> = new Set(),
  highPercent?: number,
): Forecast | null {
  const weather = weatherFor(file.first, file.first + file.use.length + days, file.temperatures);
  return forecastUse({ first: file.first, use: file.use, days, weather, closedDays }, highPercent);
}
