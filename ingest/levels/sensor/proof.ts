import type { Instant } from '../../../core/clock.ts';
import { DAY } from '../../../core/time.ts';
import { expectedUse, unseenUseOf } from '../estimate/expected-use.ts';
import type { StoryJump } from '../estimate/stories.ts';
import { MISSED_READINGS, NIGHT, OUTAGE, WEEK_DAYS, WEEKEND } from '../parameters.ts';
import type { Belief, LastJump, Point, Standstill, Tracking } from '../state.ts';
import { noiseHasFaded, sinceOf, soundsAlive } from './frozen.ts';
import { bandOf } from './habits.ts';
import { believedUntil } from './health.ts';
import { isOverdue } from './standstill.ts';

// Blame needs evidence. This file says how far the readings prove that no truck came.

/** When the outage began that this reading ends. Such a reading could be anything, so it takes a second to prove it. */
function startOfOutage({ state: { previous, interval } }: Tracking, belief: Belief): Instant | null {
  if (!previous || belief.source === 'manual') return null;
  return belief.time - previous.time > Math.max(OUTAGE, MISSED_READINGS * (interval ?? 0)) ? previous.time : null;
}

/** The last moment at which the sensor, or a dip, is known to have followed the level. */
export function provenUntil(tracking: Tracking, belief: Belief): Instant {
  if (belief.anchor) return belief.anchor.time;
  if (belief.source === 'manual') return belief.time;
  const beforeOutage = startOfOutage(tracking, belief);
  if (beforeOutage !== null) return beforeOutage;
  return believedUntil(tracking.state.sensorHealth, belief.time);
}

/** A reading that stood still and then rises by a fresh order's whole load shows that it hid no use: the boiler was idle. */
function wasIdle(tracking: Tracking, jump: StoryJump): boolean {
  const { standstill } = tracking.state;
  if (!jump.expected || !standstill || noiseHasFaded(tracking, standstill)) return false;
  const { time } = jump.after;
  return tracking.evidence.loads(jump.before.time, time).every(({ from }) => time - from <= WEEK_DAYS * DAY);
}

/** The earliest that the truck behind a rise may have come. While the sensor may have been frozen, that is any time. */
export function earliestArrival(tracking: Tracking, jump: StoryJump, before: Belief): Instant {
  const proven = provenUntil(tracking, before);
  if (before.anchor || startOfOutage(tracking, before) !== null) return proven;
  return before.time - proven > WEEKEND && !wasIdle(tracking, jump) ? proven : before.time;
}

/** What may well be burnt between two of the sensor's readings, and so hide as much of a load. */
export function useBetweenReadings(tracking: Tracking, belief: Belief): number {
  const { mean, spread, most } = expectedUse(tracking, belief, Math.min(OUTAGE, tracking.state.interval ?? 0));
  return Math.min(most, mean + spread);
}

/** Notes that a load of up to `size` may have come unseen before `until`. The largest gap of an order is the one kept. */
export function noteBlind({ state, evidence }: Tracking, until: Instant, size: number): void {
  const earlier = state.blind;
  const stillMatters =
    earlier !== null && earlier.size >= size && evidence.loads(until, until).every(({ from }) => from < earlier.until);
  if (!stillMatters) state.blind = { until, size };
}

/** The load that heavy use could have hidden between two levels. */
function hiddenBetween(tracking: Tracking, before: Belief, after: Point): number {
  const use = expectedUse(tracking, before, after.time - before.time);
  return Math.max(0, Math.min(use.most, use.mean + unseenUseOf(use)) - (before.level - after.level));
}

/** Notes an outage, the time between two dips, or a rise too small to be called a delivery. */
export function noteGap(tracking: Tracking, before: Belief, after: Point): void {
  const unwatched = after.time - before.time > OUTAGE || before.source !== 'sensor';
  const rose = after.level - before.level > bandOf(tracking);
  if (before.anchor) noteBlind(tracking, after.time, 2 * Math.sqrt(before.variance));
  else if (unwatched || rose) noteBlind(tracking, after.time, hiddenBetween(tracking, before, after));
}

/** Low readings that were not believed may have been true after all, and ended by a load. */
export function noteFalseFall(tracking: Tracking, disbelieved: readonly Point[], after: Point): void {
  const [first, last] = [disbelieved[0], disbelieved.at(-1)];
  if (first && last && last.time - first.time >= NIGHT && last.level < after.level)
    noteBlind(tracking, after.time, after.level - last.level);
}

/** An ordered load that is taken back may have come all the same, and have been burnt or stolen since. */
export function noteFalseLoad(tracking: Tracking, jump: LastJump, stoodUntil: Instant): void {
  if (jump.expected && stoodUntil - jump.end >= NIGHT) noteBlind(tracking, stoodUntil, jump.quantity);
}

/** A dip that agrees with a reading that stands still does so too if a load has made up for all that was burnt. */
export function noteStandstillChecked(tracking: Tracking, standstill: Standstill, dip: Point): void {
  const since = sinceOf(standstill);
  const [load] = tracking.evidence.loads(since, dip.time);
  const alive = soundsAlive(tracking, standstill) && !noiseHasFaded(tracking, standstill);
  if (!load || alive || !isOverdue(tracking, standstill, dip.time)) return;
  noteBlind(tracking, dip.time, hiddenBetween(tracking, { ...standstill.start, time: since }, dip));
}
