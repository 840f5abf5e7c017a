import { supplierOfPenalty } from '../billing/evidence.ts';
import { historyOf } from '../billing/terms/history.ts';
import type { Contract } from '../core/config/contract.ts';
import { contractOn } from '../core/config/contract-on.ts';
import { contractOf, type Vessel } from '../core/config/model.ts';
import type { Supplier } from '../core/config/supplier.ts';
import { found } from '../core/errors.ts';
import { KEEPERS_KINDS } from '../core/model/alert-kinds.ts';
import type { Delivery } from '../core/model/deliveries.ts';
import { isWithin } from '../core/model/limits.ts';
import type { LogEntry } from '../core/model/logbook.ts';
import type { Order, OrderOutline } from '../core/model/orders.ts';
import type { Penalty } from '../core/model/penalties.ts';
import { dayOf } from '../core/time.ts';
import { belongingOf, keeperOf } from '../notify/audience.ts';
import type { Reach } from '../store/accounts/limits.ts';
import type { Context } from '../store/context.ts';
import type { Alert } from '../store/notices/alerts.ts';
import type { Who } from './accounts/roles.ts';

// What somebody may not see does not exist for them: it is "not found", never "forbidden".

const supplierToday = ({ config, clock }: Context, contract: Contract | undefined): string | undefined =>
  contract && contractOn(contract, dayOf(clock.now(), config.timezone)).supplier;

export function seesVessel(context: Context, who: Who, vessel: Vessel): boolean {
  if (who.role === 'supplier') return supplierToday(context, contractOf(context.config, vessel)) === who.supplier;
  if (who.vessels && !who.vessels.includes(vessel.id)) return false;
  return isWithin(who.limits, { site: vessel.site.id, contract: vessel.contract });
}

/** Whether the caller is a supplier that manages this vessel. */
export const keeps = (who: Who, vessel: Vessel): boolean => who.manages?.includes(vessel.contract ?? '') ?? false;

/** Of a vessel's alerts, a supplier sees those about stock and sensor, and only where it manages the vessel. */
export function alertsSeen<T extends Pick<Alert, 'kind'>>(who: Who, vessel: Vessel, alerts: T[] = []): T[] {
  return who.role === 'supplier'
    ? alerts.filter(({ kind }) => keeps(who, vessel) && KEEPERS_KINDS.includes(kind))
    : alerts;
}

/** A supplier learns of an order only once the town has decided to place it. */
export function seesOrder(who: Who, order: OrderOutline): boolean {
  if (who.role !== 'supplier') return isWithin(who.limits, { site: order.place.site, contract: order.contract });
  const placed = order.notifiedAt !== null || order.state === 'awaiting-notice' || order.state === 'delivered';
  return placed && order.supplier.id === who.supplier;
}

/** Whether the caller is a supplier, and another one has been asked to bring this order. */
export const isWithAnother = (who: Who, order: OrderOutline | undefined): boolean =>
  who.role === 'supplier' &&
  order !== undefined &&
  order.state !== 'awaiting-approval' &&
  order.supplier.id !== who.supplier;

export function seesDelivery(who: Who, delivery: Delivery): boolean {
  if (who.role === 'supplier')
    return delivery.terms.contract.supplier === who.supplier && (who.manages ?? []).includes(delivery.contract);
  return isWithin(who.limits, { site: delivery.place.site, contract: delivery.contract });
}

/** Says whose penalty it is. From which state on a supplier is shown it is for the route to say. */
export function seesPenalty(context: Context, who: Who, penalty: Penalty): boolean {
  if (who.role === 'supplier') return supplierOfPenalty(context, penalty)?.id === who.supplier;
  return isWithin(who.limits, penalty);
}

/**
 * A contract's budget, statements and fleet cover all its sites, so having one of those sites is not enough. A supplier
 * has no contract whole, since it may have held it for only part of its life.
 */
export function seesContract(who: Who, contract: Contract): boolean {
  return who.role !== 'supplier' && isWithin(who.limits, { site: null, contract: contract.id });
}

export const vesselsFor = (context: Context, who: Who): Vessel[] =>
  [...context.config.vessels.values()].filter((vessel) => seesVessel(context, who, vessel));

export const contractsFor = ({ config }: Context, who: Who): Contract[] =>
  [...config.contracts.values()].filter((contract) => seesContract(who, contract));

/** Somebody with limits knows only the suppliers that their own contracts have had. */
export function suppliersFor(context: Context, { limits }: Pick<Who, 'limits'>): Supplier[] {
  const contracts = [...context.config.contracts.values()].filter(({ id }) => limits?.contracts.includes(id));
  const own = contracts.flatMap((contract) =>
    historyOf(context, contract).periods.map(({ terms }) => terms.supplier.id),
  );
  return [...context.config.suppliers.values()].filter(({ id }) => !limits || own.includes(id));
}

/** For the store's queries on alerts and events. Undefined for somebody who has the whole installation. */
export function reachOf(context: Context, who: Who): Reach | undefined {
  if (who.role === 'supplier') {
    const kept = vesselsFor(context, who).filter((vessel) => keeps(who, vessel));
    return { sites: [], contracts: [], vessels: kept.map(({ id }) => id), alertKinds: KEEPERS_KINDS };
  }
  return who.limits && { ...who.limits, vessels: vesselsFor(context, who).map(({ id }) => id) };
}

export function alertFor(context: Context, who: Who, id: number): Alert {
  const alert = context.alerts.get(id);
  const sees = (known: Alert): boolean =>
    who.role === 'supplier'
      ? keeperOf(context, known) === who.supplier
      : isWithin(who.limits, belongingOf(context, known));
  return found(alert && sees(alert) ? alert : null, id);
}

export function vesselFor(context: Context, who: Who, id: string): Vessel {
  const vessel = context.config.vessels.get(id);
  return found(vessel && seesVessel(context, who, vessel) ? vessel : null, id);
}

/** A vessel whose level is the caller's business: for a supplier, one that it manages. */
export function keptVessel(context: Context, who: Who, id: string): Vessel {
  const vessel = vesselFor(context, who, id);
  return found(who.role !== 'supplier' || keeps(who, vessel) ? vessel : null, id);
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

/** A supplier's entries belong to no town, so they are only for staff with no limits. */
export const seesEntry = (who: Who, { about }: LogEntry): boolean => isWithin(who.limits, about);

export function logEntryFor({ logbook }: Context, who: Who, id: number): LogEntry {
  const known = logbook.get(id);
  return found(known && !known.withdrawn && seesEntry(who, known) ? known : null, id);
}
