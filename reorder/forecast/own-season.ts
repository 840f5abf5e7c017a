import { DAYS_IN_A_YEAR, RunningSums, type UseHistory } from './series.ts';
import { BASES, type Weather } from './weather.ts';

const FEWEST_DAYS = 330;
const REACH = 21;
/** Brings use to the size of degree days, which the fit's safeguards assume. */
const MEAN_DEGREE_DAYS = 6;

/** With no temperatures at all, the vessel's use around the same date in other years stands in for the cold. */
export function ownSeason({ first, use }: UseHistory, days: number): Weather | null {
  if (use.length < FEWEST_DAYS) return null;
  const [amounts, counts] = [new RunningSums(), new RunningSums()];
  for (const amount of use) {
    amounts.add(amount || 0);
    counts.add(Number.isNaN(amount) ? 0 : 1);
  }
  const average = amounts.between(0, use.length) / counts.between(0, use.length);
  if (!(average > 0)) return null;
  const season = new Float64Array(use.length + days).map((_, index) => {
    let amount = average;
    let count = 1;
    for (
      let centre = (index % DAYS_IN_A_YEAR) - DAYS_IN_A_YEAR;
      centre < use.length + REACH;
      centre += DAYS_IN_A_YEAR
    ) {
      amount += amounts.around(Math.round(centre), REACH);
      count += counts.around(Math.round(centre), REACH);
    }
    return (MEAN_DEGREE_DAYS * amount) / count / average;
  });
  return {
    first,
    degreeDays: BASES.map(() => season),
    doubt: new Float64Array(season.length),
    yearly: null,
    source: 'earlier-years',
  };
}
