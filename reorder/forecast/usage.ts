// How a vessel's kind of use shapes its forecast.
import { isInSeason, type Vessel } from '../../core/config/model.ts';
import type { Day } from '../../core/time.ts';
import { type Forecast, forecastUse } from './forecast.ts';
import type { ModelInput } from './model.ts';

/** A day on which a standby tank gave more than this share of its capacity was a power cut, which nothing foretells. */
const POWER_CUT = 0.05;
const MONTHS = 12;
const HOURS_A_DAY = 24;

/** Only days in the months of use are learned from, and only those are expected to take anything. */
export function forecastFor(
  vessel: Vessel,
  input: Omit<ModelInput, 'annualUse' | 'closedDays'>,
  highPercent: number,
): Forecast | null {
  const { usage, capacity, monthsOfUse, closedDays } = vessel;
  const isTelling = (amount: number, day: Day): boolean =>
    isInSeason(vessel, day) && (usage !== 'standby' || amount <= POWER_CUT * capacity);
  const isPlain = usage !== 'standby' && !monthsOfUse;
  const use = isPlain
    ? input.use
    : input.use.map((amount, index) => (isTelling(amount, input.first + index) ? amount : Number.NaN));
  // The weather already puts a year's heating into its season.
  const share = monthsOfUse && !input.weather ? new Set(monthsOfUse).size / MONTHS : 1;
  const annualUse = vessel.annualUse && vessel.annualUse / share;
  const forecast = forecastUse({ ...input, use, closedDays, annualUse }, highPercent);
  if (!forecast || !monthsOfUse) return forecast;
  const inSeason = (daily: Float32Array): Float32Array =>
    daily.map((amount, index) => (isInSeason(vessel, forecast.first + index) ? amount : 0));
  return { ...forecast, expected: inSeason(forecast.expected), high: inSeason(forecast.high) };
}

/** Nobody knows when a power cut will end, so a generator that runs is taken to go on. */
export function forecastOfRun(first: Day, days: number, perHour: number): Forecast {
  const daily = new Float32Array(days).fill(HOURS_A_DAY * perHour);
  return { first, expected: daily, high: daily, knownDays: 0, follows: 'recent-use' };
}
