import { clamp } from '../../core/numbers.ts';
import type { Day } from '../../core/time.ts';

export interface UseHistory {
  first: Day;
  /** One figure a day, up to the day before the forecast; NaN where unknown. */
  use: Float64Array;
}

export const DAYS_IN_A_YEAR = 365.25;

export const dailyDecay = (halfLife: number): number => 0.5 ** (1 / halfLife);

/** A ratio pulled towards `towards`, as if `weight` more had been seen at exactly that ratio. */
export function shrunkRatio(actual: number, modelled: number, weight: number, towards = 1): number {
  return modelled + weight > 0 ? (actual + weight * towards) / (modelled + weight) : towards;
}

/** Sums over any run of days in constant time. */
export class RunningSums {
  private readonly sums = [0];

  add(value: number): void {
    this.sums.push((this.sums[this.sums.length - 1] ?? 0) + value);
  }

  /** From `from` up to and excluding `to`, as far as there are days. */
  between(from: number, to: number): number {
    const last = this.sums.length - 1;
    return (this.sums[clamp(to, 0, last)] ?? 0) - (this.sums[clamp(from, 0, last)] ?? 0);
  }

  around(centre: number, reach: number): number {
    return this.between(centre - reach, centre + reach + 1);
  }
}
