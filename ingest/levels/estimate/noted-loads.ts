// What a delivery note does to the level where no sensor measures it.

import type { Instant } from '../../../core/clock.ts';
import type { Vessel } from '../../../core/config/model.ts';
import type { Delivery } from '../../../core/model/deliveries.ts';
import { standingNote, whatCame } from '../../../core/model/loads.ts';
import { convertStock } from '../../../core/model/units.ts';
import { DIP_ERROR } from '../parameters.ts';
import { hasFailed } from '../sensor/health.ts';
import { checkMeter, sensorPrevails, stockUp } from '../sensor/heat-meter.ts';
import { endStandstill } from '../sensor/standstill.ts';
import type { Tracking } from '../state.ts';
import { believe } from './books.ts';

/** In the vessel's unit. */
export interface NotedLoad {
  time: Instant;
  quantity: number;
  levelAfter: number | null;
  bySupplier: boolean;
}

/** Null for a delivery that the model has no use for. */
export function notedLoadOf(delivery: Delivery, vessel: Vessel): NotedLoad | null {
  // A rise is the model's own finding, so only people's word goes into it.
  const { certain } = whatCame({ ...delivery, sensor: null });
  const stated = standingNote(delivery)?.levelAfter ?? null;
  if (certain <= 0 || (stated === null && !vessel.heatMeter)) return null;
  return {
    time: delivery.time,
    quantity: convertStock(certain, delivery.unit, vessel.unit, vessel),
    levelAfter: stated === 'full' ? vessel.safeFill : stated,
    bySupplier: !delivery.attested,
  };
}

/** The level that a note states is a dip whose rise needs no explaining, since the load is on the same paper. */
export function takeNotedLoad(tracking: Tracking, { time, quantity, levelAfter, bySupplier }: NotedLoad): void {
  const { state, vessel } = tracking;
  const earlier = state.belief;
  stockUp(tracking, time, quantity);
  if (levelAfter === null || sensorPrevails(tracking, time)) return;
  const carried = state.belief;
  const dip = { time, level: Math.min(levelAfter, vessel.capacity) };
  const usedUnmetered = earlier && Math.max(0, earlier.level + quantity - dip.level);
  believe(
    tracking,
    { ...dip, variance: (DIP_ERROR * vessel.capacity) ** 2 },
    vessel.heatMeter ? 0 : usedUnmetered,
    'manual',
  );
  if (bySupplier) state.suppliersDipAt = time;
  if (!hasFailed(state.sensorHealth)) endStandstill(tracking);
  // With no level before it, the difference is what was in the vessel, and says nothing of the meter.
  checkMeter(tracking, earlier ? carried : state.belief, dip);
}
