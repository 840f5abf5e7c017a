import type { Instant } from '../../../core/clock.ts';
import { believe, returnTo } from '../estimate/books.ts';
import { expectedUse } from '../estimate/expected-use.ts';
import { reportJump, retractSince } from '../estimate/jumps.ts';
import { AT_ONCE, ENOUGH_READINGS, GAUGE_ERROR, LARGE_CHANGE, UNEVEN_STEPS } from '../parameters.ts';
import type { Belief, Point, Standstill, Tracking } from '../state.ts';
import { isEmpty, looksFrozen, missingUse, noiseHasFaded, soundsAlive } from './frozen.ts';
import { bandOf, hollowOf, isCoarse, learnStep } from './habits.ts';
import { LIVE, nextHealth, type Sign } from './health.ts';

export function beginStandstill(tracking: Tracking, start: Belief, reading: number, after: Standstill['after']): void {
  const { state } = tracking;
  const { noise, roughness } = state.habits;
  state.standstill = {
    start,
    reading,
    readings: 1,
    mean: reading,
    travel: 0,
    noise,
    roughness,
    band: bandOf(tracking),
    after,
    checked: null,
  };
  noteSign(tracking, 'moves', start.time);
}

export function endStandstill({ state }: Tracking): void {
  state.standstill = null;
  state.sensorHealth = LIVE;
}

export function noteSign({ state }: Tracking, sign: Sign, time: Instant): void {
  state.sensorHealth = nextHealth(state.sensorHealth, sign, time);
}

/** The days that a coarse gauge stood still were not days without use, followed by a heavy one. */
function spreadFirstStep(tracking: Tracking, start: Belief, belief: Belief): Belief {
  returnTo(tracking, start);
  return believe(tracking, belief, start.level - belief.level, belief.source);
}

/** Notes a believed reading that was no jump: it either shows that the level has fallen, or stands still. */
export function followStandstill(tracking: Tracking, belief: Belief, reading: number): void {
  const { state } = tracking;
  const { standstill } = state;
  if (!standstill) {
    beginStandstill(tracking, belief, reading, state.previous ? 'fall' : 'start');
    return;
  }
  const fall = standstill.start.level - belief.level;
  const band = Math.max(standstill.band, bandOf(tracking));
  // A frozen reading does not wander upwards either. A gauge that slips back a step proves nothing.
  if (fall < -band && state.habits.step === 0) {
    beginStandstill(tracking, belief, reading, 'fall');
    return;
  }
  // A reading that froze near the edge of the band would sooner or later cross it by noise alone.
  const byNoise = standstill.mean - belief.level <= band && isOverdue(tracking, standstill, belief.time);
  if (fall <= band || byNoise) {
    standstill.mean += (reading - standstill.mean) / (standstill.readings + 1);
    standstill.travel += Math.abs(reading - standstill.reading);
    standstill.reading = reading;
    standstill.readings += 1;
    if (noiseHasFaded(tracking, standstill)) standstill.hasFaded = true;
    return;
  }
  const move = standstill.reading - reading;
  const gradual = move < AT_ONCE * fall || move <= standstill.band;
  const wasCoarse = isCoarse(tracking);
  learnStep(tracking, gradual ? 0 : move, standstill.readings > 1);
  const turnedOutCoarse = !wasCoarse && isCoarse(tracking);
  beginStandstill(
    tracking,
    turnedOutCoarse ? spreadFirstStep(tracking, standstill.start, belief) : belief,
    reading,
    'fall',
  );
}

/** Stops believing the sensor, and goes back to before it stood still, or before the jump that took it there. */
export function freeze(tracking: Tracking, standstill: Standstill, doubtsJump: boolean): void {
  const { jump } = tracking.state;
  const lastTrue = doubtsJump && standstill.after === 'jump' && jump ? jump.before : standstill.start;
  retractSince(tracking, lastTrue);
  returnTo(tracking, lastTrue);
  noteSign(tracking, 'stuck', lastTrue.time);
}

function signOf(tracking: Tracking, standstill: Standstill, now: Instant): Sign {
  if (looksFrozen(tracking, standstill, now)) return 'stuck';
  const doubted =
    standstill.checked !== null ||
    noiseHasFaded(tracking, standstill, ENOUGH_READINGS) ||
    (standstill.hasFaded && !soundsAlive(tracking, standstill)) ||
    isOverdue(tracking, standstill, now);
  return doubted ? 'overdue' : 'rests';
}

/** Brings the sensor's health up to date with a reading that stood still. */
export function judgeStandstill(tracking: Tracking, now: Instant): void {
  const { standstill, jump } = tracking.state;
  if (!standstill || standstill.start.time === now) return;
  const sign = signOf(tracking, standstill, now);
  if (sign === 'stuck') freeze(tracking, standstill, !jump?.expected);
  else noteSign(tracking, sign, now);
}

/** The sensor was right after all: the vessel was idle, and any jump before that was real. */
export function unfreeze(tracking: Tracking, standstill: Standstill, time: Instant): void {
  const { state } = tracking;
  const { belief, jump } = state;
  const { start } = standstill;
  const untouched = belief !== null && belief.time <= start.time;
  noteSign(tracking, 'moves', start.time);
  if (untouched && jump && belief.time < jump.end) reportJump(tracking, jump);
  if (untouched) returnTo(tracking, start);
  believe(tracking, { ...start, time }, untouched ? 0 : null, start.source);
}

/** What a reading says of a sensor that was called frozen. */
export function sinceFrozen(
  tracking: Tracking,
  standstill: Standstill,
  last: Point,
  point: Point,
): 'stuck' | 'alive' | 'moved' {
  const fall = standstill.reading - point.level;
  const band = Math.max(standstill.band, bandOf(tracking));
  if (Math.abs(fall) <= band) return 'stuck';
  // Once a dip has found the level elsewhere, a reading near the stuck one does not show that to have been right.
  if (tracking.state.belief?.source === 'manual') return 'moved';
  const use = expectedUse(tracking, standstill.start, point.time - last.time);
  const step = UNEVEN_STEPS * tracking.state.habits.step;
  const fromThere = Math.abs(last.level - standstill.reading) <= band;
  return fromThere && fall > 0 && fall <= 2 * band + step + use.mean + 2 * use.spread ? 'alive' : 'moved';
}

/** Whether so much should have been burnt since the reading last moved that it may be frozen. */
export function isOverdue(tracking: Tracking, standstill: Standstill, now: Instant): boolean {
  const { state, vessel } = tracking;
  if (isEmpty(tracking, standstill.start.level)) return false;
  if (noiseHasFaded(tracking, standstill)) return true;
  const { step } = state.habits;
  const hidden = isCoarse(tracking) ? UNEVEN_STEPS * step : standstill.band + Math.max(step, hollowOf(tracking));
  const noticeable = (soundsAlive(tracking, standstill) ? LARGE_CHANGE : GAUGE_ERROR) * vessel.capacity;
  return missingUse(tracking, standstill, now) > Math.max(noticeable, hidden);
}
