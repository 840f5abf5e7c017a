import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import { conflict } from '../../core/errors.ts';
import { type Delivery, isOpen, isReceived, OPEN_STATES, type Order } from '../../core/model/orders.ts';
import { convertStock } from '../../core/model/units.ts';
import { total } from '../../core/numbers.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger.ts';
import { replacing } from '../planning/phrases.ts';
import { cancel } from './actions.ts';
import { placeOrder } from './create.ts';
import { dropNotices } from './notices.ts';
import * as say from './phrases.ts';
import { recordChange, requireState } from './record.ts';
import { chase } from './reminders.ts';

/** A vessel this near its safe fill has taken all that it could. */
const FULL_SHARE = 0.9;

/** How far a measured delivery may be from the true one, in `unit`. A heap of chips is harder to measure than oil. */
export function toleranceOf(vessel: Vessel, unit: string): number {
  return convertStock(
    (vessel.capacity * (vessel.sensor.tolerancePercent ?? (vessel.solid ? 15 : 3))) / 100,
    vessel.unit,
    unit,
    vessel,
  );
}

export const quantityOf = ({ note, sensor }: Delivery): number => note?.quantity ?? sensor?.quantity ?? 0;

/** When the loads added up to the order, or null if they have not. */
function completedAt({ config, levels }: Context, order: Order, received: Delivery[]): Instant | null {
  const vessel = config.vessels.get(order.vessel ?? '');
  let outstanding = (order.quantity * order.terms.contract.delivery.completePercent) / 100;
  for (const delivery of received) {
    outstanding -= quantityOf(delivery) + (vessel && !delivery.note ? toleranceOf(vessel, order.unit) : 0);
    if (outstanding <= 1e-9) return delivery.time;
  }
  const last = received.at(-1);
  if (!last) return null;
  const filled =
    vessel &&
    last.sensor &&
    (levels.hours(vessel.id, last.sensor.end, last.sensor.end)[0]?.[1] ?? 0) >= FULL_SHARE * vessel.safeFill;
  return order.closedShort || filled ? last.time : null;
}

function reopen(context: Context, order: Order, actor: string): Order {
  if (order.vessel !== null && context.orders.openFor(order.vessel)) {
    const superseded: Order = { ...order, state: 'cancelled', deliveredAt: null };
    return recordChange(context, superseded, actor, 'cancelled', say.cancelled({ reason: say.superseded() }));
  }
  const approved = !order.heldBecause || context.ledger.ofOrder(order.id).some((event) => event.type === 'approved');
  const state = order.notifiedAt !== null ? 'notified' : approved ? 'awaiting-notice' : 'awaiting-approval';
  return recordChange(
    context,
    { ...order, state, closedShort: false, deliveredAt: null, closedAt: null },
    actor,
    'reopened',
    say.reopened(),
  );
}

/** Makes the order's state, and so its penalty, follow from its deliveries as they now stand. */
export function settle(context: Context, given: Order, actor: string): Order {
  const { deliveries, orders, clock } = context;
  if (given.state === 'cancelled') return given;
  const own = deliveries.ofOrder(given.id);
  const received = own.filter(isReceived);
  const rejectedAt = own.findLast((delivery) => delivery.state === 'rejected')?.time ?? null;
  const doneAt = completedAt(context, given, received);
  const state = doneAt !== null ? 'delivered' : rejectedAt !== null ? 'rejected' : null;
  const deliveredAt = doneAt ?? rejectedAt;
  let order = given;

  if (given.state === 'rejected' && state !== 'rejected') {
    const [replacement] = orders.where("doc ->> 'replaces' = ? AND closedAt IS NULL", given.number);
    if (replacement) cancel(context, replacement, say.notRejectedAfterAll(), actor);
  }
  if (state === null || deliveredAt === null) {
    if (!isOpen(order)) order = reopen(context, order, actor);
  } else if (state !== order.state || deliveredAt !== order.deliveredAt) {
    const text = (state === 'delivered' ? say.delivered : say.sentBack)({
      time: deliveredAt,
      zone: order.terms.timezone,
    });
    order = recordChange(
      context,
      { ...order, state, deliveredAt, closedAt: order.closedAt ?? clock.now() },
      actor,
      state,
      text,
    );
    dropNotices(context, order);
    if (state === 'rejected' && given.state !== 'rejected' && !(order.vessel && orders.openFor(order.vessel))) {
      const { vessel, place, terms, unit, supplier, number } = order;
      const quantity = order.quantity - total(received.map(quantityOf));
      // The driver is there when a load is refused, so the replacement's time runs from then.
      placeOrder(
        context,
        {
          vessel,
          place,
          terms,
          unit,
          supplier,
          quantity,
          kind: 'replacement',
          replaces: number,
          automatic: order.automatic,
          notifiedAt: deliveredAt,
          why: replacing({ number }),
        },
        SYSTEM,
      );
    }
  }
  return chase(context, order);
}

export function closeShort(context: Context, order: Order, actor: string): Order {
  requireState(order, ...OPEN_STATES);
  if (!context.deliveries.ofOrder(order.id).some(isReceived))
    throw conflict(say.notInThisState({ number: order.number }));
  return settle(
    context,
    recordChange(context, { ...order, closedShort: true }, actor, 'closed-short', say.closedShort()),
    actor,
  );
}
