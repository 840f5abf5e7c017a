import { buyerOf } from '../../core/config/buyer.ts';
import { clockTime } from '../../core/config/unloading.ts';
import { isLate, isOpen, type Order, outstandingOf } from '../../core/model/orders.ts';
import { isoDay } from '../../core/time.ts';
import { usualNoteFields } from '../../reorder/deliveries/usual-fields.ts';
import { isRebookable } from '../../reorder/dispatch/rebooking.ts';
import { whatCameFor } from '../../reorder/lateness/facts.ts';
import { REASONS } from '../../reorder/lateness/phrases.ts';
import { arrivalWarning } from '../../reorder/orders/arrival.ts';
import { awaitsNotice, wasWithdrawn } from '../../reorder/orders/machine.ts';
import type { Context } from '../../store/context.ts';
import type { LedgerEvent } from '../../store/ledger/ledger.ts';
import { dated } from '../wire.ts';
import { deliveryView, noteRulesOf } from './deliveries.ts';
import { penaltyView } from './penalties.ts';

export function orderView(order: Order) {
  const { place, deadline, verdict } = order;
  return {
    number: order.number,
    vessel: order.vessel,
    contract: order.contract,
    kind: order.kind,
    state: order.state,
    automatic: order.automatic,
    estimated: order.estimated,
    quantity: order.quantity,
    received: order.received,
    outstanding: isOpen(order) ? outstandingOf(order) : 0,
    unit: order.unit,
    tripWith: order.tripWith,
    replaces: order.replaces,
    name: place.name,
    site: { id: place.site, name: place.siteName, address: place.address },
    supplier: { id: order.supplier.id, name: order.supplier.name },
    product: order.terms.contract.product ?? null,
    timezone: order.terms.timezone,
    why: order.why,
    awaitsNotice: awaitsNotice(order),
    createdAt: dated(order.createdAt),
    notifiedAt: dated(order.notifiedAt),
    bookedFor: order.bookedFor === null ? null : isoDay(order.bookedFor),
    due: dated(deadline?.due),
    lastSlotEnd: dated(deadline?.lastSlotEnd),
    noSlot: deadline?.lastSlotEnd === null,
    shortNotice: deadline?.shortNotice === true,
    verdict: { code: verdict.code, reason: verdict.reason, text: REASONS[verdict.reason]() },
    late: isLate(order),
    unconfirmed: isOpen(order) && verdict.code === 'unconfirmed',
    closedShort: order.state === 'delivered' && order.closedShort && outstandingOf(order) > 0,
    acknowledgedAt: dated(order.acknowledgedAt),
    arrivalAt: dated(order.arrivalAt),
    arrivalWarning: arrivalWarning(order),
    deliveredAt: dated(order.deliveredAt),
  };
}

export const eventView = ({ id, time, actor, subject, type, text }: LedgerEvent) => ({
  id,
  time: dated(time),
  actor,
  subject,
  type,
  text,
});

/** What a driver needs to find the vessel, from the site as it is today. */
function directionsView({ config }: Context, order: Order) {
  const site = config.vessels.get(order.vessel ?? '')?.site;
  const { days, from, to } = order.terms.contract.unloading;
  return {
    unloading: { days, from: clockTime(from), to: clockTime(to) },
    contact: site?.contact ?? null,
    phone: site?.phone ?? null,
    access: site?.access ?? null,
    coordinates: site?.coordinates ?? null,
  };
}

/** All that the supplier sees of an order, by its link or signed in. */
export function supplierOrderView(context: Context, order: Order) {
  const { config, clock, orders, deliveries, ledger } = context;
  const { contract } = order.terms;
  const successor = isOpen(order) ? undefined : orders.successorOf(order);
  const isReport = ({ type }: LedgerEvent): boolean => type === 'impediment' || type === 'defect';
  return {
    ...orderView(order),
    language: order.supplier.language,
    buyer: buyerOf(config, config.contracts.get(order.contract) ?? contract)?.name ?? null,
    now: dated(clock.now()),
    deadlineWorking: order.deadline?.working ?? [],
    directions: directionsView(context, order),
    replacedBy: successor?.number ?? null,
    /** The order that follows a load which was sent back. */
    replacement:
      order.state === 'rejected' && successor
        ? { number: successor.number, state: successor.state, due: dated(successor.deadline?.due) }
        : null,
    excuses: order.excuses.map(({ from, to, reason }) => ({ from: dated(from), to: dated(to), reason })),
    /** The impediments and defects that the supplier has reported. */
    reports: ledger
      .ofOrder(order.id)
      .filter(isReport)
      .map(({ time, type, text }) => ({ time: dated(time), type, text })),
    /** The supplier's note says that it came, and the site has yet to answer. */
    claimed: isOpen(order) && whatCameFor(context, order).claim !== null,
    /** The service withdrew it, but a truck that came all the same can still be recorded. */
    withdrawn: wasWithdrawn(order),
    /** It is a booking that can still be moved or undone. */
    rebookable: isRebookable(context, order),
    noteRules: noteRulesOf(contract, config.vessels.get(order.vessel ?? '')),
    usualFields: usualNoteFields(context, order),
    deliveries: deliveries
      .ofOrder(order.id)
      .filter(({ state }) => state !== 'void')
      .map((delivery) => deliveryView(context, delivery)),
  };
}

export function staffOrderView(context: Context, order: Order) {
  const { ledger, outbox, penalties, defects, config } = context;
  const { contract } = order.terms;
  return {
    ...supplierOrderView(context, order),
    heldBecause: order.heldBecause,
    cancellation: order.cancellation,
    owedUntil: dated(isLate(order) ? order.verdict.owedUntil : null),
    /** When a person last said that it had not come. */
    missingAt: dated(order.missingAt),
    supplierPhone: config.suppliers.get(order.supplier.id)?.phone ?? null,
    rules: {
      fossilFuel: contract.delay.some(({ kind }) => kind === 'fossil-fuel'),
      defects: contract.defect !== undefined,
    },
    fossil: order.fossil,
    defects: defects.ofOrder(order.id).map(({ id, description, since, correctedAt }) => ({
      id,
      description,
      since: dated(since),
      correctedAt: dated(correctedAt),
    })),
    penalties: penalties.ofOrder(order.id).map((penalty) => penaltyView(context, penalty)),
    notices: outbox.ofOrder(order.id).map(({ uid, purpose, channel, to, state, attempts, error, receipt }) => ({
      id: uid,
      purpose,
      channel,
      to,
      state,
      attempts,
      error,
      receipt: receipt && { ...receipt, at: dated(receipt.at) },
    })),
    timeline: ledger.ofOrder(order.id).map(eventView),
  };
}

export type OrderView = ReturnType<typeof orderView>;
export type EventView = ReturnType<typeof eventView>;
export type SupplierOrderView = ReturnType<typeof supplierOrderView>;
export type StaffOrderView = ReturnType<typeof staffOrderView>;
