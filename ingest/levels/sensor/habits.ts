import { median } from '../../../core/numbers.ts';
import { DAY } from '../../../core/time.ts';
import {
  CLEAN_NOISE,
  COARSE_STEP,
  FINEST_CREEP,
  GAUGE_ERROR,
  LARGE_CHANGE,
  LEARNING,
  LEAST_SCATTER,
  NOISE,
  OUTLIER,
  READINGS_TO_LEARN,
  SAME_LEVEL,
  SMALLEST_CHANGE,
  SPARSE,
  UNEVEN_STEPS,
  UNUSUAL,
} from '../parameters.ts';
import type { Habits, Point, Tracking } from '../state.ts';

/** The mean of a difference's positive part, in standard deviations of Gaussian noise. */
const UPWARD_MEAN = 0.564;

function learnDrift(habits: Habits, { time, level }: Point, jumped: boolean): void {
  const { swing } = habits;
  if (swing && time - swing.since < DAY) {
    swing.lowest = jumped ? level : Math.min(swing.lowest, level);
    swing.rise = Math.max(swing.rise, level - swing.lowest);
    return;
  }
  const seen = Math.max(0, (swing?.rise ?? 0) - UNUSUAL * habits.noise);
  // Heavy use hides the drift, so it is forgotten slowly.
  habits.drift += LEARNING[seen > habits.drift ? 'fast' : 'slow'] * (seen - habits.drift);
  habits.swing = { since: time, lowest: level, rise: 0 };
}

/** Learns the sensor from its upward moves: fuel only falls, so those are noise whatever the use. */
export function learnNoise({ state: { habits }, vessel }: Tracking, point: Point): void {
  const { last } = habits;
  habits.last = point;
  if (!last) return;
  const change = point.level - last.level;
  const size = Math.abs(change);
  const cap = Math.max(OUTLIER * habits.noise, SAME_LEVEL * vessel.capacity);
  const flicker = habits.step > 0 && size > habits.step / 2;
  const filling = habits.climbing && change > 2 * SAME_LEVEL * vessel.capacity;
  habits.climbing = change > cap || filling;
  const jumped = flicker || filling || size > Math.max(2 * cap, LARGE_CHANGE * vessel.capacity);
  habits.samples += 1;
  learnDrift(habits, point, jumped || size > 2 * cap);
  if (jumped) return;
  const upward = Math.min(Math.max(0, change), cap);
  habits.noise += Math.max(1 / (habits.samples + 2), LEARNING.slow) * (upward / UPWARD_MEAN - habits.noise);
  habits.wobble += LEARNING.fast * (size - habits.wobble);
  const bend = Math.abs(change - habits.change);
  habits.roughness +=
    LEARNING.slow *
    (Math.min(bend, habits.roughness + Math.max(habits.roughness, NOISE.lively * vessel.capacity) / 2) -
      habits.roughness);
  habits.change = change;
  if (size > 0) habits.finest = Math.min(FINEST_CREEP * (habits.finest ?? size), size);
}

/** The smallest recent fall. The gauge's step, if it has one, is no larger. */
export function grainOf({ moves }: Habits): number {
  let smallest = moves[0]?.size ?? 0;
  for (const { size } of moves) smallest = Math.min(smallest, size);
  return smallest;
}

/** A gauge has steps if it never falls gradually, and mostly rests between one fall and the next. */
export function learnStep({ state: { habits } }: Tracking, size: number, afterRest: boolean): void {
  habits.moves.push({ size, afterRest });
  if (habits.moves.length > READINGS_TO_LEARN) habits.moves.shift();
  const grain = grainOf(habits);
  const rested = grain > 0 ? habits.moves.filter((move) => move.afterRest) : [];
  if (2 * rested.length > habits.moves.length)
    habits.step = Math.min(median(rested.map((move) => move.size)), 2 * grain);
  // Under heavy use it no longer rests, but its steps are the same.
  else if (grain * UNEVEN_STEPS < habits.step) habits.step = 0;
}

export const isCoarse = ({ state, vessel }: Tracking): boolean => state.habits.step >= COARSE_STEP * vessel.capacity;
export const isClean = ({ state, vessel }: Tracking): boolean => state.habits.noise < CLEAN_NOISE * vessel.capacity;

/** The standard deviation of a reading about the level measured `elapsed` earlier, leaving use and steps aside. */
export function scatterOf({ state: { habits }, vessel }: Tracking, elapsed: number): number {
  const assumed = Math.max(LEAST_SCATTER, GAUGE_ERROR / (1 + habits.samples / READINGS_TO_LEARN));
  // The drift goes from its lowest to its highest in half a day.
  const drifted = (habits.drift / 2) * Math.min(1, elapsed / (DAY / 2));
  return Math.sqrt(Math.max(habits.noise, assumed * vessel.capacity) ** 2 + drifted ** 2);
}

/** How far two readings of the same level may differ. */
export function bandOf({ state: { habits }, vessel }: Tracking): number {
  return Math.max(LEAST_SCATTER * vessel.capacity, OUTLIER * habits.noise + habits.drift);
}

/** The smallest sudden change that this sensor can vouch for. */
export function resolutionOf(tracking: Tracking): number {
  const { state, vessel } = tracking;
  // A reading or two a day are too few to learn the sensor's habits from, so the margin is doubled.
  const smallest = ((state.interval ?? 0) > SPARSE ? 2 : 1) * SMALLEST_CHANGE * vessel.capacity;
  return Math.max(smallest, bandOf(tracking), UNEVEN_STEPS * state.habits.step);
}

/** A heap may hang over a hollow as large as its recent slides. */
export function hollowOf({ state, vessel }: Tracking): number {
  return vessel.solid ? Math.max(0, ...state.habits.moves.map(({ size }) => size)) : 0;
}
