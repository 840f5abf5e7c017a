import type { Contract } from '../core/config/contract.ts';
import { contractOf, type Vessel } from '../core/config/model.ts';
import { found } from '../core/errors.ts';
import type { Order } from '../core/model/orders.ts';
import type { Context } from '../store/context.ts';
import type { Who } from './accounts/roles.ts';

// What somebody may not see does not exist for them: it is "not found", never "forbidden".

export function seesVessel({ config }: Context, who: Who, vessel: Vessel): boolean {
  if (who.role === 'supplier') return contractOf(config, vessel)?.supplier === who.supplier;
  return who.vessels?.includes(vessel.id) ?? true;
}

/** A supplier learns of an order only once the town has decided to place it. */
export const seesOrder = (who: Who, order: Order): boolean =>
  who.role !== 'supplier' ||
  (order.supplier.id === who.supplier &&
    (order.notifiedAt !== null || order.state === 'awaiting-notice' || order.state === 'delivered'));

export const SUPPLIER_ORDERS = `doc ->> '$.supplier.id' = ? AND (doc ->> 'notifiedAt' IS NOT NULL OR state IN ('awaiting-notice', 'delivered'))`;

export function vesselFor(context: Context, who: Who, id: string): Vessel {
  const vessel = context.config.vessels.get(id);
  return found(vessel && seesVessel(context, who, vessel) ? vessel : null, id);
}

export function orderFor({ orders }: Context, who: Who, number: string): Order {
  const order = orders.byNumber(number);
  return found(order && seesOrder(who, order) ? order : null, number);
}

export const contractFor = ({ config }: Context, id: string): Contract => found(config.contracts.get(id), id);
