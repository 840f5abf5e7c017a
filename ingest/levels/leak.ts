import { mean, median, quantile, total } from '../../core/numbers.ts';
import { DAY, type Day, HOUR, startOfDay } from '../../core/time.ts';
import type { TrackerState, Tracking } from './state.ts';

/** Days. */
const [SHORT_LOOK, LONG_LOOK] = [4, 8];
const FEWEST_USUAL_DAYS = 14;
const SMALLEST_DAILY_SHARE = 0.003;
const FORGOTTEN_AFTER = 60 * DAY;
const HEATING_BELOW_CELSIUS = 17;
const QUARTERS = [0, 1, 2, 3];

const inQuarters = (day: readonly number[], quarters: readonly number[]): number =>
  (4 * total(quarters.map((quarter) => day[quarter] ?? 0))) / quarters.length;

/** Whether a turn to colder weather accounts for the extra use. */
function turnedColder({ outdoors }: Tracking, lastDay: Day, recentDays: number, usualDays: number): boolean {
  const cold = (from: Day, count: number): number[] =>
    Array.from({ length: count }, (_, index) => outdoors?.(from - index))
      .filter((celsius) => celsius !== undefined)
      .map((celsius) => Math.max(0, HEATING_BELOW_CELSIUS - celsius));
  return mean(cold(lastDay, recentDays)) > 1.4 * mean(cold(lastDay - recentDays, usualDays)) + 1;
}

/**
 * A boiler keeps hours and follows the weather; a leak does neither. So a leak is a fall in the hours that used to be
 * quietest, well above their usual, as large in every part of the day and much the same from one day to the next.
 */
function leakOver(
  span: number,
  days: number[][],
  capacity: number,
): Omit<NonNullable<TrackerState['leak']>, 'since'> | null {
  const [usualDays, recentDays] = [days.slice(0, -span), days.slice(-span)];
  if (usualDays.length < FEWEST_USUAL_DAYS) return null;
  const typical = (sample: number[][], quarter: number): number => 4 * median(sample.map((day) => day[quarter] ?? 0));
  const quiet = QUARTERS.toSorted((a, b) => typical(usualDays, a) - typical(usualDays, b)).slice(0, 2);
  const before = usualDays.map((day) => inQuarters(day, quiet));
  const after = recentDays.map((day) => inQuarters(day, quiet));
  const usual = median(before);
  const rate = median(after) - usual;
  const spread = quantile(before, 0.85) - usual;
  const usualTotals = usualDays.map(total);

  // The longer the look, the more of the sensor's noise averages out.
  const large =
    rate > Math.max(SMALLEST_DAILY_SHARE * capacity, 0.9 * usual, (10 * spread) / span, 0.15 * median(usualTotals));
  const odd = after.filter(
    (value) =>
      value - usual < 0.5 * rate - (span > SHORT_LOOK ? spread / 2 : 0) ||
      Math.abs(value - usual - rate) > 0.35 * rate + 1.5 * spread,
  );
  const steady = odd.length <= (span > SHORT_LOOK ? 1 : 0);
  const allDay = QUARTERS.every(
    (quarter) =>
      typical(recentDays, quarter) >
      (quiet.includes(quarter) ? typical(usualDays, quarter) + 0.4 * rate - spread : 0.4 * rate),
  );
  // Heating that is switched on also lifts the quiet hours, but it lifts the busy ones far more.
  const even = mean(recentDays.map(total)) - quantile(usualTotals, 0.75) < 1.5 * rate;
  // Every day must lose more than most days used to, which a weekend off would not.
  const daily = span === SHORT_LOOK || Math.min(...recentDays.map(total)) > Math.max(rate, quantile(usualTotals, 0.25));
  return large && steady && allDay && even && daily ? { rate, usual, quarters: quiet } : null;
}

export function watchForLeak(tracking: Tracking, lastDay: Day): void {
  const { state, vessel } = tracking;
  if (vessel.solid || state.source === 'heat-meter' || state.source === 'manual') return;
  const days = Array.from({ length: state.quarters.length / 4 }, (_, index) =>
    state.quarters.slice(4 * index, 4 * index + 4),
  );
  const now = startOfDay(lastDay + 1, vessel.timezone);
  if (state.leak) {
    const { usual, rate, quarters, since } = state.leak;
    const stopped = days.slice(-3).every((day) => inQuarters(day, quarters) < usual + rate / 2);
    if (stopped || now - since > FORGOTTEN_AFTER) state.leak = null;
    return;
  }
  // A sensor that reports once or twice a day cannot see the night, so it must see a weekend instead.
  for (const span of (state.interval ?? 0) > 6.5 * HOUR ? [LONG_LOOK] : [SHORT_LOOK, LONG_LOOK]) {
    const leak = leakOver(span, days, vessel.capacity);
    if (leak && !turnedColder(tracking, lastDay, span, days.length - span))
      state.leak ??= { ...leak, since: now - span * DAY };
  }
}
