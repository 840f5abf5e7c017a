import { type Day, weekdayIndex } from '../../core/time.ts';
import { DAYS_IN_A_YEAR, dailyDecay, RunningSums, shrunkRatio, type UseHistory } from './series.ts';

const [SUNDAY, CLOSED] = [6, 7];
const WEEK_HALF_LIFE = 60;
/** Days either side: a holiday is the week around a date, measured against the season around it. */
const [HOLIDAY_REACH, SEASON_REACH] = [3, 45];

/** A boiler left running, or a collapse in a silo, should not be expected again in full. */
export const capped = (use: number, usual: number, typical: number): number => Math.min(use, 1.5 * (usual + typical));

/** Scales `usual` by what each weekday, and a closed weekday, has lately used. A closure starts out like a Sunday. */
export function applyWeek(
  { first, use }: UseHistory,
  usual: Float64Array,
  closedDays: ReadonlySet<Day>,
  typical: number,
): void {
  const kindOf = (index: number): number => {
    const weekday = weekdayIndex(first + index);
    return weekday < 5 && closedDays.size > 0 && closedDays.has(first + index) ? CLOSED : weekday;
  };
  const actual = new Float64Array(CLOSED + 1);
  const modelled = new Float64Array(CLOSED + 1);
  const decay = dailyDecay(WEEK_HALF_LIFE);
  for (let index = use.length - 1, weight = 1; index >= 0; index--, weight *= decay) {
    const amount = use[index] ?? Number.NaN;
    if (Number.isNaN(amount)) continue;
    const kind = kindOf(index);
    // Closures are rare, so last year's must still count.
    const remembered = kind === CLOSED ? weight + 0.1 : weight;
    actual[kind] = (actual[kind] ?? 0) + remembered * amount;
    modelled[kind] = (modelled[kind] ?? 0) + remembered * (usual[index] ?? 0);
  }
  const overall = actual.reduce((a, b) => a + b) / modelled.reduce((a, b) => a + b) || 1;
  const factorOf = (kind: number, days: number, towards?: number): number =>
    shrunkRatio((actual[kind] ?? 0) / overall, modelled[kind] ?? 0, days * typical, towards);
  const factors = actual.map((_, kind) =>
    kind === CLOSED ? factorOf(kind, 2, factorOf(SUNDAY, 0.5)) : factorOf(kind, 0.5),
  );
  for (let index = 0; index < usual.length; index++) usual[index] = (usual[index] ?? 0) * (factors[kindOf(index)] ?? 1);
}

/** Scales `usual` by how the same dates went in earlier years: holidays, and the day the boiler is lit. Returns the factors. */
export function applyEarlierYears({ use }: UseHistory, usual: Float64Array, typical: number): Float64Array {
  const factors = new Float64Array(usual.length).fill(1);
  if (usual.length < DAYS_IN_A_YEAR - HOLIDAY_REACH) return factors;
  const [actual, modelled] = [new RunningSums(), new RunningSums()];
  for (let index = 0; index < use.length; index++) {
    const seen = !Number.isNaN(use[index]);
    actual.add(seen ? capped(use[index] ?? 0, usual[index] ?? 0, typical) : 0);
    modelled.add(seen ? (usual[index] ?? 0) : 0);
  }
  for (let index = Math.floor(DAYS_IN_A_YEAR) - HOLIDAY_REACH; index < usual.length; index++) {
    let then = 0;
    let expected = 0;
    let years = 0;
    for (let date = index - DAYS_IN_A_YEAR, weight = 1; date >= -HOLIDAY_REACH; date -= DAYS_IN_A_YEAR, weight *= 0.8) {
      const centre = Math.round(date);
      const season = shrunkRatio(
        actual.around(centre, SEASON_REACH),
        modelled.around(centre, SEASON_REACH),
        10 * typical,
      );
      then += (weight * actual.around(centre, HOLIDAY_REACH)) / season;
      expected += weight * modelled.around(centre, HOLIDAY_REACH);
      years += weight;
    }
    // One year's pattern is half believed; more years, much more.
    const factor = 1 + (years / (years + 1 / Math.max(1, years))) * (shrunkRatio(then, expected, 2 * typical) - 1);
    factors[index] = factor;
    usual[index] = (usual[index] ?? 0) * factor;
  }
  return factors;
}
