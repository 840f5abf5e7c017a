import { isInSeason } from '../../../core/config/model.ts';
import { clamp, mean, median, quantile, total } from '../../../core/numbers.ts';
import { DAY, type Day, startOfDay } from '../../../core/time.ts';
import {
  BUSY_QUANTILE,
  CLEAR_OF_VARIATION,
  COLDER,
  ENOUGH_READINGS,
  HEATING_BELOW_CELSIUS,
  IN_WHOLE_DAYS,
  KEEPS_NO_HOURS,
  LEAK_OF_DAILY_USE,
  LEAST_SCATTER,
  LONG_LOOK,
  MISLEADING_DRIFT,
  REMEMBERED_DAYS,
  SHORT_LOOK,
  SPARSE,
  VARIATION_QUANTILE,
  WEEK_DAYS,
} from '../parameters.ts';
import { isClean } from '../sensor/habits.ts';
import type { Leak, Tracking } from '../state.ts';

const QUARTERS = [0, 1, 2, 3];

/** The use in those quarters of a day, as an amount a day. */
const inQuarters = (day: readonly number[], quarters: readonly number[]): number =>
  (QUARTERS.length * total(quarters.map((quarter) => day[quarter] ?? 0))) / quarters.length;

const typical = (days: number[][], quarter: number): number => median(days.map((day) => inQuarters(day, [quarter])));

function turnedColder({ evidence }: Tracking, lastDay: Day, recentDays: number, usualDays: number): boolean {
  const cold = (from: Day, count: number): number[] =>
    Array.from({ length: count }, (_, index) => evidence.outdoors(from - index))
      .filter((celsius) => celsius !== undefined)
      .map((celsius) => Math.max(0, HEATING_BELOW_CELSIUS - celsius));
  return mean(cold(lastDay, recentDays)) > COLDER * mean(cold(lastDay - recentDays, usualDays)) + 1;
}

/** How much of each extra litre that the boiler burns in a day falls in its quiet hours, if those lasted all day. */
function quietShareOf(days: number[][], quiet: number[], rate: number): number {
  const meanTotal = mean(days.map(total));
  const meanQuiet = mean(days.map((day) => inQuarters(day, quiet)));
  const overall = meanTotal > 0 ? clamp(meanQuiet / meanTotal, 0, 1) : 0;
  // A regression of the quiet hours on the whole day, drawn towards their overall share where the days are all alike.
  const pull = (rate / 2) ** 2;
  const covariance = mean(days.map((day) => (total(day) - meanTotal) * (inQuarters(day, quiet) - meanQuiet)));
  const variance = mean(days.map((day) => (total(day) - meanTotal) ** 2));
  return (covariance + pull * overall) / (variance + pull);
}

/** Whether the quiet hours have only grown with the rest of the day, as they do when the boiler works harder. */
function keepsBoilersHours(usualDays: number[][], recentDays: number[][], quiet: number[], rate: number): boolean {
  const share = quietShareOf(usualDays, quiet, rate);
  if (share > KEEPS_NO_HOURS) return false;
  const growth = (of: (day: number[]) => number): number => mean(recentDays.map(of)) - mean(usualDays.map(of));
  const leak = (growth((day) => inQuarters(day, quiet)) - share * growth(total)) / (1 - share);
  return leak < rate / 2;
}

/**
 * A boiler keeps hours and follows the weather; a leak does neither. So a leak is a fall in the hours that used to be
 * quietest, well above their usual, as large in every part of the day and much the same from one day to the next.
 */
