import { deadlineIfTold } from '../../contract/deadline.ts';
import type { Instant } from '../../core/clock.ts';
import { conflict, found, invalidField } from '../../core/errors.ts';
import { type Excuse, type FossilFuel, isOpen, type Order } from '../../core/model/orders.ts';
import { type Text, untranslated } from '../../core/text.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import type { Notice } from '../../store/notices/outbox.ts';
import { whatCameFor } from '../lateness/facts.ts';
import { arrivalWarning } from './arrival.ts';
import { withdraw } from './closing.ts';
import { logDefect } from './defects.ts';
import { awaitsNotice } from './machine.ts';
import { dropNotices, linkUrl, newLink } from './notices.ts';
import * as say from './phrases.ts';
import { addToTimeline, applyToOrder, requireBetween, requireState } from './record.ts';
import { changeOrder, chase } from './reminders.ts';
import { gistOf, takeAsTold } from './telling.ts';

// What people and channels do to an order. Callers hold the transaction.

/** A link cannot be used to fill the database. */
const MOST_SUPPLIER_ENTRIES = 30;
/** A longer excuse, or a later arrival, is a mistyped year. */
const LONGEST_SPAN = 366 * DAY;

/** Puts an order whose notice has not gone out before a person. */
export function holdUnsent(context: Context, order: Order, reason: Text, actor: string): Order {
  return changeOrder(context, order, { type: 'hold', reason }, actor);
}

export function cancel(context: Context, order: Order, reason: string, actor: string): Order {
  const cause = order.state === 'awaiting-approval' ? 'declined' : 'cancelled';
  return withdraw(context, order, { cause, reason: untranslated(reason) }, actor);
}

/** The urgent timer starts when the supplier has been told again. */
export const escalate = (context: Context, order: Order, why: Text, actor: string): Order =>
  changeOrder(context, order, { type: 'escalate', why }, actor);

/** The ordinary deadline holds again, counted from the first notice. It can be done after the delivery too. */
export const relax = (context: Context, order: Order, reason: string, actor: string): Order =>
  changeOrder(context, order, { type: 'relax', by: 'manager', why: untranslated(reason) }, actor);

/** The supplier had the order as it stands from a person, or from its page. */
function notifyByHand(context: Context, given: Order, time: Instant, how: string, actor: string): Order {
  const order = applyToOrder(context, given, { type: 'notify', time, how, byChannel: false }, actor);
  const { due } = deadlineIfTold(order, time);
  return applyToOrder(context, order, { type: 'told', gist: gistOf(order), at: time, due }, actor);
}

export function markNotified(context: Context, order: Order, time: Instant, how: string, actor: string): Order {
  if (awaitsNotice(order))
    requireBetween(time, order.escalatedAt ?? order.createdAt, context.clock.now(), order.terms.timezone);
  return chase(context, notifyByHand(context, order, time, how, actor), actor);
}

/** The clock starts again from `toldAt`, or if the supplier still has not been told, from a new notice. */
export function markNoticeLost(
  context: Context,
  order: Order,
  lost: { reason: string; toldAt: Instant | null },
  actor: string,
): Order {
  const { toldAt } = lost;
  requireState(order, 'notified', 'delivered', 'rejected');
  const latest = order.acknowledgedAt ?? order.deliveredAt ?? context.clock.now();
  if (toldAt !== null) requireBetween(toldAt, order.notifiedAt ?? order.createdAt, latest, order.terms.timezone);
  else if (order.acknowledgedAt !== null || order.state !== 'notified') throw conflict(say.supplierKnows());
  if (toldAt === null) dropNotices(context, order);
  const restarted = applyToOrder(context, order, { type: 'lose-notice', ...lost }, actor);
  return chase(context, toldAt === null ? restarted : takeAsTold(context, restarted), actor);
}

/** For a notice that was wrong in itself, whether or not the supplier has read it. */
export function noticeAfresh(context: Context, order: Order, reason: string): void {
  dropNotices(context, order);
  chase(context, applyToOrder(context, order, { type: 'lose-notice', reason, toldAt: null }, SYSTEM), SYSTEM);
}

/**
 * A channel has taken a letter. `asSent` is the order as the letter described it, which may be outdated by now. `counts`
 * says that it reached enough addresses to start a clock.
 */
export function noticeSent(context: Context, notice: Notice, asSent: Order, counts: boolean): void {
  const time = context.clock.now();
  let order = found(context.orders.get(asSent.id), asSent.id);
  const saidUrgent = asSent.kind === 'urgent';
  const isNotice = notice.purpose === 'order' || notice.purpose === 'escalation';
  if (counts && isNotice && (order.state === 'awaiting-notice' || (awaitsNotice(order) && saidUrgent))) {
    const how = `${notice.channel}: ${notice.to.join(', ')}`;
    const asOrdinary = order.kind === 'urgent' && !saidUrgent;
    order = applyToOrder(context, order, { type: 'notify', time, how, byChannel: true, asOrdinary }, SYSTEM);
  }
  const stated = deadlineIfTold({ ...asSent, notifiedAt: asSent.notifiedAt ?? order.notifiedAt }, time);
  const due = counts && order.notifiedAt !== null && isOpen(asSent) ? stated.due : null;
  changeOrder(context, order, { type: 'told', gist: gistOf(asSent), at: time, due }, SYSTEM);
}

