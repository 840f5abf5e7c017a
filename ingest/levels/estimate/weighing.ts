import {
  CLEAR_ODDS,
  CLOSEST_LOOKS,
  ENOUGH_READINGS,
  HOLD,
  LARGE_CHANGE,
  LONG_SPELL,
  NEAR_END,
  PASSING,
  SAME_LEVEL,
  TRYING_OUT,
  WHEN_EXPECTED,
} from '../parameters.ts';
import { falseLevelsAt, knownFalseLevel, routineEcho } from '../sensor/false-levels.ts';
import { bandOf, resolutionOf } from '../sensor/habits.ts';
import { hasFailed } from '../sensor/health.ts';
import type { Point, Suspicion, Tracking } from '../state.ts';
import { expectedUse } from './expected-use.ts';
import { jumpsOf, type Story, type StoryJump } from './stories.ts';

export const isTryingOut = ({ state }: Tracking, time: number): boolean => time - (state.startedAt ?? 0) < TRYING_OUT;

/** The true readings of a story from one of them on. */
const trueFrom = ({ explanations }: Story, index: number): Point[] =>
  explanations.slice(index).filter(({ kind }) => kind !== 'false');

const spanOf = (points: readonly Point[]): number => (points.at(-1)?.time ?? 0) - (points[0]?.time ?? 0);

function isSeenAgain(tracking: Tracking, points: readonly Point[]): boolean {
  if (points.length === 2) return spanOf(points) >= PASSING;
  return points.length > 2 && (spanOf(points) >= CLOSEST_LOOKS || isTryingOut(tracking, points.at(-1)?.time ?? 0));
}

/** Whether a jump is large enough to be a delivery or a theft, rather than the sensor or the boiler. */
export function isSignificant(tracking: Tracking, jump: StoryJump): boolean {
  const { state, vessel } = tracking;
  if (jump.kind === 'rise') return jump.quantity >= (jump.expected ? bandOf(tracking) : resolutionOf(tracking));
  const { most } = expectedUse(tracking, state.belief, jump.after.time - jump.before.time);
  const unexplained = jump.before.level - jump.after.level - most / 2;
  return unexplained >= Math.max(LARGE_CHANGE * vessel.capacity, resolutionOf(tracking));
}

/** A false level stands still, so one that falls with use is true. */
const hasMoved = (tracking: Tracking, points: readonly Point[]): boolean =>
  (points[0]?.level ?? 0) - (points.at(-1)?.level ?? 0) > 2 * bandOf(tracking);

/** A sensor that has stood at a false level for hours may hop to another, and stand there as long. */
const mayHop = (tracking: Tracking, time: number): boolean =>
  falseLevelsAt(tracking, time).some(({ longest }) => longest >= LONG_SPELL);

/** Whether the new level is more than this sensor's false spells have been. */
function outlastsEchoes(tracking: Tracking, jump: StoryJump, since: readonly Point[]): boolean {
  const { level, time } = jump.after;
  if (!jump.expected && mayHop(tracking, time) && spanOf(since) < 2 * HOLD) return false;
  const known = knownFalseLevel(tracking, level, time);
  if (hasMoved(tracking, since)) return true;
  if (jump.expected) {
    const wait = Math.max(WHEN_EXPECTED * routineEcho(tracking), known?.longest ?? 0);
    return spanOf(since) >= Math.min(HOLD, wait);
  }
  // A level that has misled before is only believed once it moves.
  const notorious = known !== undefined && known.longest >= LONG_SPELL;
  return !notorious && spanOf(since) >= routineEcho(tracking);
}

const isAtBottom = ({ vessel }: Tracking, { before, after }: Pick<StoryJump, 'before' | 'after'>): boolean =>
  after.level <= NEAR_END * vessel.capacity && before.level - after.level > NEAR_END * vessel.capacity;

function isRipe(tracking: Tracking, story: Story, jump: StoryJump): boolean {
  const { vessel } = tracking;
  const since = trueFrom(story, jump.last);
  const moves = trueFrom(story, jump.first);
  const tryingOut = isTryingOut(tracking, jump.after.time);
  if (jump.kind === 'rise') {
    const small =
      !jump.expected && jump.quantity < Math.max(LARGE_CHANGE * vessel.capacity, 1.5 * resolutionOf(tracking));
    const waits = small && !tryingOut && isSignificant(tracking, jump) && spanOf(since) < HOLD;
    return isSeenAgain(tracking, since) && outlastsEchoes(tracking, jump, since) && !waits;
  }
  if (!isSignificant(tracking, jump)) return moves.length > 1 || tryingOut;
  if (tryingOut && moves.length >= ENOUGH_READINGS) return true;
  if (!isSeenAgain(tracking, since) || !outlastsEchoes(tracking, jump, since)) return false;
  return hasMoved(tracking, since) || spanOf(since) >= (isAtBottom(tracking, jump) ? 2 * HOLD : HOLD);
}

