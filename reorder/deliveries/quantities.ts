import type { Vessel } from '../../core/config/model.ts';
import type { Delivery, SensorEvidence } from '../../core/model/deliveries.ts';
import { convertStock, measures } from '../../core/model/units.ts';
import { DAY, dayOf } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';

/** How far a measured load may be out, as a percentage of the vessel. A heap of chips is harder to measure than oil. */
const TOLERANCE_PERCENT = { solid: 15, liquid: 3 };
/** The heaviest day of this many says how much can be burnt unseen between two readings. */
const RECENT_DAYS = 14;
/** The use in a longer gap between readings is already in the rise's own margin. */
const LONGEST_GAP = 1.5 * DAY;
/** Loose chips weigh up to 350 kg/m³ where 250 is assumed. */
const DENSEST_PACKING = 1.4;

/** A vessel this near its safe fill has taken all that it could. */
const FULL_SHARE = 0.9;

/** What may have been burnt between the readings either side of a rise, in the vessel's unit. */
function unseenUse({ days }: Context, { sensor }: Delivery, vessel: Vessel): number {
  if (!sensor) return 0;
  const day = dayOf(sensor.start, vessel.timezone);
  const recent = days.series(vessel.id, 'use', day - RECENT_DAYS, day).values.filter(Number.isFinite);
  return (Math.max(0, ...recent) * Math.min(sensor.end - sensor.start, LONGEST_GAP)) / DAY;
}

/** How far the sensor's measure of this delivery may be from the truth, in the delivery's unit. */
export function toleranceOf(context: Context, delivery: Delivery, vessel: Vessel): number {
  const percent = vessel.sensor.tolerancePercent ?? TOLERANCE_PERCENT[vessel.solid ? 'solid' : 'liquid'];
  const inDeliveryUnit = (quantity: number): number => convertStock(quantity, vessel.unit, delivery.unit, vessel);
  const margin = (delivery.sensor?.margin ?? 0) + inDeliveryUnit(unseenUse(context, delivery, vessel));
  return inDeliveryUnit((vessel.capacity * percent) / 100) + margin;
}

/** What the sensor's measure of the delivery is worth, as the vessel's settings and levels now stand. */
export function weighedRise(context: Context, delivery: Delivery, vessel: Vessel | undefined): SensorEvidence | null {
  const { sensor } = delivery;
  if (!sensor || !vessel) return sensor;
  const level = context.levels.hours(vessel.id, sensor.end, sensor.end)[0]?.[1];
  const filled = level === undefined ? sensor.filled : level >= FULL_SHARE * vessel.safeFill;
  return { ...sensor, filled, tolerance: toleranceOf(context, delivery, vessel) };
}

/** The most that the empty vessel could take, in `unit`. */
function mostHeld(vessel: Vessel, unit: string): number {
  const byDensity = vessel.solid && measures(unit, 'volume') !== measures(vessel.unit, 'volume');
  return convertStock(vessel.capacity, vessel.unit, unit, vessel) * (byDensity ? DENSEST_PACKING : 1);
}

/** Whether the note is for more than the vessel holds. */
export function isOversized({ config }: Context, delivery: Pick<Delivery, 'vessel' | 'unit' | 'note'>): boolean {
  const vessel = config.vessels.get(delivery.vessel ?? '');
  return vessel !== undefined && delivery.note !== null && delivery.note.quantity > mostHeld(vessel, delivery.unit);
}
