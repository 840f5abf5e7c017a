import { Refusal } from '../../core/errors.ts';
import type { Order } from '../../core/model/orders.ts';
import type { Text } from '../../core/text.ts';
import type { Context } from '../../store/context.ts';
import { acknowledge } from '../orders/actions.ts';

export interface Acknowledged {
  orders: Order[];
  refused: { number: string; reason: Text }[];
}

/** One that was acknowledged or closed meanwhile does not hold up the rest. */
export function acknowledgeTogether(context: Context, orders: readonly Order[], actor: string): Acknowledged {
  const result: Acknowledged = { orders: [], refused: [] };
  context.db.transaction(() => {
    for (const order of orders) {
      try {
        result.orders.push(context.db.transaction(() => acknowledge(context, order, undefined, actor)));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        result.refused.push({ number: order.number, reason: error.text });
      }
    }
  });
  return result;
}
