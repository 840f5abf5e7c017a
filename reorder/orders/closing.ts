import { conflict } from '../../core/errors.ts';
import type { Grounds } from '../../core/model/acts.ts';
import { whatCame } from '../../core/model/loads.ts';
import { type Cancellation, isOpen, OPEN_STATES, type Order } from '../../core/model/orders.ts';
import { DAY, HOUR } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import { whatCameFor } from '../lateness/facts.ts';
import { remember } from './grounds.ts';
import type { OrderEvent } from './machine.ts';
import * as say from './phrases.ts';
import { applyToOrder, requireState } from './record.ts';
import { changeOrder } from './reminders.ts';

// Ending an order before all of it has come, and opening it again. Callers hold the transaction.

/** A new order placed this soon after the last one closed is for the same need. */
const SAME_NEED = { usually: 7 * DAY, countingOnIt: DAY };

/** A cancellation that is taken back this soon has cost the supplier no time. */
const HARMLESS_LAPSE = HOUR;

export function withdraw(context: Context, order: Order, cancellation: Cancellation, actor: string): Order {
  return changeOrder(context, order, { type: 'cancel', cancellation }, actor);
}

function closeWithWhatCame(context: Context, order: Order, cancellation: Cancellation, actor: string): Order {
  const { last } = whatCameFor(context, order);
  if (!last) throw conflict(say.nothingReceived({ number: order.number }));
  return changeOrder(context, order, { type: 'close-short', time: last.time, cancellation }, actor);
}

/** The service gives up what is still outstanding, keeping whatever has come. It comes back if the grounds fall. */
export function giveUpRest(context: Context, given: Order, cancellation: Cancellation, grounds: Grounds): Order {
  const wasHeld = given.state === 'awaiting-approval';
  const order = remember(context, given, { type: 'withdrawn', wasHeld, grounds });
  return (order.received === 0 || wasHeld ? withdraw : closeWithWhatCame)(context, order, cancellation, SYSTEM);
}

export function closeShort(context: Context, order: Order, actor: string): Order {
  requireState(order, ...OPEN_STATES);
  return closeWithWhatCame(context, order, { cause: 'cancelled', reason: say.restNotWanted() }, actor);
}

/** Whether `later` is only there because `order` had closed. One that counted on its note is for the next need. */
function givesWay({ deliveries }: Context, later: Order, order: Order): boolean {
  const placed = later.acts.find(({ type }) => type === 'placed');
  if (!placed || !isOpen(later) || whatCame(...deliveries.ofOrder(later.id)).atMost > 0) return false;
  const after = later.createdAt - (order.closedAt ?? 0);
  const countedOnIt = placed.grounds.loads.some(
    ({ delivery, atMost }) => atMost > 0 && deliveries.get(delivery)?.order === order.id,
  );
  return later.replaces === order.number || after <= SAME_NEED[countedOnIt ? 'countingOnIt' : 'usually'];
}

/** Opens the order again, unless the vessel's orders have moved on since. An automatic stand-in is withdrawn for it. */
export function reopen(
  context: Context,
  order: Order,
  event: OrderEvent & { type: 'reopen' },
  actor: string,
): Order | null {
  const { orders, config, clock } = context;
  const others = order.vessel === null ? [] : orders.ofVessel(order.vessel, order.createdAt);
  const later = others.filter((other) => isOpen(other) || (other.id > order.id && other.state !== 'cancelled'));
  if (!later.every((other) => givesWay(context, other, order))) return null;
  for (const other of later)
    withdraw(context, other, { cause: 'unneeded', reason: say.givesWayTo({ number: order.number }) }, SYSTEM);

  const reopened = applyToOrder(context, order, event, actor);
  const from = order.told?.calledOff ? order.told.at : clock.now();
  if (reopened.state !== 'notified' || clock.now() - from <= HARMLESS_LAPSE) return reopened;
  // A supplier who was told not to come is not to blame for that time.
  const period = { from, to: clock.now(), reason: say.whileCalledOff()[config.language] };
  return applyToOrder(context, reopened, { type: 'excuse', period }, SYSTEM);
}
