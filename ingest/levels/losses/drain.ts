// A false level stands still, and a boiler keeps its pace. A level that falls reading after reading, far faster than
// that, is a burst pipe, a siphon or a generator that runs, and is believed while it goes on.

import type { Run } from '../../../core/model/levels.ts';
import { HOUR } from '../../../core/time.ts';
import { believe, returnTo } from '../estimate/books.ts';
import { expectedUse } from '../estimate/expected-use.ts';
import { takeJump } from '../estimate/jumps.ts';
import { release } from '../estimate/settling.ts';
import { ENOUGH_READINGS, LARGE_CHANGE, LOSS, PASSING, TEST_RUN } from '../parameters.ts';
import { knownFalseLevel, routineEcho } from '../sensor/false-levels.ts';
import { bandOf, isCoarse } from '../sensor/habits.ts';
import { beginStandstill } from '../sensor/standstill.ts';
import type { Belief, Drain, Point, Tracking } from '../state.ts';

function goesOn({ state }: Tracking, drain: Drain, last: Point | null, point: Point, band: number): boolean {
  const hasBegun = drain.marks > 0 || (last?.level ?? 0) < drain.last.level;
  const isRecent = point.time - drain.last.time <= Math.max(PASSING, 2 * (state.interval ?? 0));
  return hasBegun && isRecent && point.level < drain.last.level + band;
}

const lostIn = ({ before, last }: Drain): number => before.level - last.level;

function isSteep(tracking: Tracking, drain: Drain, point: Point): boolean {
  const { most } = expectedUse(tracking, drain.before, point.time - drain.last.time);
  return tracking.vessel.usage === 'standby' || drain.last.level - point.level > most / LOSS.ofMostUse;
}

/** No single fall makes up most of it, as that of a theft between two readings or of an echo would. */
const isGradual = (drain: Drain): boolean => drain.marks >= ENOUGH_READINGS && drain.largest <= lostIn(drain) / 2;

function isLoss(tracking: Tracking, drain: Drain): boolean {
  const { most } = expectedUse(tracking, drain.before, drain.last.time - drain.before.time);
  return (
    isGradual(drain) && lostIn(drain) > Math.max(LOSS.ofMostUse * most, LOSS.ofCapacity * tracking.vessel.capacity)
  );
}

function isLongRun(tracking: Tracking, drain: Drain): boolean {
  const { state, vessel } = tracking;
  if (isGradual(drain) && drain.last.time - drain.first.time >= TEST_RUN) return true;
  const burn = vessel.burnPerHour ?? state.burnPerHour;
  const inTest = burn ? (burn * TEST_RUN) / HOUR : LARGE_CHANGE * vessel.capacity;
  // A slow sensor that does not echo is taken at its first word, unless that is more than a generator burns.
  const isEnough = drain.marks > 1 || (state.interval ?? 0) > TEST_RUN;
  const mostBurnt = (2 * inTest * Math.max(HOUR, state.interval ?? 0)) / TEST_RUN;
  return lostIn(drain) > inTest && isEnough && routineEcho(tracking) === 0 && drain.largest <= mostBurnt;
}

function rateOf({ before, first, last, marks }: Drain): number {
  // The first fall began at an unknown time.
  const from = marks > 1 ? first : before;
  return ((from.level - last.level) * HOUR) / (last.time - from.time);
}

function believeDrain(tracking: Tracking, drain: Drain, source: Belief['source']): void {
  const { state, vessel } = tracking;
  const isReported = state.jump?.reported && state.jump.end > drain.before.time;
  // Its first falls may have been taken for use.
  if (!drain.believed && !isReported) returnTo(tracking, drain.before);
  const before = state.belief ?? drain.before;
  const { last } = drain;
  const fall = before.level - last.level;
  const runs = vessel.usage === 'standby';
  const used = runs ? fall : Math.min(fall, expectedUse(tracking, before, last.time - before.time).mean);
  const loss = { kind: 'loss', start: before.time, end: last.time, quantity: fall - used } as const;
  if (runs) state.burnPerHour = rateOf(drain);
  else takeJump(tracking, { ...loss, before, expected: false, reported: true });
  drain.believed = true;
  release(tracking);
  const belief = believe(tracking, { ...last, variance: state.habits.noise ** 2 }, used, source);
  beginStandstill(tracking, belief, last.level, 'fall');
}

/** A drain can only begin at a reading that was believed. */
function beginDrain({ state: { belief, held } }: Tracking, last: Point | null): Drain | null {
  if (!belief || !last || held.length > 0 || belief.time !== last.time) return null;
  return { before: belief, first: last, last, marks: 0, largest: 0, believed: false };
}

/** Takes a reading that carries a drain on. `last` is the reading before it. */
export function takeAsDrain(tracking: Tracking, last: Point | null, point: Point, source: Belief['source']): boolean {
  const { state, vessel, evidence } = tracking;
  // Chips and pellets slide, and never run out.
  if (vessel.solid) return false;
  const band = Math.max(bandOf(tracking), isCoarse(tracking) ? state.habits.step : 0);
  const drain =
    state.drain && goesOn(tracking, state.drain, last, point, band) ? state.drain : beginDrain(tracking, last);
  state.drain = drain;
  const fall = (drain?.last.level ?? 0) - point.level;
  if (!drain || fall <= band) return false;
  if (!isSteep(tracking, drain, point)) {
    state.drain = null;
    return false;
  }
  // An echo in the middle of a drain is left to be weighed.
  if (knownFalseLevel(tracking, point.level, point.time) || (drain.believed && fall > ENOUGH_READINGS * drain.largest))
    return false;
  if (drain.marks === 0) drain.first = point;
  drain.marks += 1;
  drain.last = point;
  drain.largest = Math.max(drain.largest, fall);
  const isProven = drain.believed || (vessel.usage === 'standby' ? isLongRun : isLoss)(tracking, drain);
  if (!isProven || evidence.excused(drain.before.time, point.time)) return false;
  believeDrain(tracking, drain, source);
  return true;
}

/** The long run that a standby generator is in, if any. */
export function runOf({ state: { drain, burnPerHour }, vessel }: Tracking): Run | null {
  if (vessel.usage !== 'standby' || !drain?.believed) return null;
  return { since: drain.before.time, perHour: burnPerHour ?? 0 };
}
