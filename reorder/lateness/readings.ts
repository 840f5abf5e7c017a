import type { Instant } from '../../core/clock.ts';
import { type Delivery, isReceived } from '../../core/model/deliveries.ts';
import type { LevelSummary } from '../../core/model/levels.ts';
import type { Pause } from '../../core/model/orders.ts';
import { HOUR } from '../../core/time.ts';

// How far a vessel's readings show that a load has not come. These rules are pure.

/** No replacement is loaded and brought this soon, so a rise within it is the load that was refused. */
export const TIPPING_TIME = 3 * HOUR;

export interface SensorFacts {
  solid: boolean;
  measured: LevelSummary | null;
  /** Its reading stands still although the forecast says that it should have fallen. */
  isRestDoubted: boolean;
}

export interface Sought {
  since: Instant;
  /** In the vessel's unit. */
  size: number;
  /** The load has now been seen to come, so the gauge is known to show one like it. */
  seenSince?: boolean;
}

const provenUntil = ({ measured, isRestDoubted }: SensorFacts): Instant =>
  Math.min(measured?.provenUntil ?? 0, (isRestDoubted && measured?.rest?.since) || Number.POSITIVE_INFINITY);

/** Until when the sensor would have shown the load. Null where it is silent, doubtful or too coarse to tell. */
export function watchedUntil(sensor: SensorFacts, { since, size, seenSince }: Sought): Instant | null {
  const { measured, solid } = sensor;
  if (!measured || measured.source === 'import') return null;
  const { blind, rest, resolution, step, range, level, useBetweenReadings = 0 } = measured;
  const smallestSeen = seenSince ? step || resolution : resolution + useBetweenReadings;
  const inGaps = blind && blind.until > since ? blind.size : 0;
  // A load may fill the hollow under a heap before the surface rises.
  const inHollow = solid && range && level !== null ? level - range.low : 0;
  const inUnknownStep = rest?.above ?? 0;
  if (size < smallestSeen + inGaps + inHollow + inUnknownStep) return null;
  return provenUntil(sensor) > since ? provenUntil(sensor) : null;
}

/** What a sensor showed before it fell silent still counts. What it showed before it was found faulty does not. */
export function stillWatchedUntil(sensor: SensorFacts, sought: Sought, before: Instant | null): Instant | null {
  const kept = before === null || sensor.measured?.distrusted ? null : Math.min(before, provenUntil(sensor));
  return watchedUntil(sensor, sought) ?? kept;
}

/** Whether it is known what a rise was, so that this order's truck cannot be hidden in it. */
export function isAccountedFor(rise: Delivery | undefined, order: number): boolean {
  if (!rise?.sensor) return false;
  const { state, note, sensor, counted } = rise;
  if (state === 'void' || (rise.order === order && isReceived(rise) && counted === null)) return true;
  if (!note || sensor.quantity > (counted ?? note.quantity) + sensor.tolerance) return false;
  return state !== 'rejected' || sensor.end <= note.time + TIPPING_TIME;
}

/**
 * No rise is booked during a pause, so it may hide a truck: until a reading follows it, and for good if the level went
 * up in it or was drained. `levels` are hourly, from the last before the pause to the end of the evidence.
 */
export function mayHideLoad(
  pause: Pause,
  levels: readonly [Instant, number][],
  size: number,
  resolution: number,
): boolean {
  const after = levels.findIndex(([time]) => time >= pause.until);
  let lowest = Number.POSITIVE_INFINITY;
  const moved = levels.slice(0, after + 1).some(([, level], index) => {
    lowest = Math.min(lowest, level);
    return level - lowest > resolution || (levels[index - 1]?.[1] ?? level) - level >= size / 2;
  });
  return after < 0 || moved;
}