function limitEntries({ ledger }: Context, order: Order, type: string): void {
  const count = ledger.ofOrder(order.id).filter((event) => event.type === type).length;
  if (count >= MOST_SUPPLIER_ENTRIES) throw conflict(say.tooManyEntries({ count }));
}

/** A supplier who acknowledges has plainly had notice, whatever became of the message. */
export function acknowledge(context: Context, given: Order, arrivalAt: Instant | undefined, actor: string): Order {
  requireState(given, 'awaiting-notice', 'notified');
  const now = context.clock.now();
  if (given.acknowledgedAt !== null && (arrivalAt ?? given.arrivalAt) === given.arrivalAt)
    throw conflict(say.alreadyDone());
  if (arrivalAt === undefined && whatCameFor(context, given).claim) throw conflict(say.alreadyClaimed());
  let order = given;
  if (awaitsNotice(order)) order = notifyByHand(context, order, now, actor, actor);
  if (order.acknowledgedAt === null) order = applyToOrder(context, order, { type: 'acknowledge' }, actor);
  if (arrivalAt !== undefined) {
    requireBetween(arrivalAt, now, now + LONGEST_SPAN, order.terms.timezone);
    limitEntries(context, order, 'arrival');
    order = applyToOrder(context, order, { type: 'promise', arrivalAt }, actor);
    context.alerts.set(
      'supplier-report',
      { vessel: order.vessel, order: order.id, topic: 'arrival' },
      arrivalWarning(order),
    );
  }
  return chase(context, order, actor);
}

/** An impediment excuses nothing by itself: a manager decides. */
export function report(
  context: Context,
  order: Order,
  kind: 'impediment' | 'defect',
  text: string,
  actor: string,
): Order {
  if (kind === 'impediment') requireState(order, 'awaiting-notice', 'notified');
  else requireState(order, 'awaiting-notice', 'notified', 'delivered', 'rejected');
  const said = (kind === 'impediment' ? say.impediment : say.installationDefect)({ text });
  const events = context.ledger.ofOrder(order.id);
  if (events.some(({ type, detail }) => type === kind && detail === text)) throw conflict(say.alreadyDone());
  limitEntries(context, order, kind);
  context.alerts.set('supplier-report', { vessel: order.vessel, order: order.id, topic: String(events.length) }, said);
  addToTimeline(context, order, actor, { type: kind, text: said, detail: text });
  if (kind === 'defect') logDefect(context, order, text, actor);
  return order;
}

/** A person's word is evidence where the sensor gives none. Without a time, it is about the present. */
export function reportMissing(context: Context, order: Order, time: Instant | undefined, actor: string): Order {
  const { deadline, terms } = order;
  const latest = order.closedAt ?? context.clock.now();
  if (!deadline) throw conflict(say.notInThisState({ number: order.number }));
  if (latest <= deadline.due) throw conflict(say.notDueYet({ due: deadline.due, zone: terms.timezone }));
  requireBetween(time ?? latest, deadline.due, latest, terms.timezone);
  return changeOrder(context, order, { type: 'report-missing', time: Math.min(time ?? latest, latest) }, actor);
}

export const removeMissing = (context: Context, order: Order, actor: string): Order =>
  changeOrder(context, order, { type: 'remove-missing' }, actor);

export function excuse(context: Context, order: Order, period: Excuse, actor: string): Order {
  requireState(order, 'notified', 'delivered', 'rejected', 'cancelled');
  const from = Math.max(period.from, order.notifiedAt ?? order.createdAt);
  if (period.to <= from || period.to - period.from > LONGEST_SPAN)
    throw invalidField('to', say.timeOutOfRange({ from, to: period.from + LONGEST_SPAN, zone: order.terms.timezone }));
  if (order.excuses.some((known) => known.from === period.from && known.to === period.to))
    throw conflict(say.alreadyDone());
  return changeOrder(context, order, { type: 'excuse', period }, actor);
}

export function removeExcuse(context: Context, order: Order, from: Instant, actor: string): Order {
  const period = order.excuses.find((known) => known.from === from);
  if (order.vessel !== null) context.levels.markCorrected(order.vessel);
  return changeOrder(context, order, { type: 'remove-excuse', period: found(period, from) }, actor);
}

export function recordFossil(context: Context, order: Order, fossil: FossilFuel, actor: string): Order {
  if (!order.terms.contract.delay.some((rule) => rule.kind === 'fossil-fuel'))
    throw conflict(say.notUnderThisContract());
  return changeOrder(context, order, { type: 'record-fossil', fossil }, actor);
}

/** A link to the supplier's page, for a person to pass on. */
export function makeLink(context: Context, order: Order, pagesUrl: string, actor: string): string {
  requireState(order, 'awaiting-notice', 'notified', 'delivered');
  addToTimeline(context, order, actor, { type: 'link-made', text: say.linkMade() });
  return linkUrl(pagesUrl, newLink(context, order));
}

/** The driver whose load was sent back is the one to bring its replacement. */
export function linkToReplacement(context: Context, order: Order, pagesUrl: string, actor: string): string {
  requireState(order, 'rejected');
  const replacement = found(context.orders.successorOf(order), order.number);
  limitEntries(context, replacement, 'link-made');
  addToTimeline(context, replacement, actor, { type: 'link-made', text: say.linkMade() });
  return linkUrl(pagesUrl, newLink(context, replacement));
}
