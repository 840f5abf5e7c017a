import { isOpenDay, nextOpenDay, slotOn } from '../../contract/slots.ts';
import type { Instant } from '../../core/clock.ts';
import type { Terms } from '../../core/model/orders.ts';
import { type Day, dayOf } from '../../core/time.ts';
import type { UsePath } from '../forecast/use-path.ts';
import { leastToKeep, loadFor, type Situation, smallestLoad } from '../stock/policy.ts';

/** A load is sized on this share of the expected use, so that it still fits after a mild spell. */
const SURE_SHARE_OF_USE = 0.75;
/** A window is followed this far. The forecast reaches further by the days of stock that must remain. */
const FURTHEST_DAYS = 60;

/** The days on which a delivery is both worth making and in time. The site unloads on both. */
export interface DeliveryWindow {
  earliest: Day;
  latest: Day;
  /** The stock outlasts the search, so `latest` is only as far as it went. */
  openEnded: boolean;
}

/** What is in a vessel now, and how it is expected to fall. */
export interface Prospect {
  situation: Situation;
  expected: UsePath;
  now: Instant;
  /** The least and the most that may be in it. */
  lowest: number;
  fullest: number;
}

/** Today, unless the site is closed or its hours are over. */
export function firstUnloadingDay(terms: Terms, now: Instant): Day {
  const today = dayOf(now, terms.timezone);
  return nextOpenDay(terms, now < slotOn(terms, today).to ? today : today + 1);
}

/** The most that may be in the vessel when the site opens on that day. */
function fullestOn({ situation, expected, now, fullest }: Prospect, day: Day): number {
  const used = SURE_SHARE_OF_USE * expected.between(now, slotOn(situation.terms, day).from);
  return Math.max(Math.min(fullest, situation.vessel.unusable), fullest - used);
}

/** What will fit on that day, in the contract's unit and steps. */
export const loadOn = (prospect: Prospect, day: Day): number =>
  loadFor(prospect.situation.vessel, prospect.situation.terms, fullestOn(prospect, day));

function isWorthwhile(prospect: Prospect, day: Day): boolean {
  const { vessel, terms } = prospect.situation;
  return vessel.safeFill - fullestOn(prospect, day) >= smallestLoad(vessel, terms);
}

/** Whether the reserve is still whole when the site closes on that day. */
export function isSafe({ situation, now, lowest }: Prospect, day: Day): boolean {
  const closes = slotOn(situation.terms, day).to;
  return lowest - situation.planned.between(now, closes) >= leastToKeep(situation, closes);
}

/**
 * The window of a vessel with no order. One that is under its reserve already has the first unloading day and no
 * other. Null if no load is worthwhile or needed within the search.
 */
export function windowOf(prospect: Prospect): DeliveryWindow | null {
  const { terms } = prospect.situation;
  const first = firstUnloadingDay(terms, prospect.now);
  let earliest: Day | null = null;
  let latest = first;
  for (let day = first; day <= first + FURTHEST_DAYS; day++) {
    if (!isOpenDay(terms, day)) continue;
    if (!isSafe(prospect, day)) return { earliest: earliest ?? latest, latest, openEnded: false };
    if (earliest === null && isWorthwhile(prospect, day)) earliest = day;
    latest = day;
  }
  return earliest === null ? null : { earliest, latest, openEnded: true };
}
