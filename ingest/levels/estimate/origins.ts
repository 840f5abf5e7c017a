import type { Instant } from '../../../core/clock.ts';
import { HOUR } from '../../../core/time.ts';
import { CLEAR_ODDS, JUMP_IS_FALSE, SAME_LEVEL } from '../parameters.ts';
import { echoRateOf, routineEcho } from '../sensor/false-levels.ts';
import { isLongAndQuiet, noiseHasFaded, oddsOfFrozen } from '../sensor/frozen.ts';
import { isCoarse } from '../sensor/habits.ts';
import { hasFailed } from '../sensor/health.ts';
import type { Belief, Tracking } from '../state.ts';
import { expectedUse } from './expected-use.ts';
import { asUse, likelihoodOfEcho } from './explanations.ts';

/**
 * The last thing that was true, from which held readings are explained. Usually that is the present belief. But the
 * last reading may have been false (`misread`), or all those since the last jump (`false-jump`), or the sensor may
 * have stood still while the level fell (`frozen`). With no belief, nothing is known at all.
 */
export interface Origin {
  kind: 'present' | 'misread' | 'false-jump' | 'frozen';
  belief: Belief | null;
  /** Against the present belief. */
  odds: number;
}

/** The chance that a fault which began at `since` ends just between `last` and `now`. */
const endsNow = (since: Instant, last: Instant, now: Instant): number =>
  Math.max(HOUR, now - last) / Math.max(HOUR, now - since);

function misread(tracking: Tracking, belief: Belief): Origin | null {
  const { previous, standstill } = tracking.state;
  const onlyNothing = standstill?.after === 'start' && belief.level <= SAME_LEVEL * tracking.vessel.capacity;
  if (belief.source === 'heat-meter') return null;
  if (!previous || onlyNothing) return { kind: 'misread', belief: null, odds: JUMP_IS_FALSE.unexpected };
  const use = expectedUse(tracking, previous, belief.time - previous.time);
  const asTaken = asUse(tracking, {
    from: previous,
    to: belief,
    use,
    loads: [],
    during: undefined,
    unproven: undefined,
  });
  const odds = likelihoodOfEcho(tracking, belief) / Math.max(asTaken.likelihood, 1 / tracking.vessel.capacity);
  return { kind: 'misread', belief: previous, odds };
}

/** A fall that a heavy hour could explain may have been an echo that lasted a few readings. */
function misreadFall(tracking: Tracking, now: Instant): Origin | null {
  const { beforeSurprise: belief, previous } = tracking.state;
  const recent = belief && belief.time < (previous?.time ?? 0) && now - belief.time <= 2 * routineEcho(tracking);
  return recent ? { kind: 'misread', belief, odds: echoRateOf(tracking) } : null;
}

function falseJump(tracking: Tracking, belief: Belief, now: Instant): Origin | null {
  const { jump, standstill } = tracking.state;
  if (!jump || standstill?.after !== 'jump' || standstill.checked) return null;
  // A coarse gauge is quiet whether it works or not.
  const lifeless =
    !isCoarse(tracking) && (noiseHasFaded(tracking, standstill) || isLongAndQuiet(tracking, standstill, now));
  const faded = lifeless ? CLEAR_ODDS : 1;
  const chance = JUMP_IS_FALSE[jump.expected ? 'expected' : 'unexpected'];
  const odds = faded * chance * endsNow(jump.end, belief.time, now);
  return { kind: 'false-jump', belief: jump.before, odds };
}

function frozen(tracking: Tracking, belief: Belief, now: Instant): Origin | null {
  const { standstill } = tracking.state;
  if (!standstill || standstill.readings < 2) return null;
  const odds = oddsOfFrozen(tracking, standstill, belief.time) * endsNow(standstill.start.time, belief.time, now);
  return odds > 0 ? { kind: 'frozen', belief: standstill.start, odds } : null;
}

/** `now` is the time of the first held reading. */
export function originsOf(tracking: Tracking, now: Instant): Origin[] {
  const { belief } = tracking.state;
  const present: Origin = { kind: 'present', belief, odds: 1 };
  if (!belief || hasFailed(tracking.state.sensorHealth)) return [present];
  const others = [
    misread(tracking, belief),
    misreadFall(tracking, now),
    falseJump(tracking, belief, now),
    frozen(tracking, belief, now),
  ];
  return [present, ...others.filter((origin) => origin !== null)];
}
