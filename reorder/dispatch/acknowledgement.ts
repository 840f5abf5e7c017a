import type { Order } from '../../core/model/orders.ts';
import type { Text } from '../../core/text.ts';
import type { Context } from '../../store/context.ts';
import { eachApart } from '../../store/each-apart.ts';
import { acknowledge } from '../orders/actions.ts';

export interface Acknowledged {
  orders: Order[];
  refused: { number: string; reason: Text }[];
}

/** One that was acknowledged or closed meanwhile does not hold up the rest. */
export function acknowledgeTogether(context: Context, orders: readonly Order[], actor: string): Acknowledged {
  const { done, refused } = eachApart(context.db, orders, (order) => acknowledge(context, order, undefined, actor));
  return { orders: done, refused: refused.map(({ item, reason }) => ({ number: item.number, reason })) };
}
