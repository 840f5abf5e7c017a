import type { Delivery } from '../../core/model/deliveries.ts';
import type { Text } from '../../core/text.ts';
import { isoTime } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { settle } from '../orders/fulfilment.ts';
import { review } from './review.ts';

/** Stores a changed delivery with its event. The ledger keeps the note as it then stood. */
export function storeDelivery(context: Context, changed: Delivery, actor: string, type: string, text: Text): Delivery {
  const delivery = review(context, changed);
  const { id, order, note, sensor, state, time } = delivery;
  const detail = {
    state,
    time: isoTime(time),
    note: note && { ...note, time: isoTime(note.time) },
    measured: sensor?.quantity,
  };
  context.ledger.record(actor, `delivery:${id}`, type, text, { order, detail });
  return delivery;
}

/** As `storeDelivery`, and lets its order and penalty follow. */
export function recordDelivery(context: Context, changed: Delivery, actor: string, type: string, text: Text): Delivery {
  const delivery = storeDelivery(context, changed, actor, type, text);
  const order = delivery.order === null ? undefined : context.orders.get(delivery.order);
  if (!order) return delivery;
  for (const sibling of context.deliveries.ofOrder(order.id)) if (sibling.id !== delivery.id) review(context, sibling);
  settle(context, order, actor);
  return delivery;
}
