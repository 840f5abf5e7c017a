import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import type { Delivery } from '../../core/model/deliveries.ts';
import { isReceived, isWitnessed } from '../../core/model/deliveries.ts';
import { type Order, outstandingOf } from '../../core/model/orders.ts';
import { convertStock } from '../../core/model/units.ts';
import { DAY, HOUR, MINUTE } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import type { StoredJump } from '../../store/levels/jumps.ts';
import { measureOf, toleranceOf } from '../deliveries/quantities.ts';
import { applyToOrder } from '../orders/record.ts';
import { noDeliveryUntil } from './no-delivery.ts';

// Blame needs evidence. This file works out until when an open order is known not to have come.

/** No replacement is loaded and brought this soon, so a rise within it is the load that was refused. */
export const TIPPING_TIME = 3 * HOUR;
/** Evidence older than this no longer says where the order stands today. */
const FRESH_FOR = 2 * DAY;

/** A replacement's time runs from the refusal, which may be recorded later. */
export const startOf = ({ createdAt, notifiedAt }: Order): Instant => Math.min(createdAt, notifiedAt ?? createdAt);

/**
 * The least that counts as the whole order, or as the rest of it after `received`. A supplier who brings what they were
 * first asked for has complied, however the order grew afterwards.
 */
export function completingQuantity({ quantity, firstQuantity, terms }: Order, received = 0): number {
  const owed = Math.min(quantity, firstQuantity ?? quantity) - received;
  return (owed * terms.contract.delivery.completePercent) / 100;
}

/** What has yet to come, in the vessel's unit. */
export const outstandingIn = (vessel: Vessel, order: Order): number =>
  convertStock(outstandingOf(order), order.unit, vessel.unit, vessel);

/** A sensor that has reported, or that the config names, counts however long it has been silent. */
export function hasSensor({ levels, config }: Context, id: string | null): boolean {
  if (id === null) return false;
  if (levels.summary(id)?.hasSensor) return true;
  const vessel = config.vessels.get(id);
  const isPolled = config.modbus.some(({ points }) => points.some((point) => point.vessel === id));
  return isPolled || vessel?.heatMeter !== undefined || vessel?.sensor.topic !== undefined;
}

/** The supplier's notes that neither the site nor the sensor has yet borne out or contested. */
export const claimsOn = ({ deliveries }: Context, order: Order): Delivery[] =>
  deliveries
    .ofOrder(order.id)
    .filter((load) => load.state === 'noted' && !isWitnessed(load) && !load.doubts.includes('unseen'));

/** When the supplier claimed, by such notes, to have completed the order. Null if they have not. */
export function claimedAt(context: Context, order: Order): Instant | null {
  let missing = completingQuantity(order) - order.received;
  for (const { note, notedAt, time } of claimsOn(context, order)) {
    missing -= note?.quantity ?? 0;
    if (missing <= 0) return Math.max(time, notedAt ?? time);
  }
  return null;
}

/** Whether it is known what a rise was, so that this order's truck cannot be hidden in it. */
function isAccountedFor(context: Context, order: Order, vessel: Vessel, rise: Delivery | undefined): boolean {
  if (!rise?.sensor) return false;
  if (rise.state === 'void' || (rise.order === order.id && isReceived(rise))) return true;
  if (!rise.note || rise.sensor.quantity > rise.note.quantity + toleranceOf(context, rise, vessel)) return false;
  return rise.state !== 'rejected' || rise.sensor.end <= rise.note.time + TIPPING_TIME;
}

function firstUnexplainedRise(context: Context, order: Order, vessel: Vessel): StoredJump | undefined {
  return context.jumps
    .between(vessel.id, startOf(order) + 1, context.clock.now())
    .filter(({ kind }) => kind === 'rise')
    .find((jump) => !isAccountedFor(context, order, vessel, context.deliveries.ofJump(vessel.id, jump.id)));
}

