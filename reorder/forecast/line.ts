import { USUAL_BASE, type Weather } from './weather.ts';

/** Daily use as a constant plus so much for each degree day. Neither part is negative. */
export interface Line {
  constant: number;
  slope: number;
  base: number;
  error: number;
}

/** A belief held before any measurement, worth `weight` days of them. */
export interface Prior {
  constant: number;
  slope: number;
  weight: number;
}

// The prior is entered as observations on a warm day and on a cold one.
const PRIOR_DEGREE_DAYS = [0, 10];

function fitAt(
  base: number,
  x: Float64Array | null,
  y: Float64Array,
  weights: Float64Array,
  prior: Prior | null,
): Line {
  // Declared one by one: V8 boxes numbers that came out of an array, which makes this loop three times slower.
  let n = 0;
  let sx = 0;
  let sy = 0;
  let sxx = 0;
  let sxy = 0;
  let syy = 0;
  for (let index = 0; index < y.length; index++) {
    const weight = weights[index] ?? 0;
    if (weight === 0) continue;
    const cold = x?.[index] ?? 0;
    const use = y[index] ?? 0;
    n += weight;
    sx += weight * cold;
    sy += weight * use;
    sxx += weight * cold * cold;
    sxy += weight * cold * use;
    syy += weight * use * use;
  }
  for (const cold of prior ? PRIOR_DEGREE_DAYS : []) {
    const weight = (prior?.weight ?? 0) / PRIOR_DEGREE_DAYS.length;
    const use = (prior?.constant ?? 0) + (prior?.slope ?? 0) * cold;
    n += weight;
    sx += weight * cold;
    sy += weight * use;
    sxx += weight * cold * cold;
    sxy += weight * cold * use;
    syy += weight * use * use;
  }
  // The added term keeps a summer with hardly any cold from implying a wild slope.
  let slope = Math.max(0, (sxy - (sx * sy) / n) / (sxx - (sx * sx) / n + 10));
  let constant = (sy - slope * sx) / n;
  if (constant < 0) [constant, slope] = [0, sxy / sxx];
  const error =
    syy - 2 * (constant * sy + slope * sxy) + constant ** 2 * n + 2 * constant * slope * sx + slope ** 2 * sxx;
  return { constant, slope, base, error };
}

/** Weighted least squares at each base temperature; the best wins. `offset` is the first day's place in the weather. */
export function fitLine(
  weather: Weather | null,
  offset: number,
  y: Float64Array,
  weights: Float64Array,
  prior: Prior | null,
  chooseBase: boolean,
): Line {
  const at = (base: number): Line =>
    fitAt(base, weather?.degreeDays[base]?.subarray(offset) ?? null, y, weights, prior);
  if (!weather || !chooseBase) return at(USUAL_BASE);
  return weather.degreeDays.map((_, base) => at(base)).reduce((best, line) => (line.error < best.error ? line : best));
}
