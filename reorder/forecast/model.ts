import type { Day } from '../../core/time.ts';
import { fitLine, type Prior } from './line.ts';
import { applyEarlierYears, applyWeek, capped } from './patterns.ts';
import { dailyDecay, shrunkRatio, type UseHistory } from './series.ts';
import type { Weather } from './weather.ts';

export interface ModelInput extends UseHistory {
  /** How many days to forecast. The weather must cover the history and these. */
  days: number;
  weather: Weather | null;
  closedDays: ReadonlySet<Day>;
  annualUse?: number | undefined;
}

export interface Model {
  /** What weather and calendar alone predict, for past days and future ones. */
  usual: Float64Array;
  /** On each morning, how real use had stood to the usual over the last days and over the last months. */
  lately: Float64Array;
  thisSeason: Float64Array;
  /** Degree days, and the share of the usual that one more of them adds. */
  cold: Float64Array;
  constant: number;
  slope: number;
  /** Mean daily use. */
  typical: number;
  knownDays: number;
}

// Half-lives, in days.
const [LINE_MEMORY, SEASON_MEMORY, RECENT_MEMORY] = [90, 45, 4];
/** The share of a recent departure that carries into tomorrow, and what is left of it each day after. */
const [CARRY_OVER, FADE] = [0.75, 0.97];
/** The part of a year's heating fuel that goes whatever the weather, as for hot water. */
export const BASE_LOAD_SHARE = 0.1;
const PRIOR_DAYS = 6;
const FEWEST_DAYS_TO_CHOOSE_A_BASE = 120;

function priorOf({ annualUse, weather }: ModelInput): Prior | null {
  if (!annualUse) return null;
  if (!weather?.yearly || weather.yearly < 50)
    return { constant: annualUse / 365, slope: 0, weight: weather ? 0.5 : 2 };
  return {
    constant: (BASE_LOAD_SHARE * annualUse) / 365,
    slope: ((1 - BASE_LOAD_SHARE) * annualUse) / weather.yearly,
    weight: PRIOR_DAYS,
  };
}

function recentRatios(
  use: Float64Array,
  usual: Float64Array,
  byDate: Float64Array,
  typical: number,
): Pick<Model, 'lately' | 'thisSeason'> {
  const lately = new Float64Array(use.length + 1).fill(1);
  const thisSeason = lately.slice();
  const fast = dailyDecay(RECENT_MEMORY);
  const slow = dailyDecay(SEASON_MEMORY);
  let actualFast = 0;
  let usualFast = 0;
  let actualSlow = 0;
  let usualSlow = 0;
  for (let index = 0; index < use.length; index++) {
    // A day that was a holiday in earlier years says little about the term that follows.
    const dip = Math.min(1, byDate[index] ?? 1);
    const weight = Number.isNaN(use[index]) ? 0 : dip * dip * dip * dip;
    const modelled = weight * (usual[index] ?? 0);
    const actual = weight && weight * capped(use[index] ?? 0, usual[index] ?? 0, typical);
    actualFast = actualFast * fast + actual;
    usualFast = usualFast * fast + modelled;
    actualSlow = actualSlow * slow + actual;
    usualSlow = usualSlow * slow + modelled;
    // Measured in days of typical use, so that an idle summer says little about the winter.
    const season = shrunkRatio(actualSlow, usualSlow, 10 * typical);
    thisSeason[index + 1] = season;
    lately[index + 1] = shrunkRatio(actualFast, usualFast, 1.5 * typical, season);
  }
  return { lately, thisSeason };
}

/** Null with neither a day of use nor an expected annual use to go by. */
export function fitModel(input: ModelInput): Model | null {
  const { first, use, days, weather, annualUse } = input;
  const weights = new Float64Array(use.length);
  const decay = dailyDecay(LINE_MEMORY);
  let knownDays = 0;
  let used = 0;
  // Weights fall by known days, not by the calendar, so a long gap does not erase what came before it.
  for (let index = use.length - 1, weight = 1; index >= 0; index--) {
    if (Number.isNaN(use[index])) continue;
    weights[index] = weight;
    weight *= decay;
    knownDays += 1;
    used += use[index] ?? 0;
  }
  if (knownDays === 0 && !annualUse) return null;
  const typical = annualUse ? (used + (PRIOR_DAYS * annualUse) / 365) / (knownDays + PRIOR_DAYS) : used / knownDays;

  const offset = first - (weather?.first ?? first);
  const { constant, slope, base } = fitLine(
    weather,
    offset,
    use,
    weights,
    priorOf(input),
    knownDays >= FEWEST_DAYS_TO_CHOOSE_A_BASE,
  );
  const cold =
    weather?.degreeDays[base]?.subarray(offset, offset + use.length + days) ?? new Float64Array(use.length + days);
  const usual = new Float64Array(cold.length);
  for (let index = 0; index < cold.length; index++) usual[index] = constant + slope * (cold[index] ?? 0);
  applyWeek(input, usual, input.closedDays, typical);
  const byDate = applyEarlierYears(input, usual, typical);
  return { usual, cold, constant, slope, typical, knownDays, ...recentRatios(use, usual, byDate, typical) };
}

/** The use expected on each of `days` days, as seen on the morning of day `origin`. */
export function expectedFrom(model: Model, origin: number, days: number): number[] {
  const season = model.thisSeason[origin] ?? 1;
  const expected: number[] = [];
  let departure = CARRY_OVER * ((model.lately[origin] ?? 1) - season);
  for (let ahead = 0; ahead < days; ahead++) {
    expected.push((model.usual[origin + ahead] ?? 0) * (season + departure));
    departure *= FADE;
  }
  return expected;
}
