import { conflict } from '../../core/errors.ts';
import { isWitnessed } from '../../core/model/deliveries.ts';
import { type Cancellation, OPEN_STATES, type Order } from '../../core/model/orders.ts';
import type { Context } from '../../store/context.ts';
import { weighEvidence } from '../lateness/evidence.ts';
import { dropNotices, tellOfChange } from './notices.ts';
import * as say from './phrases.ts';
import { applyToOrder, requireState } from './record.ts';
import { chase } from './reminders.ts';

// Ending an order before all of it has come. The lateness that was proved by then stays. Callers hold the transaction.

function finish(context: Context, before: Order, closed: Order, actor: string): Order {
  // A notice that failed for one address may have reached another.
  const mayKnow = before.notifiedAt !== null || context.outbox.anySent(before.id);
  dropNotices(context, closed);
  if (mayKnow) tellOfChange(context, closed, 'cancellation', actor);
  return chase(context, closed);
}

export function withdraw(context: Context, order: Order, cancellation: Cancellation, actor: string): Order {
  const closed = applyToOrder(context, weighEvidence(context, order), { type: 'cancel', cancellation }, actor);
  return finish(context, order, closed, actor);
}

function closeWithWhatCame(context: Context, order: Order, cancellation: Cancellation, actor: string): Order {
  const last = context.deliveries.ofOrder(order.id).findLast(isWitnessed);
  if (!last) throw conflict(say.nothingReceived({ number: order.number }));
  const closed = applyToOrder(context, order, { type: 'close-short', time: last.time, cancellation }, actor);
  return finish(context, order, closed, actor);
}

/** Gives up what is still outstanding, keeping whatever has come. */
export function giveUpRest(context: Context, order: Order, cancellation: Cancellation, actor: string): Order {
  if (order.received === 0 || order.state === 'awaiting-approval') return withdraw(context, order, cancellation, actor);
  return closeWithWhatCame(context, weighEvidence(context, order), cancellation, actor);
}

/** Whoever closes an order short says, by that, that the rest has not come. */
export function closeShort(context: Context, given: Order, actor: string): Order {
  requireState(given, ...OPEN_STATES);
  const owedUntil = context.clock.now();
  const order = given.state === 'notified' ? applyToOrder(context, given, { type: 'weigh', owedUntil }, actor) : given;
  return closeWithWhatCame(context, order, { cause: 'cancelled', reason: say.restNotWanted() }, actor);
}
