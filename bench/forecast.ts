import { writeFileSync } from 'node:fs';
import { mean } from '../core/numbers.ts';
import { DAY, type Day } from '../core/time.ts';
import { forecastFile } from '../reorder/forecast/use-file.ts';
import {
  type Building,
  FIRST_YEAR,
  knownAt,
  options,
  readBuildings,
  readCalendar,
  recentMean,
  sumOf,
} from './heat-files.ts';
import { plot } from './plot.ts';

const SPAN = 15;
const WEATHER_DAYS = 7;

/** Every day from October to April after the first year whose next 15 days are all known. */
function originsOf({ first, use }: Building): number[] {
  return [...use.keys()].filter((origin) => {
    const month = new Date((first + origin) * DAY).getUTCMonth() + 1;
    return (
      origin >= FIRST_YEAR &&
      origin + SPAN <= use.length &&
      (month >= 10 || month <= 4) &&
      !Number.isNaN(sumOf(use.subarray(origin, origin + SPAN)))
    );
  });
}

function trial(building: Building, weatherDays: number, closedDays?: Set<Day>) {
  const points = originsOf(building).map((origin) => {
    const forecast = forecastFile(knownAt(building, origin, weatherDays), SPAN, closedDays);
    const actual = sumOf(building.use.subarray(origin, origin + SPAN));
    return {
      day: building.first + origin,
      actual,
      expected: sumOf(forecast?.expected ?? []),
      high: sumOf(forecast?.high ?? []),
      plain: SPAN * recentMean(building.use, origin),
    };
  });
  const error = (which: 'expected' | 'plain') =>
    sumOf(points.map((point) => Math.abs(point[which] - point.actual))) / sumOf(points.map((point) => point.actual));
  return {
    points,
    error: error('expected'),
    plain: error('plain'),
    covered: mean(points.map((point) => Number(point.actual <= point.high))),
  };
}

const calendar = await readCalendar();
const buildings = (await readBuildings()).filter((building) => originsOf(building).length > 0);
const results = buildings.map((building) => {
  const [blind, informed] = [trial(building, 0), trial(building, WEATHER_DAYS)];
  const withCalendar =
    calendar.size > 0
      ? {
          'calendar, no weather': trial(building, 0, calendar).error,
          'calendar, 7 days': trial(building, WEATHER_DAYS, calendar).error,
        }
      : {};
  if (options.plot && building === buildings[0]) writeFileSync(options.plot, plot(building.name, informed.points));
  const errors = {
    '14-day mean': blind.plain,
    'no weather': blind.error,
    '7 days of weather': informed.error,
    ...withCalendar,
  };
  return {
    name: building.name,
    figures: { ...errors, 'high covers, no weather': blind.covered, 'high covers, 7 days': informed.covered } as Record<
      string,
      number
    >,
  };
});

const columns = Object.keys(results[0]?.figures ?? {});
const average = Object.fromEntries(
  columns.map((column) => [column, mean(results.map(({ figures }) => figures[column] ?? 0))]),
);
const ratios = Object.fromEntries(
  columns
    .filter((column) => !column.startsWith('high'))
    .map((column) => [column, (average[column] ?? 0) / (average['14-day mean'] ?? 1)]),
);
const percent = (figures: Record<string, number>) =>
  Object.fromEntries(columns.map((column) => [column, `${(100 * (figures[column] ?? 0)).toFixed(1)}%`]));

if (options.json) console.log(JSON.stringify({ buildings: results, average, ratios }));
else {
  console.log('Error of 15-day totals, and the share of them under the high path (set to 90%)');
  console.table({
    ...Object.fromEntries(results.map(({ name, figures }) => [name, percent(figures)])),
    average: percent(average),
  });
  for (const [column, ratio] of Object.entries(ratios).slice(1))
    console.log(`${column}: ${ratio.toFixed(3)} of the 14-day mean's error`);
}
