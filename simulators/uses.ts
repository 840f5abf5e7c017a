// What a vessel may feed in place of a building's boiler. Amounts are shares of capacity.
import type { Instant } from '../core/clock.ts';
import type { Random } from '../core/random.ts';
import { DAY, HOUR } from '../core/time.ts';
import { during, type Span, spells } from './spells.ts';

export interface OwnUse {
  /** What the hour that ends at `time` takes. */
  inHour(time: Instant): number;
  /** The long runs that somebody should be told of. */
  runs: Span[];
}

export const PUMP_MONTHS = [5, 6, 7, 8, 9];

/** Tested for half an hour each week. A power cut lasts from eight hours to a day, and the tank from 40 to 80 hours. */
export function generator(random: Random, season: Span): OwnUse {
  const perHour = 1 / random.between(40, 80);
  const runs = spells(random, season, 120, 1 / 3, 1);
  const isTest = (time: Instant): boolean => time % (7 * DAY) === 10 * HOUR;
  return { runs, inHour: (time) => (during(runs, time) ? perHour : isTest(time) ? perHour / 2 : 0) };
}

/** It pumps for ten hours a day in its months, and empties its tank in three to six weeks. */
export function summerPump(random: Random): OwnUse {
  const perHour = 1 / (10 * random.between(21, 42));
  const isPumping = (time: Date): boolean =>
    PUMP_MONTHS.includes(time.getUTCMonth() + 1) && time.getUTCHours() >= 8 && time.getUTCHours() < 18;
  return { runs: [], inHour: (time) => (isPumping(new Date(time)) ? perHour * random.between(0.6, 1.4) : 0) };
}
