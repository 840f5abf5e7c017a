import { type FollowUp, isOpen, type Order } from '../../core/model/orders.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import { startOf, weighEvidence } from '../lateness/evidence.ts';
import { assessDelays } from '../penalties/delay.ts';
import { syncOrderAlerts } from './alerts.ts';
import { awaitsNotice } from './machine.ts';
import { isQueued, queueNotices } from './notices.ts';
import { applyToOrder } from './record.ts';
import { type Standing, standingOf } from './standing.ts';

const CHASE_EVERY = DAY;

type Step = (context: Context, order: Order, standing: Standing) => Order;

function write(context: Context, order: Order, purpose: FollowUp): Order {
  // While a channel is down, one waiting letter says as much as ten.
  queueNotices(context, order, purpose, { unlessQueued: true });
  return applyToOrder(context, order, { type: 'follow-up', purpose }, SYSTEM);
}

const remindBeforeDeadline: Step = (context, order, { nearlyDue }) =>
  nearlyDue && !order.chased.includes('reminder') ? write(context, order, 'reminder') : order;

/** Only evidence lets a letter say that the order is overdue. In doubt it asks. */
const chaseDaily: Step = (context, order, { late, inDoubt, claimed }) => {
  if (inDoubt ? claimed : !late) return order;
  const purpose = inDoubt && (!late || order.chased.includes('overdue')) ? 'enquiry' : 'overdue';
  const isFirst = purpose === 'overdue' ? !order.chased.includes(purpose) : order.chasedAt === null;
  const isDue = Math.abs(context.clock.now() - (order.chasedAt ?? 0)) >= CHASE_EVERY;
  return isFirst || isDue ? write(context, order, purpose) : order;
};

const callEmergencyContact: Step = (context, order, { ignored }) =>
  ignored && !order.chased.includes('emergency') ? write(context, order, 'emergency') : order;

/** This also serves a channel that was added to the config after the order was placed. */
const queueFirstNotice: Step = (context, order) => {
  const purpose = order.state === 'notified' ? 'escalation' : 'order';
  if (awaitsNotice(order) && !isQueued(context, order, purpose)) queueNotices(context, order, purpose);
  return order;
};

const raiseAlerts: Step = (context, order, standing) => {
  syncOrderAlerts(context, order, standing);
  return order;
};

const STEPS: Step[] = [remindBeforeDeadline, chaseDaily, callEmergencyContact, queueFirstNotice, raiseAlerts];

/**
 * Brings an order's evidence, letters and alerts up to the present. It works from stored instants alone, so calling it
 * after a stop, or twice, does just what is due.
 */
export function followUp(context: Context, given: Order): Order {
  const order = weighEvidence(context, given);
  const standing = standingOf(context, order);
  return STEPS.reduce((current, step) => step(context, current, standing), order);
}

/** Whether time alone may change the order's penalty. */
export const mayAccrue = (order: Order, now: number): boolean =>
  isOpen(order) && order.deadline !== null && (now > order.deadline.due || order.kind === 'replacement');

/** After any change to an order: follows it up, and lets its penalty follow too. */
export function chase(context: Context, given: Order): Order {
  const order = followUp(context, given);
  assessDelays(context, [order], startOf(order), SYSTEM);
  return order;
}
