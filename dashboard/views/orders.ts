import type { Contract } from '../../core/config/contract.ts';
import { NOTE_LABELS } from '../../core/model/note-fields.ts';
import { type Delivery, isOpen, type Order } from '../../core/model/orders.ts';
import { awaitsNotice } from '../../reorder/orders/reminders.ts';
import type { Context } from '../../store/context.ts';
import type { LedgerEvent } from '../../store/ledger.ts';
import { dated } from '../wire.ts';
import { penaltyView } from './money.ts';

export function noteRulesOf({ delivery, moisture, origins }: Contract) {
  return {
    fields: delivery.fields.map((name) => ({
      name,
      label: NOTE_LABELS[name],
      options: name === 'originClass' ? (origins?.classes ?? null) : null,
    })),
    attachments: [...new Set([...delivery.attachments, 'photo' as const])].map((kind) => ({
      kind,
      label: NOTE_LABELS[kind],
    })),
    moistureMeasures: moisture?.measures ?? 0,
  };
}

export function orderView({ clock }: Context, order: Order) {
  const {
    number,
    vessel,
    contract,
    kind,
    state,
    automatic,
    estimated,
    quantity,
    unit,
    place,
    deadline,
    tripWith,
    replaces,
  } = order;
  const until = order.deliveredAt ?? (isOpen(order) ? clock.now() : null);
  return {
    ...{ number, vessel, contract, kind, state, automatic, estimated, quantity, unit, tripWith, replaces },
    name: place.name,
    site: { id: place.site, name: place.siteName, address: place.address },
    supplier: { id: order.supplier.id, name: order.supplier.name },
    product: order.terms.contract.product ?? null,
    timezone: order.terms.timezone,
    why: order.why,
    awaitsNotice: awaitsNotice(order),
    createdAt: dated(order.createdAt),
    notifiedAt: dated(order.notifiedAt),
    due: dated(deadline?.due),
    lastSlotEnd: dated(deadline?.lastSlotEnd),
    noSlot: deadline?.lastSlotEnd === null,
    late: deadline !== null && until !== null && until > deadline.due,
    acknowledgedAt: dated(order.acknowledgedAt),
    arrivalAt: dated(order.arrivalAt),
    deliveredAt: dated(order.deliveredAt),
  };
}

export function deliveryView(delivery: Delivery) {
  const { id, vessel, contract, state, unit, note, sensor, timeBasis, flags, remark, attachments } = delivery;
  return {
    ...{ id, vessel, contract, state, unit, timeBasis, flags, remark, attachments },
    order: delivery.orderNumber,
    name: delivery.place.name,
    timezone: delivery.terms.timezone,
    time: dated(delivery.time),
    note: note && { ...note, time: dated(note.time) },
    sensor: sensor && { quantity: sensor.quantity, start: dated(sensor.start), end: dated(sensor.end) },
    noteRules: noteRulesOf(delivery.terms.contract),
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

/** All that the supplier sees of an order, by its link or signed in. */
export function supplierOrderView(context: Context, order: Order) {
  return {
    ...orderView(context, order),
    language: order.supplier.language,
    buyer: context.config.organisation?.name ?? null,
    now: dated(context.clock.now()),
    deadlineWorking: order.deadline?.working ?? [],
    noteRules: noteRulesOf(order.terms.contract),
    deliveries: context.deliveries
      .ofOrder(order.id)
      .filter(({ state }) => state !== 'void')
      .map(deliveryView),
  };
}

export function staffOrderView(context: Context, order: Order) {
  const { ledger, outbox, penalties, defects, config } = context;
  const { contract } = order.terms;
  return {
    ...supplierOrderView(context, order),
    heldBecause: order.heldBecause,
    supplierPhone: config.suppliers.get(order.supplier.id)?.phone ?? null,
    rules: {
      fossilFuel: contract.delay.some(({ kind }) => kind === 'fossil-fuel'),
      defects: contract.defect !== undefined,
    },
    fossil: order.fossil,
    excuses: order.excuses.map(({ from, to, reason }) => ({ from: dated(from), to: dated(to), reason })),
    defects: defects.where('"order" = ?', order.id).map(({ id, description, since, correctedAt }) => ({
      id,
      description,
      since: dated(since),
      correctedAt: dated(correctedAt),
    })),
    penalties: penalties.where('"order" = ?', order.id).map((penalty) => penaltyView(context, penalty)),
    notices: outbox.ofOrder(order.id).map(({ uid, purpose, channel, to, state, attempts, error, receipt }) => ({
      ...{ id: uid, purpose, channel, to, state, attempts, error },
      receipt: receipt && { ...receipt, at: dated(receipt.at) },
    })),
    timeline: ledger.ofOrder(order.id).map(eventView),
  };
}

export type NoteRules = ReturnType<typeof noteRulesOf>;
export type OrderView = ReturnType<typeof orderView>;
export type DeliveryView = ReturnType<typeof deliveryView>;
export type EventView = ReturnType<typeof eventView>;
export type SupplierOrderView = ReturnType<typeof supplierOrderView>;
export type StaffOrderView = ReturnType<typeof staffOrderView>;
