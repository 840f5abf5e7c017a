import { deadlineOf } from '../../contract/deadline.ts';
import type { Instant } from '../../core/clock.ts';
import { conflict } from '../../core/errors.ts';
import {
  type Cancellation,
  type Excuse,
  type FollowUp,
  type FossilFuel,
  OPEN_STATES,
  ORDER_STATES,
  type Order,
  type OrderState,
} from '../../core/model/orders.ts';
import type { Text } from '../../core/text.ts';
import * as say from './phrases.ts';

export type OrderEvent =
  | { type: 'hold'; reason: Text }
  | { type: 'approve' }
  /** What it was held for no longer applies. */
  | { type: 'release' }
  /** `asOrdinary` is for a notice that was already on its way when the order became urgent. */
  | { type: 'notify'; time: Instant; how: string; byChannel: boolean; asOrdinary?: boolean }
  /** `toldAt` is when the supplier did learn of the order, if they have. */
  | { type: 'lose-notice'; reason: string; toldAt: Instant | null }
  | { type: 'escalate'; why: Text }
  | { type: 'amend'; quantity: number; fillsTo: number; why: Text }
  | { type: 'acknowledge' }
  | { type: 'promise'; arrivalAt: Instant }
  | { type: 'excuse'; period: Excuse }
  | { type: 'remove-excuse'; period: Excuse }
  | { type: 'record-fossil'; fossil: FossilFuel }
  | { type: 'report-missing'; time: Instant }
  | { type: 'weigh'; owedUntil: Instant | null }
  | { type: 'follow-up'; purpose: FollowUp }
  | { type: 'count'; received: number }
  | { type: 'deliver'; time: Instant; owedUntil: Instant | null }
  | { type: 'send-back'; time: Instant; owedUntil: Instant }
  | { type: 'close-short'; time: Instant; cancellation: Cancellation }
  | { type: 'cancel'; cancellation: Cancellation }
  | { type: 'reopen' }
  /** Its delivery no longer stands, but a later order has taken its place. */
  | { type: 'lapse'; owedUntil: Instant | null };

const WITH_SUPPLIER = ['awaiting-notice', 'notified'] as const;
const FULFILLED = ['delivered', 'rejected'] as const;

const ALLOWED_IN: Record<OrderEvent['type'], readonly OrderState[]> = {
  hold: ['awaiting-approval', 'awaiting-notice'],
  approve: ['awaiting-approval'],
  release: ['awaiting-approval'],
  notify: WITH_SUPPLIER,
  'lose-notice': ['notified', ...FULFILLED],
  escalate: OPEN_STATES,
  amend: OPEN_STATES,
  acknowledge: ['notified'],
  promise: ['notified'],
  excuse: ['notified', ...FULFILLED, 'cancelled'],
  'remove-excuse': ['awaiting-notice', 'notified', ...FULFILLED, 'cancelled'],
  'record-fossil': ['notified', ...FULFILLED, 'cancelled'],
  'report-missing': ['notified', 'cancelled'],
  weigh: ['notified'],
  'follow-up': ['notified'],
  count: ORDER_STATES,
  deliver: [...WITH_SUPPLIER, ...FULFILLED, 'cancelled'],
  'send-back': [...WITH_SUPPLIER, ...FULFILLED],
  'close-short': WITH_SUPPLIER,
  cancel: OPEN_STATES,
  reopen: FULFILLED,
  lapse: FULFILLED,
};

/** Whether the order, or the news that it is now urgent, has yet to reach the supplier. */
export const awaitsNotice = (order: Order): boolean =>
  order.state === 'awaiting-notice' ||
  (order.state === 'notified' && order.escalatedAt !== null && order.escalationNotifiedAt === null);

/** The service withdrew it after the supplier had been told, so a truck may have come all the same. */
export const wasWithdrawn = ({ state, notifiedAt, cancellation }: Order): boolean =>
  state === 'cancelled' &&
  notifiedAt !== null &&
  (cancellation?.cause === 'unneeded' || cancellation?.cause === 'superseded');

function isAllowed(order: Order, event: OrderEvent): boolean {
  if (!ALLOWED_IN[event.type].includes(order.state)) return false;
  switch (event.type) {
    case 'notify':
      return awaitsNotice(order);
    case 'lose-notice':
      return order.vessel !== null && (order.state === 'notified' || event.toldAt !== null);
    case 'escalate':
      return order.kind === 'ordinary' && order.vessel !== null;
    case 'close-short':
      return order.received > 0;
    case 'excuse':
      return order.state !== 'cancelled' || order.notifiedAt !== null;
    case 'deliver':
    case 'report-missing':
      return order.state !== 'cancelled' || wasWithdrawn(order);
    default:
      return true;
  }
}

function afterNotice(order: Order, event: OrderEvent & { type: 'notify' }): Partial<Order> {
  if (order.state === 'notified') return { escalationNotifiedAt: event.time };
  const escalatedAt = event.asOrdinary ? event.time : null;
  return { state: 'notified', notifiedAt: event.time, notifiedByChannel: event.byChannel, escalatedAt };
}

/** The clock starts again, for the kind of order that it is by now. */
function afterLostNotice(order: Order, toldAt: Instant | null): Partial<Order> {
  return {
    state: toldAt === null ? 'awaiting-notice' : order.state,
    notifiedAt: toldAt,
    notifiedByChannel: false,
    escalatedAt: null,
    escalationNotifiedAt: null,
    chased: [],
  };
}

