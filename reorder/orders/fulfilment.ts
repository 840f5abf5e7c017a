import { type Fulfilment, fulfilmentOf } from '../../contract/fulfilment.ts';
import { isOpen, type Order } from '../../core/model/orders.ts';
import { total } from '../../core/numbers.ts';
import type { Context } from '../../store/context.ts';
import { reopen } from './closing.ts';
import { type OrderEvent, wasWithdrawn } from './machine.ts';
import { applyToOrder } from './record.ts';
import { chase } from './reminders.ts';
import { replace, withdrawReplacement } from './replacement.ts';

// An order's state follows from its deliveries as they now stand. Callers hold the transaction.

function concluded(context: Context, order: Order, came: Fulfilment, actor: string): Order {
  const apply = (event: OrderEvent): Order => applyToOrder(context, order, event, actor);
  if (came.completing) return apply({ type: 'deliver', time: came.completing.time });
  const kept = (order.closedOnClaim && came.claim?.load) || (order.closedShort && came.last);
  if (kept) return apply({ type: 'deliver', time: kept.time });
  if (order.state === 'cancelled') return order;
  if (came.refused) return apply({ type: 'send-back', time: came.refused.time });
  if (isOpen(order)) return order;
  const wasGivenUp = order.cancellation !== null && order.cancellation.cause !== 'cancelled';
  return (!wasGivenUp && reopen(context, order, { type: 'reopen' }, actor)) || apply({ type: 'lapse' });
}

/** Makes the order's state, its replacement and its penalty follow from what has come. */
export function settle(context: Context, given: Order, actor: string): Order {
  const own = context.deliveries.ofOrder(given.id);
  const came = fulfilmentOf(given, own);
  const disputes = total(own.map((delivery) => delivery.disputes));
  const counted = applyToOrder(context, given, { type: 'count', received: came.received, disputes }, actor);
  const isBeyondReach = given.state === 'awaiting-approval' || (given.state === 'cancelled' && !wasWithdrawn(given));
  if (isBeyondReach) return chase(context, counted, actor);

  if (given.state === 'rejected' && (came.completing || !came.refused)) withdrawReplacement(context, given, actor);
  const order = concluded(context, counted, came, actor);
  if (order.state === 'rejected' && came.refused) replace(context, given, order, came.refused);
  return chase(context, order, actor);
}
