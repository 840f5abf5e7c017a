import { DAY } from '../../../core/time.ts';
import { returnTo } from '../estimate/books.ts';
import { rateOf } from '../estimate/expected-use.ts';
import { MARKS, OFF_GRID } from '../parameters.ts';
import type { Standstill, Tracking } from '../state.ts';
import { soundsAlive } from './frozen.ts';
import { bandOf, isClean, isCoarse } from './habits.ts';
import { hasFailed } from './health.ts';

const isWhole = (count: number): boolean => Math.abs(count - Math.round(count)) < OFF_GRID;

/** A gauge that has never fallen, and has only rested on the marks of a few equal parts, may have such steps. */
export function possibleStep({ state, vessel }: Tracking, { after, travel, reading }: Standstill): number {
  if (travel > 0 || state.habits.moves.length > 0 || state.habits.noise > 0) return 0;
  const shown = after === 'jump' && state.jump ? [state.jump.before.level, reading] : [reading];
  const isOnMarks = (step: number): boolean => shown.every((level) => isWhole(level / step));
  const parts = Array.from({ length: MARKS.most - MARKS.fewest + 1 }, (_, index) => MARKS.fewest + index);
  return parts.map((count) => vessel.capacity / count).find(isOnMarks) ?? 0;
}

function isLikelyStep(tracking: Tracking, standstill: Standstill, fall: number, rest: number): boolean {
  const { state, vessel } = tracking;
  const { start } = standstill;
  const share = fall / vessel.capacity;
  if (1 / share > MARKS.most + 1) return true;
  if (1 / share < MARKS.fewest - OFF_GRID) return false;
  const onGrid = isWhole(start.level / fall) && isWhole(1 / share);
  if (onGrid && (standstill.travel === 0 || rest >= DAY)) return true;
  if (soundsAlive(tracking, standstill)) return false;
  // Uneven marks cannot be told from a theft, unless that much use was expected or it has happened before.
  const expected = rateOf(tracking, null) * (rest / DAY) >= fall / 4;
  return rest >= DAY && (expected || state.jump?.kind === 'loss');
}

/**
 * A gauge that has only ever repeated itself, and now repeats a lower value, may have shown its first step.
 * Without this, every dial would start its life with a theft.
 */
export function recogniseFirstStep(tracking: Tracking): void {
  const { state } = tracking;
  const { habits, standstill, belief, held } = state;
  const [first, second] = held;
  if (habits.moves.length > 0 || !standstill || !belief || !first || !second || !isClean(tracking)) return;
  const fall = standstill.reading - first.level;
  const band = bandOf(tracking);
  if (hasFailed(state.sensorHealth) || fall <= band || Math.abs(second.level - first.level) > band) return;
  if (!isLikelyStep(tracking, standstill, fall, first.time - standstill.start.time)) return;
  habits.step = fall;
  // The days that it stood still were not days without use.
  if (isCoarse(tracking)) returnTo(tracking, { ...belief, books: standstill.start.books });
}
