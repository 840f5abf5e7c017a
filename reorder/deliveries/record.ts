import { found } from '../../core/errors.ts';
import type { Delivery } from '../../core/model/deliveries.ts';
import type { Text } from '../../core/text.ts';
import { isoTime } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { settle } from '../orders/fulfilment.ts';
import { SAME_DELIVERY } from './pairing.ts';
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
    counted: delivery.counted ?? undefined,
  };
  context.ledger.record(actor, `delivery:${id}`, type, text, { order, detail });
  return delivery;
}

/** Lets all that rests on these deliveries follow them: the doubts about their neighbours, their orders and penalties. */
export function carryThrough(context: Context, changed: readonly Delivery[], actor: string): void {
  const { deliveries, orders } = context;
  const neighbours = changed.flatMap(({ order, vessel, time }) => [
    ...(order === null ? [] : deliveries.ofOrder(order)),
    ...(vessel === null
      ? []
      : deliveries.ofVessel(vessel, time - SAME_DELIVERY).filter(({ state }) => state === 'noted')),
  ]);
  const affected = new Set(changed.map(({ order }) => order));
  for (const id of new Set(neighbours.map((each) => each.id))) {
    const before = found(deliveries.get(id), id);
    if (review(context, before).doubts.join() !== before.doubts.join()) affected.add(before.order);
  }
  for (const id of affected) {
    const order = orders.get(id ?? 0);
    if (order) settle(context, order, actor);
  }
}

/** As `storeDelivery`, and carries the change through. */
export function recordDelivery(context: Context, changed: Delivery, actor: string, type: string, text: Text): Delivery {
  const { id } = storeDelivery(context, changed, actor, type, text);
  carryThrough(context, [changed], actor);
  return found(context.deliveries.get(id), id);
}