function leakOver(tracking: Tracking, span: number, days: number[][]): Omit<Leak, 'since'> | null {
  const { state } = tracking;
  const { capacity } = tracking.vessel;
  const usualDays = days.slice(0, -span);
  const recentDays = days.slice(-span);
  const recentTotals = recentDays.map(total);
  if (usualDays.length < 2 * WEEK_DAYS || mean(recentTotals) < LEAST_SCATTER * capacity) return null;
  const usualQuarters = QUARTERS.map((quarter) => typical(usualDays, quarter));
  const quiet = QUARTERS.toSorted((a, b) => (usualQuarters[a] ?? 0) - (usualQuarters[b] ?? 0)).slice(0, 2);
  const before = usualDays.map((day) => inQuarters(day, quiet));
  const usual = median(before);
  const extras = recentDays.map((day) => inQuarters(day, quiet) - usual);
  const rate = median(extras);
  const variation = quantile(before, VARIATION_QUANTILE) - usual;
  const usualTotals = usualDays.map(total);
  const smallest = Math.max(
    LEAST_SCATTER * capacity,
    usual,
    LEAK_OF_DAILY_USE * median(usualTotals),
    (CLEAR_OF_VARIATION * variation) / span,
    // A daily swing moves fuel from one part of the day to another, and grows as the vessel empties.
    state.habits.drift + 2 * state.habits.noise,
  );
  if (rate <= smallest) return null;

  const long = span > SHORT_LOOK;
  const odd = extras.filter(
    (extra) => extra < (rate - (long ? variation : 0)) / 2 || Math.abs(extra - rate) > rate / 2 + variation,
  );
  const steady = odd.length <= (long ? 1 : 0);
  const swings = !isClean(tracking) || state.habits.drift > MISLEADING_DRIFT * rate;
  const allDay = QUARTERS.every((quarter) => {
    const usually = usualQuarters[quarter] ?? 0;
    const lately = typical(recentDays, quarter);
    if (swings) return lately > usually + rate / 2;
    // The boiler may have stopped meanwhile, which would leave the busy hours with the leak alone.
    return lately > (quiet.includes(quarter) ? usually - variation : 0) + rate / 2;
  });
  // Heating that is switched on also lifts the quiet hours, but it lifts the busy ones far more.
  const even = mean(recentTotals) - quantile(usualTotals, BUSY_QUANTILE) < IN_WHOLE_DAYS * rate;
  // Every day must lose more than most days used to, which a weekend off would not.
  const daily = !long || Math.min(...recentTotals) > Math.max(rate, quantile(usualTotals, 1 - BUSY_QUANTILE));
  const isLeak = steady && allDay && even && daily && !keepsBoilersHours(usualDays, recentDays, quiet, rate);
  return isLeak ? { rate, usual, quarters: quiet } : null;
}

export function watchForLeak(tracking: Tracking, lastDay: Day): void {
  const { state, vessel, evidence } = tracking;
  const source = state.belief?.source;
  if (vessel.solid || source === 'heat-meter' || source === 'manual') return;
  // Days on the other side of a season's start or end say nothing about these.
  const sharp = state.days.filter(({ day, sharp }) => sharp && isInSeason(vessel, day) === isInSeason(vessel, lastDay));
  const days = sharp.map((day) => day.quarters);
  const now = startOfDay(lastDay + 1, vessel.timezone);
  if (state.leak) {
    const { usual, rate, quarters, since } = state.leak;
    const stopped = days.slice(-ENOUGH_READINGS).every((day) => inQuarters(day, quarters) < usual + rate / 2);
    // In the end it has become the usual use, and can no longer be told from it.
    if (stopped || now - since > REMEMBERED_DAYS * DAY) state.leak = null;
    return;
  }
  // A sensor that reports once or twice a day cannot see the night, so it must see a weekend instead.
  for (const span of (state.interval ?? 0) > SPARSE ? [LONG_LOOK] : [SHORT_LOOK, LONG_LOOK]) {
    const since = now - span * DAY;
    const unbroken = sharp.at(-span)?.day === lastDay + 1 - span;
    const leak = unbroken && leakOver(tracking, span, days);
    if (leak && !turnedColder(tracking, lastDay, span, days.length - span) && !evidence.excused(since, now))
      state.leak ??= { ...leak, since };
  }
}