function afterFollowUp({ chased, chasedAt }: Order, purpose: FollowUp, now: Instant): Partial<Order> {
  return {
    chased: chased.includes(purpose) ? chased : [...chased, purpose],
    chasedAt: purpose === 'overdue' || purpose === 'enquiry' ? now : chasedAt,
  };
}

function changesOf(order: Order, event: OrderEvent, now: Instant): Partial<Order> {
  const closedAt = order.closedAt ?? now;
  const told = order.notifiedAt !== null;
  switch (event.type) {
    case 'hold':
      return { state: 'awaiting-approval', heldBecause: event.reason };
    case 'approve':
      return { state: 'awaiting-notice' };
    case 'release':
      return { state: 'awaiting-notice', heldBecause: null };
    case 'notify':
      return afterNotice(order, event);
    case 'lose-notice':
      return afterLostNotice(order, event.toldAt);
    case 'escalate':
      return { kind: 'urgent', escalatedAt: told ? now : null, acknowledgedAt: null };
    case 'amend': {
      const firstQuantity = order.state === 'awaiting-approval' ? null : (order.firstQuantity ?? order.quantity);
      return { quantity: event.quantity, fillsTo: event.fillsTo, firstQuantity };
    }
    case 'acknowledge':
      return { acknowledgedAt: now };
    case 'promise':
      return { arrivalAt: event.arrivalAt };
    case 'excuse':
      return { excuses: [...order.excuses, event.period] };
    case 'remove-excuse':
      return { excuses: order.excuses.filter((known) => known !== event.period) };
    case 'record-fossil':
      return { fossil: event.fossil };
    case 'report-missing':
      return {
        missingAt: Math.max(event.time, order.missingAt ?? 0),
        owedUntil: Math.max(event.time, order.owedUntil ?? 0),
      };
    case 'weigh':
      return { owedUntil: event.owedUntil };
    case 'follow-up':
      return afterFollowUp(order, event.purpose, now);
    case 'count':
      return { received: event.received };
    case 'deliver':
      return { state: 'delivered', deliveredAt: event.time, owedUntil: event.owedUntil, closedAt };
    case 'send-back':
      return { state: 'rejected', deliveredAt: event.time, owedUntil: event.owedUntil, closedAt };
    case 'close-short':
      return {
        state: 'delivered',
        closedShort: true,
        deliveredAt: event.time,
        owedUntil: Math.max(event.time, order.owedUntil ?? 0),
        cancellation: event.cancellation,
        closedAt,
      };
    case 'cancel':
      return { state: 'cancelled', cancellation: event.cancellation, closedAt };
    case 'reopen':
      return {
        state: told ? 'notified' : 'awaiting-notice',
        closedShort: false,
        cancellation: null,
        deliveredAt: null,
        closedAt: null,
        owedUntil: order.missingAt,
      };
    case 'lapse':
      return {
        state: 'cancelled',
        closedShort: false,
        cancellation: order.cancellation ?? { cause: 'superseded', reason: say.superseded() },
        deliveredAt: null,
        owedUntil: event.owedUntil,
      };
  }
}

/** The only place where an order's state changes. docs/orders.md has the diagram. */
export function nextOrder(order: Order, event: OrderEvent, now: Instant): Order {
  if (!isAllowed(order, event)) throw conflict(say.notInThisState({ number: order.number }));
  const changed = { ...order, ...changesOf(order, event, now) };
  const deadline = deadlineOf(changed);
  if (deadline?.due === order.deadline?.due) return { ...changed, deadline };
  // A new deadline gets its own reminder.
  return { ...changed, deadline, chased: changed.chased.filter((purpose) => purpose === 'emergency') };
}

export type Draft = Pick<Order, 'vessel' | 'place' | 'terms' | 'kind' | 'quantity' | 'unit' | 'why'> &
  Partial<
    Pick<
      Order,
      | 'automatic'
      | 'estimated'
      | 'heldBecause'
      | 'tripWith'
      | 'replaces'
      | 'notifiedAt'
      | 'supplier'
      | 'bookedFor'
      | 'fillsTo'
    >
  >;

function firstState({ heldBecause, notifiedAt }: Draft): OrderState {
  if (heldBecause) return 'awaiting-approval';
  return notifiedAt ? 'notified' : 'awaiting-notice';
}

/** An order as it begins, before it is stored. */
export function newOrder(draft: Draft, number: string, supplier: Order['supplier'], now: Instant): Order {
  const order: Order = {
    id: 0,
    automatic: false,
    estimated: false,
    heldBecause: null,
    tripWith: null,
    replaces: null,
    notifiedAt: null,
    bookedFor: null,
    fillsTo: null,
    ...draft,
    number,
    supplier,
    contract: draft.terms.contract.id,
    state: firstState(draft),
    createdAt: now,
    firstQuantity: null,
    received: 0,
    notifiedByChannel: false,
    escalatedAt: null,
    escalationNotifiedAt: null,
    excuses: [],
    deadline: null,
    acknowledgedAt: null,
    arrivalAt: null,
    chased: [],
    chasedAt: null,
    missingAt: null,
    owedUntil: null,
    cancellation: null,
    closedShort: false,
    fossil: null,
    deliveredAt: null,
    closedAt: null,
  };
  return { ...order, deadline: deadlineOf(order) };
}
