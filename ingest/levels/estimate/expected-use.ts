import type { Vessel } from '../../../core/config/model.ts';
import { DAY } from '../../../core/time.ts';
import {
  ABOVE_PEAK,
  BUNCHING,
  DAILY_VARIATION,
  FASTEST,
  LEAST_SCATTER,
  OUTAGE,
  PEAK_OF_YEAR,
  RATE_ERROR,
  REGULAR,
  UNFORESEEN,
  WEEK_DAYS,
  WELL_TRIED,
} from '../parameters.ts';
import type { Belief, Pace, Tracking } from '../state.ts';

/** What may be burnt in an interval. */
export interface ExpectedUse {
  mean: number;
  /** The standard deviation about the mean. */
  spread: number;
  /** The most that this boiler could take, and the most that any could. */
  most: number;
  conceivable: number;
}

export const isRegular = ({ least, rate }: Pace): boolean => (least ?? 0) > REGULAR * (rate ?? 0);

/** No more can be burnt than the vessel holds. */
export function limitedTo(use: ExpectedUse, level: number): ExpectedUse {
  return {
    ...use,
    mean: Math.min(use.mean, level),
    spread: Math.min(use.spread, level),
    most: Math.min(use.most, level),
  };
}

/** How much more than expected may have been burnt unseen. After a quiet week, the heating may have come on. */
export const unseenUseOf = ({ mean, spread, most }: ExpectedUse): number => Math.max(2 * spread, (most - mean) / 2);

export const rateOf = ({ vessel }: Tracking, belief: Belief | null): number =>
  belief?.books.rate ?? (vessel.annualUse ?? 0) / 365;

/** The heaviest day's use so far, or that the annual use leads one to expect. */
export const peakOf = ({ usage, annualUse = 0 }: Vessel, belief: Belief | null): number =>
  Math.max(belief?.books.peak ?? 0, usage === 'heating' ? PEAK_OF_YEAR * annualUse : 0);

function unforeseenShare({ state, vessel }: Tracking, belief: Belief | null): number {
  if (!belief || state.days.length < WEEK_DAYS) return FASTEST;
  return UNFORESEEN[belief.consumed < WELL_TRIED * vessel.capacity ? 'early' : 'later'];
}

/** `surge` is a daily use that has been seen since `belief`, and is not in its books yet. */
export function expectedUse(tracking: Tracking, belief: Belief | null, elapsed: number, surge = 0): ExpectedUse {
  const { capacity } = tracking.vessel;
  const days = Math.max(0, elapsed) / DAY;
  const rate = rateOf(tracking, belief);
  const peak = Math.max(peakOf(tracking.vessel, belief), surge, rate);
  const busy = Math.max(rate, LEAST_SCATTER * capacity);
  const burningDays = Math.min(BUNCHING.factor * days, days + BUNCHING.extraDays);
  // The configured annual use says nothing about any one hour.
  const mean = elapsed > OUTAGE || typeof belief?.books.rate === 'number' ? rate * days : 0;
  return {
    mean,
    spread: Math.sqrt(days * (DAILY_VARIATION * busy) ** 2 + (RATE_ERROR * mean) ** 2),
    most: Math.min(capacity, (ABOVE_PEAK * peak + unforeseenShare(tracking, belief) * capacity) * burningDays),
    conceivable: FASTEST * capacity * burningDays,
  };
}
