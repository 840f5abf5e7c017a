import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import { type Delivery, type DeliveryNote, isReceived } from '../../core/model/deliveries.ts';
import { isOpen, type Order, outstandingIn, startOf } from '../../core/model/orders.ts';
import { DAY, HOUR } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { StoredJump } from '../../store/levels/jumps.ts';
import { TIPPING_TIME } from '../lateness/readings.ts';
import { wasWithdrawn } from '../orders/machine.ts';
import { toleranceOf } from './quantities.ts';

// Which note, which rise and which order are one and the same truck.

/** Drops this close together show as one rise. */
export const ONE_RISE = 7 * HOUR;
/** A note and a rise this close may be one delivery, with its time misremembered. */
export const SAME_DELIVERY = 3 * DAY;

interface Window {
  start: Instant;
  end: Instant;
}

export const distanceFromRise = (time: Instant, { start, end }: Window): number =>
  Math.max(0, start - time, time - end);

function nearest(candidates: Delivery[], distanceOf: (delivery: Delivery) => number): Delivery | undefined {
  return candidates.toSorted((a, b) => distanceOf(a) - distanceOf(b))[0];
}

export interface NewNote {
  note: DeliveryNote;
  /** Undefined for a note entered on the vessel. */
  order: Order | undefined;
  atSite: boolean;
  tooWet: boolean;
}

export function mayDescribe(
  context: Context,
  vessel: Vessel,
  { note, order, atSite, tooWet }: NewNote,
  rise: Delivery,
): boolean {
  if (rise.state !== 'detected' || !rise.sensor) return false;
  if (order && rise.order !== null && rise.order !== order.id) return false;
  const distance = distanceFromRise(note.time, rise.sensor);
  const agrees = Math.abs(note.quantity - rise.sensor.quantity) <= toleranceOf(context, rise, vessel);
  // On an open order, an earlier rise is a first part of it, and this note may be for the next.
  if (order && rise.order === order.id && !isOpen(order)) return true;
  if (tooWet) return distance <= TIPPING_TIME;
  if (distance <= ONE_RISE) return true;
  if (order && rise.order === order.id) return agrees || note.time < rise.sensor.start;
  if (distance > SAME_DELIVERY) return false;
  // A supplier cannot claim, on their word, a rise that came at another time and under no order.
  return order ? atSite && agrees : rise.order === null || agrees;
}

/** The rise that a new note describes, if the sensor saw it first. */
export function riseFor(context: Context, vessel: Vessel, given: NewNote): Delivery | undefined {
  const candidates = context.deliveries.ofVessel(vessel.id).filter((rise) => mayDescribe(context, vessel, given, rise));
  return nearest(candidates, ({ sensor }) => (sensor ? distanceFromRise(given.note.time, sensor) : 0));
}

/** The note that a new rise bears out, if the note came first. `open` is the order that would otherwise take the rise. */
export function noteFor(
  { deliveries }: Context,
  vessel: Vessel,
  rise: Window,
  open: Order | undefined,
): Delivery | undefined {
  const distanceOf = ({ time }: Delivery): number => distanceFromRise(time, rise);
  const from = Math.min(rise.start - SAME_DELIVERY, open ? startOf(open) - HOUR : rise.start);
  const unseen = deliveries.ofVessel(vessel.id, from).filter(({ note, sensor }) => note && !sensor);
  const fits = (noted: Delivery): boolean => {
    if (noted.state === 'objected' && noted.counted === 0) return false;
    const isOfOpen = open !== undefined && noted.order === open.id;
    // However far a supplier backdated the note of an order, the order's rise is that note's.
    if (isOfOpen && !noted.attested && !noted.counted) return true;
    return distanceOf(noted) <= (open && !isOfOpen ? ONE_RISE : SAME_DELIVERY);
  };
  const received = unseen.filter((noted) => isReceived(noted) && fits(noted));
  const tipped = unseen.filter((noted) => noted.state === 'rejected' && distanceOf(noted) <= TIPPING_TIME);
  return nearest(received, distanceOf) ?? nearest(tipped, distanceOf);
}

/** The order whose truck a rise with no note is taken for. The supplier knows nothing of one that is held. */
export function orderFor({ orders }: Context, vessel: Vessel, rise: StoredJump): Order | undefined {
  const awaited = orders.ofVessel(vessel.id, rise.start).filter((order) => startOf(order) <= rise.end);
  const givenUp = awaited.find((order) => wasWithdrawn(order) && order.cancellation?.cause === 'superseded');
  const open = awaited.find((order) => isOpen(order) && order.state !== 'awaiting-approval');
  if (!givenUp || !open) return givenUp ?? open;
  // A rise that only shows after an outage belongs first to the order that was given up, unless its size says otherwise.
  const misfit = (order: Order): number => Math.abs(rise.quantity - outstandingIn(vessel, order));
  return misfit(open) < misfit(givenUp) / 2 ? open : givenUp;
}