/** A reading of nothing, where use cannot have emptied the vessel, is never believed without a dip. */
function fellToNothing(tracking: Tracking, story: Story): boolean {
  const { belief, held, habits } = tracking.state;
  const lastAbove = held.findLastIndex(({ level }) => level > SAME_LEVEL * tracking.vessel.capacity);
  const first = held[lastAbove + 1];
  if (!belief || !first) return false;
  // It is the moment of the fall that counts, however much could have been burnt since.
  const before = story.explanations.slice(0, lastAbove + 1).findLast(({ kind }) => kind !== 'false') ?? belief;
  const use = expectedUse(tracking, belief, first.time - before.time);
  return before.level - use.most - habits.step > resolutionOf(tracking);
}

/** On a sensor that often echoes, the one reading that seems to end a false spell may be the echo itself. */
function restsOnOneEcho(tracking: Tracking, { explanations }: Story): boolean {
  const disbelieved = explanations.filter(({ kind }) => kind === 'false').length;
  return routineEcho(tracking) > 0 && disbelieved >= ENOUGH_READINGS && explanations.length - disbelieved === 1;
}

/** Whether a load that the site has vouched for should have shown between those times. */
const spansNote = ({ evidence }: Tracking, since: number, until: number): boolean =>
  evidence.loads(since, until).some(({ noted, from, to }) => noted && (from + to) / 2 > since && to <= until);

/** Whether the best story is sure enough to act on. */
export function isSettled(tracking: Tracking, [best, ...others]: readonly Story[]): boolean {
  const last = best?.explanations.at(-1);
  if (!best || !last || last.kind === 'false') return false;
  const believed = trueFrom(best, 0);
  const jumps = jumpsOf(best);
  const jump = jumps.at(-1);
  const toNothing = fellToNothing(tracking, best);
  const since = best.origin.belief?.time ?? last.time;
  if ((jump || toNothing) && tracking.evidence.excused(since, last.time)) return believed.length > 1;
  if (toNothing) return false;
  if (jump) return isRipe(tracking, best, jump);
  // One reading is not enough to deny a note.
  if (believed.length === 1 && spansNote(tracking, since, last.time)) return false;
  const doubted =
    best.origin.kind !== 'present' ||
    hasFailed(tracking.state.sensorHealth) ||
    (!best.origin.belief && last.level <= SAME_LEVEL * tracking.vessel.capacity);
  if (doubted) return believed.length > 1 && spanOf(believed) >= routineEcho(tracking);
  if (restsOnOneEcho(tracking, best)) return false;
  const rival = others.find(({ explanations }) => explanations.at(-1)?.kind === 'false');
  return believed.length > 2 || best.score - (rival?.score ?? Number.NEGATIVE_INFINITY) >= Math.log(CLEAR_ODDS);
}

/** What people should be told while the readings are still held. */
export function suspicionOf(tracking: Tracking, best: Story): Suspicion | null {
  const { state, vessel, evidence } = tracking;
  const { belief, held } = state;
  const newest = held.at(-1);
  if (!belief || !newest || evidence.excused(belief.time, newest.time)) return null;
  const atBottom = held.slice(held.findLastIndex((after) => !isAtBottom(tracking, { before: belief, after })) + 1);
  if (isSeenAgain(tracking, atBottom) && spanOf(atBottom) >= routineEcho(tracking))
    return { kind: 'dropout', before: belief, after: newest };

  const jump = jumpsOf(best).at(-1);
  // Chips and pellets bridge and collapse; nobody siphons them.
  if (jump?.kind !== 'loss' || vessel.solid || belief.source === 'manual' || belief.source === 'heat-meter')
    return state.suspicion;
  const since = trueFrom(best, jump.last);
  const stands =
    since.at(-1)?.time === newest.time &&
    !isAtBottom(tracking, jump) &&
    isSignificant(tracking, jump) &&
    isSeenAgain(tracking, since) &&
    outlastsEchoes(tracking, jump, since);
  return stands ? { kind: 'theft', before: jump.before, after: jump.after } : state.suspicion;
}
