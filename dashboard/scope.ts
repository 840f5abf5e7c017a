import type { Contract } from '../core/config/contract.ts';
import { contractOf, type Vessel } from '../core/config/model.ts';
import { found } from '../core/errors.ts';
import { isWithin } from '../core/model/limits.ts';
import type { Delivery, Order, Penalty } from '../core/model/orders.ts';
import type { Context } from '../store/context.ts';
import type { Who } from './accounts/roles.ts';

// What somebody may not see does not exist for them: it is "not found", never "forbidden".

export function seesVessel({ config }: Context, who: Who, vessel: Vessel): boolean {
  if (who.role === 'supplier') return contractOf(config, vessel)?.supplier === who.supplier;
  if (who.vessels && !who.vessels.includes(vessel.id)) return false;
  return isWithin(who.limits, { site: vessel.site.id, contract: vessel.contract });
}

/** A supplier learns of an order only once the town has decided to place it. */
export function seesOrder(who: Who, order: Order): boolean {
  if (who.role !== 'supplier') return isWithin(who.limits, { site: order.place.site, contract: order.contract });
  const placed = order.notifiedAt !== null || order.state === 'awaiting-notice' || order.state === 'delivered';
  return placed && order.supplier.id === who.supplier;
}

export const SUPPLIER_ORDERS = `doc ->> '$.supplier.id' = ? AND (doc ->> 'notifiedAt' IS NOT NULL OR state IN ('awaiting-notice', 'delivered'))`;

export function seesDelivery(who: Who, delivery: Delivery): boolean {
  if (who.role === 'supplier') return delivery.terms.contract.supplier === who.supplier;
  return isWithin(who.limits, { site: delivery.place.site, contract: delivery.contract });
}

/** Says whose penalty it is. From which state on a supplier is shown it is for the route to say. */
export function seesPenalty({ config, orders }: Context, who: Who, penalty: Penalty): boolean {
  if (who.role !== 'supplier') return isWithin(who.limits, penalty);
  const order = penalty.order === null ? undefined : orders.get(penalty.order);
  return (order?.supplier.id ?? config.contracts.get(penalty.contract)?.supplier) === who.supplier;
}

/** A contract's budget, statements and fleet cover all its sites, so having one of those sites is not enough. */
export function seesContract(who: Who, contract: Contract): boolean {
  if (who.role === 'supplier') return contract.supplier === who.supplier;
  return isWithin(who.limits, { site: null, contract: contract.id });
}

export const vesselsFor = (context: Context, who: Who): Vessel[] =>
  [...context.config.vessels.values()].filter((vessel) => seesVessel(context, who, vessel));

export const contractsFor = ({ config }: Context, who: Who): Contract[] =>
  [...config.contracts.values()].filter((contract) => seesContract(who, contract));

export function vesselFor(context: Context, who: Who, id: string): Vessel {
  const vessel = context.config.vessels.get(id);
  return found(vessel && seesVessel(context, who, vessel) ? vessel : null, id);
}

export function orderFor({ orders }: Context, who: Who, number: string): Order {
  const order = orders.byNumber(number);
  return found(order && seesOrder(who, order) ? order : null, number);
}

export function deliveryFor({ deliveries }: Context, who: Who, id: number): Delivery {
  const delivery = deliveries.get(id);
  return found(delivery && seesDelivery(who, delivery) ? delivery : null, id);
}

export function penaltyFor(context: Context, who: Who, id: number): Penalty {
  const penalty = context.penalties.get(id);
  return found(penalty && seesPenalty(context, who, penalty) ? penalty : null, id);
}

export function ownContract({ config }: Context, who: Who, id: string): Contract {
  const contract = config.contracts.get(id);
  return found(contract && seesContract(who, contract) ? contract : null, id);
}

export const contractFor = ({ config }: Context, id: string): Contract => found(config.contracts.get(id), id);
