import type { Instant } from '../../core/clock.ts';
import { contractOf, type Vessel } from '../../core/config/model.ts';
import { Refusal } from '../../core/errors.ts';
import { rounded } from '../../core/numbers.ts';
import { DAY, dayOf, HOUR, isoDay, startOfDay } from '../../core/time.ts';
import { levelOf } from '../../ingest/levels/sensor/convert.ts';
import { HORIZON_DAYS } from '../../reorder/forecast/cache.ts';
import { thresholdAt } from '../../reorder/stock/policy.ts';
import type { Services } from '../services.ts';
import { figure } from './vessels.ts';

// Charts are long lists of points, so their times are epoch milliseconds.
type Point = [time: Instant, level: number];

const MOST_POINTS = 1200;
const RAW_WITHIN = 8 * DAY;
const MOST_RAW_PAGES = 10;

/** Keeps each stretch's lowest and highest point, so that a delivery stays a sharp step. */
function thinned(points: Point[]): Point[] {
  const size = Math.ceil((2 * points.length) / MOST_POINTS);
  if (size <= 2) return points;
  const kept: Point[] = [];
  for (let start = 0; start < points.length; start += size) {
    const stretch = points.slice(start, start + size).sort((a, b) => a[1] - b[1]);
    kept.push(...[...new Set([stretch[0], stretch.at(-1)] as Point[])].sort((a, b) => a[0] - b[0]));
  }
  return kept;
}

/** Hourly levels, and before those were kept, each day's last. */
function levelsOf({ context }: Services, vessel: Vessel, from: Instant, to: Instant): Point[] {
  const hours = context.levels.hours(vessel.id, from, to);
  const { first, values: level } = context.days.series(
    vessel.id,
    'level',
    dayOf(from, vessel.timezone),
    Math.max(dayOf(from, vessel.timezone), dayOf(hours[0]?.[0] ?? to, vessel.timezone) - 1),
  );
  const days = [...level].flatMap((value, index): Point[] =>
    Number.isNaN(value) ? [] : [[startOfDay(first + index + 1, vessel.timezone), value]],
  );
  const measured = context.levels.summary(vessel.id);
  // An hour's figure is its last, so it is drawn at the hour's end.
  const timed = hours.map(
    ([time, value]): Point => [Math.min(time + HOUR, Math.max(time, measured?.time ?? time)), value],
  );
  return thinned([...days, ...timed]).map(([time, value]) => [time, rounded(value)]);
}

/** Null while InfluxDB, which has them, cannot be read. */
async function rawOf({ history }: Services, vessel: Vessel, from: Instant, to: Instant): Promise<Point[] | null> {
  const points: Point[] = [];
  let pages = 0;
  try {
    for await (const page of history.pages(vessel.id, from, to)) {
      for (const reading of page) {
        const converted = levelOf(reading, vessel);
        if ('level' in converted) points.push([reading.time, rounded(converted.level)]);
      }
      if (++pages === MOST_RAW_PAGES) break;
    }
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
  return thinned(points);
}

function forecastOf(
  { context, outlooks }: Services,
  vessel: Vessel,
  to: Instant,
): { time: Instant; expected: number; low: number; reorder: number | null }[] {
  const { forecast, level, at } = outlooks.assess(vessel);
  if (!forecast || level === null || to <= at) return [];
  const contract = contractOf(context.config, vessel);
  const situation = contract && outlooks.situationOf(vessel, contract, forecast);
  const [expected, high] = [outlooks.pathOf(vessel, forecast, 'expected'), outlooks.pathOf(vessel, forecast, 'high')];
  const end = Math.min(to, at + HORIZON_DAYS * DAY);
  const midnights = Array.from({ length: dayOf(end, vessel.timezone) - dayOf(at, vessel.timezone) }, (_, index) =>
    startOfDay(dayOf(at, vessel.timezone) + index + 1, vessel.timezone),
  );
  return [...new Set([at, ...midnights, end])].map((time) => ({
    time,
    expected: rounded(Math.max(0, level - expected.between(at, time))),
    low: rounded(Math.max(0, level - high.between(at, time))),
    reorder: situation ? rounded(thresholdAt(situation, time).level) : null,
  }));
}

export async function chartView(services: Services, vessel: Vessel, from: Instant, to: Instant) {
  const { jumps, levels } = services.context;
  return {
    from,
    to,
    levels: levelsOf(services, vessel, from, to),
    readings: to - from <= RAW_WITHIN ? await rawOf(services, vessel, from, to) : [],
    forecast: forecastOf(services, vessel, to),
    steps: jumps
      .between(vessel.id, from, to)
      .map(({ kind, end, quantity }) => ({ kind, time: end, quantity: rounded(quantity) })),
    rejected: levels
      .rejected(vessel.id, from, to)
      .map(({ time, level, reason }) => ({ time, level: figure(level), reason })),
  };
}

export function dailyUseView(
  { context }: Services,
  vessel: Vessel,
  days: number,
): { date: string; use: number; temperature: number | null }[] {
  const today = dayOf(context.clock.now(), vessel.timezone);
  const { first, values: use } = context.days.series(vessel.id, 'use', today - days, today);
  const temperatures = context.temperatures.since(vessel.station.id, first);
  return [...use].flatMap((amount, index) =>
    Number.isNaN(amount)
      ? []
      : [
          {
            date: isoDay(first + index),
            use: rounded(amount),
            temperature: figure(temperatures.get(first + index), 1),
          },
        ],
  );
}

export type ChartView = Awaited<ReturnType<typeof chartView>>;
export type DailyUseView = ReturnType<typeof dailyUseView>;
