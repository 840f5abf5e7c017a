import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import type { Context } from '../../store/context.ts';

/**
 * Until when trusted readings show that no load of `quantity` (in the vessel's unit) came after `since`, other than
 * the rises already stored as jumps. Null where the sensor is silent, doubtful or too coarse to tell.
 * `seenSince` says that the load has now been seen to come, so that the gauge is known to show one like it.
 */
export function noDeliveryUntil(
  context: Context,
  vessel: Vessel,
  since: Instant,
  quantity: number,
  seenSince = false,
): Instant | null {
  const { levels, alerts, pauses } = context;
  const measured = levels.summary(vessel.id);
  if (!measured || measured.provenUntil === null || measured.source === 'import') return null;
  const { blind, rest, resolution, step, range, level, useBetweenReadings = 0 } = measured;
  const inGaps = blind && blind.until > since ? blind.size : 0;
  // A load may fill the hollow under a heap before the surface rises.
  const inHollow = vessel.solid && range && level !== null ? level - range.low : 0;
  const smallestSeen = seenSince ? step || resolution : resolution + useBetweenReadings;
  const inUnknownStep = rest?.above ?? 0;
  if (quantity < smallestSeen + inGaps + inHollow + inUnknownStep || levels.awaitsRebuild(vessel.id)) return null;
  // Only the forecast knows that a reading which stands still should have fallen, and it says so by asking for a dip.
  const doubted = rest && alerts.openKinds(vessel.id).includes('dip-wanted');
  const pausedFrom = pauses.ofVessel(vessel.id, since)[0]?.from ?? Number.POSITIVE_INFINITY;
  const until = Math.min(doubted ? rest.since : measured.provenUntil, measured.provenUntil, pausedFrom);
  return until > since ? until : null;
}
