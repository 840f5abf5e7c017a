import type { Instant } from '../../core/clock.ts';
import { conflict } from '../../core/errors.ts';
import type { Act, Gist, Size } from '../../core/model/acts.ts';
import {
  type Cancellation,
  type Excuse,
  type FollowUp,
  type FossilFuel,
  isOpen,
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
  | { type: 'relax'; by: 'manager' | 'service'; why: Text }
  | { type: 'amend'; quantity: number; fillsTo: number | null; why: Text }
  | { type: 'restore'; size: Size }
  /** `due` is the deadline that the supplier now holds, where that is known. */
  | { type: 'told'; gist: Gist; at: Instant; due: Instant | null }
  /** The time of the refusal that a replacement follows has been corrected. */
  | { type: 'restart'; time: Instant }
  | { type: 'rest-on'; acts: Act[] }
  | { type: 'acknowledge' }
  | { type: 'promise'; arrivalAt: Instant }
  | { type: 'excuse'; period: Excuse }
  | { type: 'remove-excuse'; period: Excuse }
  | { type: 'record-fossil'; fossil: FossilFuel }
  | { type: 'report-missing'; time: Instant }
  | { type: 'remove-missing' }
  | { type: 'follow-up'; purpose: FollowUp }
  | { type: 'count'; received: number; disputes: number }
  | { type: 'deliver'; time: Instant; onClaim?: boolean }
  | { type: 'send-back'; time: Instant }
  | { type: 'close-short'; time: Instant; cancellation: Cancellation }
  | { type: 'cancel'; cancellation: Cancellation }
  /** `why` is for one that had been withdrawn. */
  | { type: 'reopen'; why?: Text; held?: boolean }
  /** Its delivery no longer stands, but a later order has taken its place. */
  | { type: 'lapse' };

const WITH_SUPPLIER = ['awaiting-notice', 'notified'] as const;
const FULFILLED = ['delivered', 'rejected'] as const;

const ALLOWED_IN: Record<OrderEvent['type'], readonly OrderState[]> = {
  hold: ['awaiting-approval', 'awaiting-notice'],
  approve: ['awaiting-approval'],
  release: ['awaiting-approval'],
  notify: WITH_SUPPLIER,
  'lose-notice': ['notified', ...FULFILLED],
  escalate: OPEN_STATES,
  relax: ORDER_STATES,
  amend: OPEN_STATES,
  restore: ORDER_STATES,
  told: ORDER_STATES,
  restart: ORDER_STATES,
  'rest-on': ORDER_STATES,
  acknowledge: ['notified'],
  promise: ['notified'],
  excuse: ['notified', ...FULFILLED, 'cancelled'],
  'remove-excuse': ['awaiting-notice', 'notified', ...FULFILLED, 'cancelled'],
  'record-fossil': ['notified', ...FULFILLED, 'cancelled'],
  'report-missing': ['notified', 'cancelled'],
  'remove-missing': ORDER_STATES,
  'follow-up': ['notified'],
  count: ORDER_STATES,
  deliver: [...WITH_SUPPLIER, ...FULFILLED, 'cancelled'],
  'send-back': [...WITH_SUPPLIER, ...FULFILLED],
  'close-short': WITH_SUPPLIER,
  cancel: OPEN_STATES,
  reopen: [...FULFILLED, 'cancelled'],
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
    case 'relax':
      return order.kind === 'urgent';
    case 'remove-missing':
      return order.missingAt !== null;
    case 'reopen':
      return order.state !== 'cancelled' || event.why !== undefined;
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
    told: null,
    toldDeadlines: [],
  };
}

function afterTelling(order: Order, { gist, at, due }: OrderEvent & { type: 'told' }): Partial<Order> {
  const { toldDeadlines } = order;
  const isNews = due !== null && isOpen(order) && due !== toldDeadlines.at(-1)?.due;
  return { told: { ...gist, at }, toldDeadlines: isNews ? [...toldDeadlines, { at, due }] : toldDeadlines };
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
      return { quantity: event.quantity, fillsTo: event.fillsTo, firstQuantity, sizedAt: now };
    }
    case 'restore':
      return event.size;
    case 'relax': {
      const acts = order.acts.filter(({ type }) => type !== 'escalated');
      return { kind: 'ordinary', escalatedAt: null, escalationNotifiedAt: null, relaxedBy: event.by, acts };
    }
    case 'told':
      return afterTelling(order, event);
    case 'restart':
      return { notifiedAt: event.time };
    case 'rest-on':
      return { acts: event.acts };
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
      return { missingAt: Math.max(event.time, order.missingAt ?? 0) };
    case 'remove-missing':
      return { missingAt: null };
    case 'follow-up':
      return afterFollowUp(order, event.purpose, now);
    case 'count':
      return { received: event.received, disputes: event.disputes };
    case 'deliver':
      return {
        state: 'delivered',
        deliveredAt: event.time,
        closedAt,
        cancellation: order.cancellation?.lapsed ? null : order.cancellation,
        closedOnClaim: event.onClaim ?? order.closedOnClaim,
      };
    case 'send-back':
      return { state: 'rejected', deliveredAt: event.time, closedAt };
    case 'close-short':
      return {
        state: 'delivered',
        closedShort: true,
        deliveredAt: event.time,
        cancellation: event.cancellation,
        closedAt,
      };
    case 'cancel':
      return { state: 'cancelled', cancellation: event.cancellation, closedAt };
    case 'reopen':
      return {
        state: event.held ? 'awaiting-approval' : told ? 'notified' : 'awaiting-notice',
        closedOnClaim: false,
        closedShort: false,
        cancellation: null,
        deliveredAt: null,
        closedAt: null,
        acts: order.acts.filter(({ type }) => type !== 'withdrawn'),
      };
    case 'lapse':
      return {
        state: 'cancelled',
        cancellation: order.cancellation ?? { cause: 'superseded', reason: say.superseded(), lapsed: true },
        deliveredAt: null,
        // Nobody was waiting for it once it seemed to have come.
        closedAt: order.cancellation ? closedAt : Math.min(closedAt, order.deliveredAt ?? closedAt),
      };
  }
}

/** The only place where an order's state changes. docs/contributor/life-cycles.md has the diagram. */
export function nextOrder(order: Order, event: OrderEvent, now: Instant): Order {
  if (!isAllowed(order, event)) throw conflict(say.notInThisState({ number: order.number }));
  return { ...order, ...changesOf(order, event, now) };
}
