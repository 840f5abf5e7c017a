import { type FollowUp, isOpen, isPastDue, type Order, startOf } from '../../core/model/orders.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import { whatCameFor } from '../lateness/facts.ts';
import { assessDelays } from '../penalties/delay.ts';
import { syncOrderAlerts } from './alerts.ts';
import type { OrderEvent } from './machine.ts';
import { queueNotices } from './notices.ts';
import { applyToOrder, rejudge } from './record.ts';
import { type Standing, standingOf } from './standing.ts';
import { dropOutdated, tellDifference } from './telling.ts';

const CHASE_EVERY = DAY;

type Step = (context: Context, order: Order, standing: Standing) => Order;

function write(context: Context, order: Order, purpose: FollowUp): Order {
  queueNotices(context, order, purpose);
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

const raiseAlerts: Step = (context, order, standing) => {
  syncOrderAlerts(context, order, standing);
  return order;
};

const STEPS: Step[] = [remindBeforeDeadline, chaseDaily, callEmergencyContact, raiseAlerts];

/**
 * Brings an order's verdict, letters and alerts up to the present. It works from stored instants alone, so calling it
 * after a stop, or twice, does just what is due.
 */
export function followUp(context: Context, given: Order, actor = SYSTEM): Order {
  const { levels, clock } = context;
  const now = clock.now();
  // Before the deadline, time alone changes no verdict.
  const mayHaveChanged = mayAccrue(given, now) || given.verdict.code !== 'pending';
  const order = tellDifference(context, mayHaveChanged ? rejudge(context, given) : given, actor);
  const claimed = whatCameFor(context, order).claim !== null;
  const standing = standingOf({ order, claimed, measured: levels.summary(order.vessel ?? '') }, now);
  return STEPS.reduce((current, step) => step(context, current, standing), order);
}

/** Whether time alone may change the order's penalty. */
export const mayAccrue = (order: Order, now: number): boolean =>
  isOpen(order) && (isPastDue(order, now) || order.kind === 'replacement');

/** After any change to an order: follows it up, and lets its penalty follow too. */
export function chase(context: Context, given: Order, actor: string): Order {
  dropOutdated(context, given);
  const order = followUp(context, given, actor);
  assessDelays(context, [order], startOf(order), SYSTEM);
  return order;
}

export const changeOrder = (context: Context, order: Order, event: OrderEvent, actor: string): Order =>
  chase(context, applyToOrder(context, order, event, actor), actor);
