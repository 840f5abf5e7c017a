import { DAY, HOUR } from '../../core/time.ts';
import type { Point, Tracking } from './state.ts';

// Shares of capacity. Common level sensors are specified to 1 or 2% of their range.
const SMALLEST_CHANGE = 0.015;
const COARSEST_RESOLUTION = 0.105;
const SWING_HALF_LIFE = 10 * DAY;
/** The mean of a difference's positive part, in standard deviations of Gaussian noise. */
const UPWARD_MEAN = 0.564;

/** Learns the sensor from its upward moves: fuel only falls, so those are noise whatever the use. */
export function learnNoise({ state, vessel }: Tracking, point: Point): void {
  const last = state.lastRaw;
  state.lastRaw = point;
  if (!last) return;
  const change = point.level - last.level;
  const weight = Math.max(1 / (++state.samples + 2), 0.03);
  // Capped, so that a delivery or a spike does not pass for noise.
  const cap = Math.max(5 * state.noise, 0.01 * vessel.capacity);
  const upward = change > 10 * cap ? 0 : Math.min(Math.max(0, change), cap);
  state.noise += weight * (upward / UPWARD_MEAN - state.noise);
  state.jitter += weight * (Number(change > 0) - state.jitter);
  state.swing *= 0.5 ** ((point.time - last.time) / SWING_HALF_LIFE);
  // Sensors a day apart show use, not their resolution, unless they repeat themselves in between.
  const tells = point.time - last.time < 12 * HOUR || (state.flat?.readings ?? 0) > 1;
  if (change >= 0 || !tells || state.run || -change > COARSEST_RESOLUTION * vessel.capacity) return;
  // It creeps back up, so that one odd value does not make a coarse gauge look fine for ever.
  state.resolution = Math.min((state.resolution ?? -change) * 1.5, -change);
}

/** The smallest change in level that this sensor can vouch for. */
export function significantChange({ state, vessel }: Tracking): number {
  const coarse = state.jitter < 0.3 ? 1.5 * (state.resolution ?? 0) : 0;
  // A reading or two a day are too few to learn the sensor's habits from, so the margin is doubled.
  const sparse = (state.interval ?? 0) > 6.5 * HOUR;
  return Math.max((sparse ? 2 : 1) * SMALLEST_CHANGE * vessel.capacity, 5 * state.noise, 1.3 * state.swing, coarse);
}

export const usualUse = ({ state }: Tracking, elapsed: number): number => ((state.rate ?? 0) * elapsed) / DAY;

/** The most that ordinary burning could take in that time. A day's use may fall in six hours. */
export function greatestUse({ state, vessel }: Tracking, elapsed: number): number {
  const days = elapsed / DAY;
  const unforeseen = (state.quarters.length < 7 * 4 ? 0.25 : 0.04) * vessel.capacity * days;
  return unforeseen + state.peakRate * (1.5 * Math.min(4 * days, 1) + 2 * days);
}
