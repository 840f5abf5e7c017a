import type { Vessel } from '../../core/config/model.ts';
import type { Delivery, SensorEvidence } from '../../core/model/deliveries.ts';
import { type Order, startOf } from '../../core/model/orders.ts';
import { unitLabel } from '../../core/model/units.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import { newDelivery, nextDelivery } from './machine.ts';
import { distanceFromRise, mayDescribe, noteFor, riseFor } from './pairing.ts';
import * as say from './phrases.ts';
import { carryThrough, storeDelivery } from './record.ts';
import { review } from './review.ts';

// A note that is corrected or voided may part from its rise, or meet another. Callers hold the transaction.

/** What the sensor saw outlives a wrong note. It joins another note of that truck, or awaits the right one. */
export function keepRise(context: Context, former: Delivery): Delivery[] {
  const { deliveries, orders, config, clock } = context;
  const { sensor } = former;
  if (!sensor) return [];
  const vessel = config.vessels.get(former.vessel ?? '');
  const order = orders.get(former.order ?? 0);
  const other = vessel && noteFor(context, vessel, sensor, order);
  const holder = other && other.id !== former.id ? other : deliveries.add(newDelivery(former, order, sensor.start));
  const text = say.detected({ quantity: sensor.quantity, unit: unitLabel(holder.unit) });
  return [
    storeDelivery(context, nextDelivery(holder, { type: 'detect', sensor }, clock.now()), SYSTEM, 'detected', text),
  ];
}

/** Pairs a stored, corrected note as it would have been had it been entered so. Returns the deliveries that changed. */
export function rejoin(context: Context, corrected: Delivery): Delivery[] {
  const { deliveries, orders, config, clock } = context;
  const { note, sensor, attested, state } = corrected;
  const vessel = config.vessels.get(corrected.vessel ?? '');
  if (!vessel || !note) return [];
  const given = { note, order: orders.get(corrected.order ?? 0), atSite: attested, tooWet: state === 'rejected' };
  const rise = riseFor(context, vessel, given);
  const isNearer = (other: SensorEvidence): boolean =>
    !sensor || distanceFromRise(note.time, other) < distanceFromRise(note.time, sensor);
  const better = rise?.sensor && isNearer(rise.sensor) ? rise : undefined;
  if (!better && (!sensor || mayDescribe(context, vessel, given, { ...corrected, state: 'detected' }))) return [];

  // A rise that has closed an order stays with it.
  const { order, orderNumber } = corrected.order === null && better ? better : corrected;
  const paired = deliveries.save({ ...corrected, order, orderNumber, sensor: better?.sensor ?? null });
  const text = say.joinedNote({ number: note.number });
  const emptied =
    better && storeDelivery(context, nextDelivery(better, { type: 'retract' }, clock.now()), SYSTEM, 'joined', text);
  return [review(context, paired), ...(emptied ? [emptied] : []), ...keepRise(context, corrected)];
}

/** A rise that was booked while an order stood cancelled by mistake belongs to that order, now that it stands again. */
export function rejoinOrder(context: Context, vessel: Vessel, order: Order): void {
  const { deliveries } = context;
  const joined = deliveries
    .ofVessel(vessel.id, startOf(order))
    .filter((load) => load.order === null && load.state === 'detected' && load.contract === order.contract)
    .map((load) => deliveries.save({ ...load, order: order.id, orderNumber: order.number }));
  carryThrough(context, joined, SYSTEM);
}
