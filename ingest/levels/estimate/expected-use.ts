import type { Vessel } from '../../../core/config/model.ts';
import { DAY } from '../../../core/time.ts';
import type { Belief, Pace, Tracking } from '../state.ts';

// Shares of capacity a day.
/** No boiler is matched with a vessel that it empties in under four days. */
export const FASTEST = 0.25;
/** Use that the record has not shown yet: while little has been burnt, and after that. */
const UNFORESEEN = { early: 0.08, later: 0.03 };
/** How much a day's use may vary on a vessel that is idle, and on one that is new. */
const LEAST_VARIATION = { known: 0.003, unknown: 0.05 };

/** The record says little until it is a week old, and not much until this share of capacity has been burnt. */
const FIRST_DAYS = 7;
const WELL_TRIED = 0.3;
/** The coldest day takes about this share of a year's heating fuel. */
const PEAK_OF_YEAR = 0.01;
/** A boiler can beat its heaviest day so far by this much. */
const ABOVE_PEAK = 1.25;
/** A day's fuel may all burn in ten hours, and an interval may take in a fifth of a day's fuel more than its length. */
export const BUNCHING = { factor: 2.4, extraDays: 0.2 };
/** As shares of a busy day's use: how one day differs from the next, and how far the mean itself may be out. */
const DAILY_VARIATION = 0.7;
const MEAN_ERROR = 0.3;
/** After a quiet week, a day like this share of the peak would still be no surprise. */
const BUSY_OF_PEAK = 0.3;

/** Use is regular when its least day is this share of the mean. */
const REGULAR = 0.5;
/** Over a longer gap between readings, a load may come and be burnt unseen. */
export const OUTAGE = 1.5 * DAY;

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
  if (!belief || state.days.length < FIRST_DAYS) return FASTEST;
  return UNFORESEEN[belief.consumed < WELL_TRIED * vessel.capacity ? 'early' : 'later'];
}

/** `surge` is a daily use that has been seen since `belief`, and is not in its books yet. */
export function expectedUse(tracking: Tracking, belief: Belief | null, elapsed: number, surge = 0): ExpectedUse {
  const { capacity } = tracking.vessel;
  const days = Math.max(0, elapsed) / DAY;
  const rate = rateOf(tracking, belief);
  const peak = Math.max(peakOf(tracking.vessel, belief), surge, rate);
  const leastVariation = LEAST_VARIATION[typeof belief?.books.rate === 'number' ? 'known' : 'unknown'] * capacity;
  const busy = Math.max(rate, BUSY_OF_PEAK * peak, leastVariation);
  const burningDays = Math.min(BUNCHING.factor * days, days + BUNCHING.extraDays);
  // The configured annual use says nothing about any one hour.
  const mean = elapsed > OUTAGE || typeof belief?.books.rate === 'number' ? rate * days : 0;
  return {
    mean,
    spread: Math.sqrt(days * (DAILY_VARIATION * busy) ** 2 + (MEAN_ERROR * mean) ** 2),
    most: Math.min(capacity, (ABOVE_PEAK * peak + unforeseenShare(tracking, belief) * capacity) * burningDays),
    conceivable: FASTEST * capacity * burningDays,
  };
}
