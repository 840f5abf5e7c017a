import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import type { Context } from '../../store/context.ts';

/**
 * Until when trusted readings show that no load of `quantity` (in the vessel's unit) came after `since`, other than
 * the rises already stored as steps. Null where the sensor is silent, doubtful or too coarse to tell.
 */
export function noDeliveryUntil({ levels }: Context, vessel: Vessel, since: Instant, quantity: number): Instant | null {
  const measured = levels.summary(vessel.id);
  if (measured?.source !== 'sensor' || measured.fault || measured.time === null) return null;
  return measured.time > since && quantity > measured.resolution ? measured.time : null;
}
