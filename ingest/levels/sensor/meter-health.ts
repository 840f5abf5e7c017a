// Tells a meter that has stopped from a boiler that has.

import type { Instant } from '../../../core/clock.ts';
import { DAY, dayOf } from '../../../core/time.ts';
import { isRegular } from '../estimate/expected-use.ts';
import { DAYS_FOR, HARDLY_COLD, MATTERS, PLAINLY_COLD } from '../parameters.ts';
import type { Belief, Meter, Tracking } from '../state.ts';
import { coldOfWeek, openDays, turnedWarm } from './frozen.ts';
import { hasFailed, nextHealth, type Sign } from './health.ts';

/** What would have been burnt since the count stopped, had use gone on as before. */
export const uncountedSince = (tracking: Tracking, { books, time }: Belief, now: Instant): number =>
  (books.rate ?? 0) * openDays(tracking, time, now);

function signOfRest(tracking: Tracking, base: Belief, now: Instant): Sign {
  const { vessel, evidence } = tracking;
  const heats = vessel.usage === 'heating';
  // In warm weather a still meter is an idle boiler. Where the weather is unknown, it may be either.
  if (now - base.time < DAY || (heats && coldOfWeek(tracking, now) < HARDLY_COLD)) return 'rests';
  const stopped =
    base.source !== 'manual' &&
    openDays(tracking, base.time, now) >= DAYS_FOR.useNeverPaused &&
    isRegular(base.books) &&
    uncountedSince(tracking, base, now) >= MATTERS.liquid * vessel.capacity &&
    (!heats || (coldOfWeek(tracking, now) >= PLAINLY_COLD && !turnedWarm(tracking, base.time, now))) &&
    !evidence.excused(base.time, now);
  return stopped ? 'stuck' : 'overdue';
}

export function noteMeterSign({ state, vessel, findings }: Tracking, meter: Meter, sign: Sign, time: Instant): void {
  const { base, health } = meter;
  meter.health = nextHealth(health, sign, time);
  if (!base || !state.belief || hasFailed(health) || !hasFailed(meter.health)) return;
  // The days that it stood still were not days without use.
  const firstDay = dayOf(base.books.time, vessel.timezone);
  findings.forget(time, firstDay);
  state.days = state.days.filter(({ day }) => day < firstDay);
  state.belief = { ...state.belief, books: base.books };
}

/** Brings the meter's health up to date with a reading that counted nothing. */
export function judgeStillMeter(tracking: Tracking, meter: Meter, now: Instant): void {
  noteMeterSign(tracking, meter, meter.base ? signOfRest(tracking, meter.base, now) : 'rests', now);
}