function shownBySensor(context: Context, order: Order, seenSince = false): Instant | null {
  const { config, levels } = context;
  const vessel = config.vessels.get(order.vessel ?? '');
  if (!vessel || levels.awaitsRebuild(vessel.id)) return order.owedUntil;
  const load = convertStock(completingQuantity(order, order.received), order.unit, vessel.unit, vessel);
  const shown = noDeliveryUntil(context, vessel, startOf(order), load, seenSince);
  // What a sensor showed before it fell silent still counts. What it showed before it was found faulty does not.
  if (shown === null) return levels.summary(vessel.id)?.distrusted ? null : order.owedUntil;
  return Math.min(shown, firstUnexplainedRise(context, order, vessel)?.start ?? shown);
}

/** With no sensor the record is all there is. A supplier's note stops the clock, until the site objects to it. */
function shownByRecord(context: Context, order: Order): Instant {
  const now = context.clock.now();
  const { owedUntil, deadline } = order;
  const isRecent =
    owedUntil !== null && owedUntil > (deadline?.due ?? 0) && now >= owedUntil && now - owedUntil < MINUTE;
  return Math.min(claimedAt(context, order) ?? now, isRecent ? owedUntil : now);
}

/**
 * Until when an order that this load completed is known to have been outstanding. The time of a rise is not enough by
 * itself, since a coarse or interrupted sensor may have missed an earlier truck.
 */
export function provedUntilLoad(context: Context, order: Order, load: Delivery): Instant | null {
  const noted = load.note?.time ?? 0;
  if (noted >= load.time || load.time <= (order.deadline?.due ?? load.time)) return load.time;
  const { quantity } = measureOf(context, load);
  const before = { ...order, received: Math.max(0, order.received - quantity) };
  // If the order had grown, this load may be only what was added, and the first may have come unseen.
  const missing = order.quantity - before.received - quantity;
  const isTheFirstLoad = missing < completingQuantity(before, before.received) / 2;
  const proved = Math.max(noted, order.owedUntil ?? 0, shownBySensor(context, before, isTheFirstLoad) ?? 0);
  return Math.min(load.time, proved) || null;
}

/** Until when an order whose delivery no longer stands is still known to have been outstanding. */
export function provedBeforeDelivery(context: Context, order: Order): Instant | null {
  if (!hasSensor(context, order.vessel)) return order.owedUntil;
  const shown = Math.min(shownBySensor(context, { ...order, owedUntil: null }) ?? 0, order.owedUntil ?? 0);
  return Math.max(shown, order.missingAt ?? 0) || null;
}

/** Brings `owedUntil` up to date on an order whose deadline has passed, or whose first deadline may have. */
export function weighEvidence(context: Context, order: Order): Order {
  if (order.state !== 'notified' || !order.deadline) return order;
  const now = context.clock.now();
  // Evidence from the future dates from before the clock was put back.
  if (now <= order.deadline.due && order.kind !== 'replacement' && (order.owedUntil ?? now) <= now) return order;
  const shown = hasSensor(context, order.vessel) ? shownBySensor(context, order) : shownByRecord(context, order);
  const owedUntil =
    Math.max(...[shown, order.missingAt].map((time) => (time !== null && time <= now ? time : 0))) || null;
  return owedUntil === order.owedUntil ? order : applyToOrder(context, order, { type: 'weigh', owedUntil }, SYSTEM);
}

/** Whether a sensor, a dip or a person has lately shown that the overdue order is still outstanding. */
export function isKnownOutstanding(context: Context, order: Order): boolean {
  const { levels, clock } = context;
  const lastSeen = hasSensor(context, order.vessel) ? order.owedUntil : levels.summary(order.vessel ?? '')?.time;
  const latest = Math.max(lastSeen ?? 0, order.missingAt ?? 0);
  return order.deadline !== null && latest > order.deadline.due && clock.now() - latest <= FRESH_FOR;
}
