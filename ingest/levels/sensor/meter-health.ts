// Tells a meter that has stopped from a boiler that has.

import type { Instant } from '../../../core/clock.ts';
import { dipTolerance } from '../../../core/model/levels.ts';
import { DAY } from '../../../core/time.ts';
import { rebookSince } from '../estimate/books.ts';
import { isRegular } from '../estimate/expected-use.ts';
import {
  DAYS_STILL,
  HARDLY_COLD,
  LONG_STANDSTILL,
  PLAINLY_COLD,
  RANGE_DEVIATIONS,
  SMALLEST_CHANGE,
} from '../parameters.ts';
import type { Belief, Meter, Point, Tracking } from '../state.ts';
import { coldOfWeek, openDays, turnedWarm, useAtPace } from './frozen.ts';
import { hasFailed, nextHealth, type Sign } from './health.ts';

function signOfRest(tracking: Tracking, base: Belief, now: Instant): Sign {
  const { vessel, evidence } = tracking;
  const heats = vessel.usage === 'heating';
  // In warm weather a still meter is an idle boiler. Where the weather is unknown, it may be either.
  if (now - base.time < DAY || (heats && coldOfWeek(tracking, now) < HARDLY_COLD)) return 'rests';
  const stopped =
    base.source !== 'manual' &&
    openDays(tracking, base.time, now) >= DAYS_STILL &&
    isRegular(base.books) &&
    useAtPace(tracking, base, now) >= SMALLEST_CHANGE * vessel.capacity &&
    (!heats || (coldOfWeek(tracking, now) >= PLAINLY_COLD && !turnedWarm(tracking, base.time, now))) &&
    !evidence.excused(base.time, now);
  return stopped ? 'stuck' : 'overdue';
}

/** Brings the meter's health up to date with a reading that counted nothing since `base`. */
export function judgeStillMeter(tracking: Tracking, meter: Meter, base: Belief, now: Instant): void {
  const hadFailed = hasFailed(meter.health);
  meter.health = nextHealth(meter.health, signOfRest(tracking, base, now), now);
  // The days that it stood still were not days without use.
  if (hasFailed(meter.health) && !hadFailed) rebookSince(tracking, base, null);
}

/** What the meter may have left uncounted, now that it counts again. */
export function mayHaveMissed(tracking: Tracking, { base, health }: Meter, now: Instant): number {
  if (!base) return 0;
  // Use that went on in warm weather, such as hot water, did not stop for the weather.
  const stoppedUnexplained = now - base.time >= LONG_STANDSTILL && coldOfWeek(tracking, base.time) < HARDLY_COLD;
  return hasFailed(health) || stoppedUnexplained ? useAtPace(tracking, base, now) : 0;
}

/** A dip beside a meter that is not believed says what was burnt since `base`, and so whether the meter has stopped. */
export function judgeMeterByDip(tracking: Tracking, meter: Meter, base: Belief, before: Belief, dip: Point): void {
  const tolerance = dipTolerance(tracking.vessel, 0);
  const shortfall = before.level - dip.level;
  const error = RANGE_DEVIATIONS * Math.sqrt(before.variance) + tolerance / 2;
  if (before.source === 'heat-meter') rebookSince(tracking, base, shortfall < -error ? null : Math.max(0, shortfall));
  // A dip soon after the one that showed it stuck cannot show it right.
  const vouches =
    !hasFailed(meter.health) || base.source !== 'manual' || useAtPace(tracking, base, dip.time) > tolerance;
  if (shortfall > error) meter.health = nextHealth(meter.health, 'stuck', dip.time);
  else if (vouches) meter.health = nextHealth(meter.health, 'checked', dip.time);
}
