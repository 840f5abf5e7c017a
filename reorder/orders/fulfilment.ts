import type { Instant } from '../../core/clock.ts';
import type { Delivery } from '../../core/model/deliveries.ts';
import { isWitnessed } from '../../core/model/deliveries.ts';
import { isOpen, type Order, outstandingOf } from '../../core/model/orders.ts';
import { rounded, total } from '../../core/numbers.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import { measureOf } from '../deliveries/quantities.ts';
import { completingQuantity, provedBeforeDelivery, provedUntilLoad, weighEvidence } from '../lateness/evidence.ts';
import { withdraw } from './closing.ts';
import { placeOrder } from './create.ts';
import { wasWithdrawn } from './machine.ts';
import { dropNotices } from './notices.ts';
import * as say from './phrases.ts';
import { replacing } from './phrases.ts';
import { applyToOrder } from './record.ts';
import { chase } from './reminders.ts';

/** A vessel this near its safe fill has taken all that it could. */
const FULL_SHARE = 0.9;
/** What is left of a quantity after adding binary fractions. */
const ROUNDING_NOISE = 1e-9;

function filledVessel({ config, levels }: Context, { vessel: id, sensor }: Delivery): boolean {
  const vessel = config.vessels.get(id ?? '');
  if (!vessel || !sensor) return false;
  return (levels.hours(vessel.id, sensor.end, sensor.end)[0]?.[1] ?? 0) >= FULL_SHARE * vessel.safeFill;
}

/** The load with which the order was complete, if it is. */
function completingLoad(context: Context, order: Order, loads: Delivery[]): Delivery | undefined {
  let missing = completingQuantity(order);
  for (const load of loads) {
    const { quantity, benefit } = measureOf(context, load);
    missing -= quantity + benefit;
    if (missing <= ROUNDING_NOISE) return load;
  }
  const last = loads.at(-1);
  return last && filledVessel(context, last) ? last : undefined;
}

/** Until when an order that this load completed was outstanding. */
function owedUntilDelivery(context: Context, order: Order, load: Delivery): Instant | null {
  // A person who found no delivery narrows the sensor's window, but the site's word on a note outweighs theirs.
  const missingAt = load.attested ? 0 : Math.min(order.missingAt ?? 0, load.sensor?.end ?? 0);
  const owedUntil = Math.max(provedUntilLoad(context, order, load) ?? 0, missingAt);
  // Once the rest was given up, a load that came later adds no delay.
  const cameAfterClosing = order.cancellation !== null && owedUntil > (order.closedAt ?? owedUntil);
  return cameAfterClosing ? order.owedUntil : owedUntil || null;
}

function deliver(context: Context, order: Order, time: Instant, owedUntil: Instant | null, actor: string): Order {
  if (isOpen(order)) dropNotices(context, order);
  return applyToOrder(context, order, { type: 'deliver', time, owedUntil }, actor);
}

function orderReplacement(context: Context, rejected: Order): void {
  const { vessel, place, terms, unit, supplier, number, automatic, fillsTo, deliveredAt } = rejected;
  if (vessel !== null && context.orders.openFor(vessel)) return;
  const same = { vessel, place, terms, unit, supplier, automatic, fillsTo };
  const quantity = outstandingOf(rejected);
  // The driver is there when a load is refused, so the replacement's time runs from then.
  placeOrder(
    context,
    { ...same, quantity, kind: 'replacement', replaces: number, notifiedAt: deliveredAt, why: replacing({ number }) },
    SYSTEM,
  );
}

function sendBack(context: Context, given: Order, load: Delivery, actor: string): Order {
  const order = weighEvidence(context, given);
  // The time on a supplier's own note cannot undo the lateness that was already known.
  const owedUntil = load.attested || load.sensor ? load.time : Math.max(load.time, order.owedUntil ?? 0);
  const rejected = applyToOrder(context, order, { type: 'send-back', time: load.time, owedUntil }, actor);
  if (order.state === 'rejected') return rejected;
  dropNotices(context, rejected);
  orderReplacement(context, rejected);
  return rejected;
}

function cancelReplacement(context: Context, order: Order, actor: string): void {
  const replacement = context.orders.successorOf(order);
  if (replacement && isOpen(replacement))
    withdraw(context, replacement, { cause: 'unneeded', reason: say.notRejectedAfterAll() }, actor);
}

function reopen(context: Context, order: Order, actor: string): Order {
  const others = order.vessel === null ? [] : context.orders.ofVessel(order.vessel, order.createdAt);
  const overtaken = others.some((other) => isOpen(other) || (other.id > order.id && other.state !== 'cancelled'));
  const wasGivenUp = order.cancellation !== null && order.cancellation.cause !== 'cancelled';
  if (!overtaken && !wasGivenUp) return applyToOrder(context, order, { type: 'reopen' }, actor);
  return applyToOrder(context, order, { type: 'lapse', owedUntil: provedBeforeDelivery(context, order) }, actor);
}

function follow(context: Context, order: Order, own: Delivery[], actor: string): Order {
  const loads = own.filter(isWitnessed);
  const completing = completingLoad(context, order, loads);
  const refused = own.findLast(({ state }) => state === 'rejected');
  const last = loads.at(-1);
  if (order.state === 'rejected' && (completing || !refused)) cancelReplacement(context, order, actor);
  if (completing) return deliver(context, order, completing.time, owedUntilDelivery(context, order, completing), actor);
  if (order.state === 'cancelled') return order;
  if (order.closedShort && last) return deliver(context, order, last.time, order.owedUntil, actor);
  if (refused) return sendBack(context, order, refused, actor);
  return isOpen(order) ? order : reopen(context, order, actor);
}

/** Makes the order's state, and so its penalty, follow from its deliveries as they now stand. */
export function settle(context: Context, given: Order, actor: string): Order {
  const own = context.deliveries.ofOrder(given.id);
  const received = rounded(total(own.filter(isWitnessed).map((load) => measureOf(context, load).quantity)));
  const order = applyToOrder(context, given, { type: 'count', received }, actor);
  if (order.state === 'awaiting-approval' || (order.state === 'cancelled' && !wasWithdrawn(order))) return order;
  return chase(context, follow(context, order, own, actor));
}
