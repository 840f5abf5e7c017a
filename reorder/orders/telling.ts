import { isDeepStrictEqual } from 'node:util';
import { deadlineIfTold } from '../../contract/deadline.ts';
import type { Gist } from '../../core/model/acts.ts';
import {
  isLate,
  isOpen,
  type Order,
  type OrderChange,
  type OrderPurpose,
  outstandingOf,
} from '../../core/model/orders.ts';
import { unitLabel } from '../../core/model/units.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import * as say from './alert-phrases.ts';
import { awaitsNotice } from './machine.ts';
import { channelsFor, dropNotices, queueNotices } from './notices.ts';
import { applyToOrder } from './record.ts';

// The one step that writes to a supplier about a change: it compares what they were last told with what holds now.

export function gistOf(order: Omit<Order, 'id'>): Gist {
  return {
    calledOff: order.cancellation !== null && !order.cancellation.lapsed,
    urgent: order.kind === 'urgent',
    quantity: order.quantity,
    runsFrom: order.kind === 'replacement' ? order.notifiedAt : null,
    excuses: order.excuses.map(({ from, to }) => ({ from, to })),
    disputes: order.disputes,
  };
}

/** Every letter states the whole order as it stands, so the weightiest change speaks for the rest. */
function mainChange(order: Order, told: Gist, now: Gist): OrderChange | 'escalation' | null {
  if (now.calledOff && !told.calledOff) return 'cancellation';
  if (told.calledOff && order.state === 'notified') return 'reinstatement';
  if (order.state === 'notified' && awaitsNotice(order)) return 'escalation';
  if (told.urgent && !now.urgent) return 'relaxation';
  if (told.runsFrom !== now.runsFrom || !isDeepStrictEqual(told.excuses, now.excuses)) return 'revision';
  return isOpen(order) && told.quantity !== now.quantity ? 'amendment' : null;
}

/** The letters that the supplier is owed. */
export function lettersOwed(order: Order): OrderPurpose[] {
  const { told, state } = order;
  if (state === 'awaiting-approval') return [];
  const first = state === 'awaiting-notice' ? (['order'] as const) : [];
  if (!told) return [...first];
  const change = mainChange(order, told, gistOf(order));
  return [...first, ...(change ? [change] : []), ...(told.disputes === order.disputes ? [] : (['objection'] as const))];
}

/** Whether a letter that has not gone yet would still be true. */
function stillHolds(order: Order, purpose: OrderPurpose): boolean {
  const isRunning = order.state === 'notified';
  switch (purpose) {
    case 'order':
    case 'amendment':
    case 'reinstatement':
      return isRunning || order.state === 'awaiting-notice';
    case 'escalation':
    case 'emergency':
      return isRunning && order.kind === 'urgent';
    case 'reminder':
    case 'enquiry':
      return isRunning;
    case 'overdue':
      return isRunning && isLate(order);
    case 'cancellation':
      return order.cancellation !== null;
    case 'relaxation':
      return order.kind !== 'urgent';
    case 'revision':
    case 'objection':
      return true;
  }
}

export function dropOutdated(context: Context, order: Order): void {
  dropNotices(context, order, (purpose) => !stillHolds(order, purpose));
}

function askToPhone({ alerts, config, clock }: Context, order: Order, change: OrderPurpose): void {
  const sentences = { amendment: say.tellOfAmendment, cancellation: say.tellOfCancellation };
  const sentence = change === 'amendment' || change === 'cancellation' ? sentences[change] : say.tellOfRevision;
  const text = sentence({
    number: order.number,
    supplier: order.supplier.name,
    phone: config.suppliers.get(order.supplier.id)?.phone ?? '—',
    quantity: outstandingOf(order),
    unit: unitLabel(order.unit),
    due: deadlineIfTold(order, clock.now()).due,
    zone: order.terms.timezone,
  });
  // A further change is news again.
  alerts.set('tell-supplier', { order: order.id }, null);
  alerts.set('tell-supplier', { vessel: order.vessel, order: order.id }, text);
}

/** Queues what is owed. With no channel, a person who made the change knows to phone, and for the service one is asked. */
export function tellDifference(context: Context, order: Order, actor: string): Order {
  const owed = lettersOwed(order);
  if (owed.length === 0) return order;
  for (const purpose of owed) queueNotices(context, order, purpose);
  // A notice that starts a clock stays owed until somebody records it.
  const [change] = owed.filter((purpose) => purpose !== 'order' && purpose !== 'escalation');
  if (!change) return order;
  if (channelsFor(context, order, change).length > 0) return order;
  if (actor === SYSTEM && (isOpen(order) || change === 'cancellation')) askToPhone(context, order, change);
  return takeAsTold(context, order);
}

/** For a change that the supplier hears of from a person, who may not give the deadline. */
export function takeAsTold(context: Context, order: Order): Order {
  const gist = { ...gistOf(order), urgent: order.kind === 'urgent' && !awaitsNotice(order) };
  return applyToOrder(context, order, { type: 'told', gist, at: context.clock.now(), due: null }, SYSTEM);
}
