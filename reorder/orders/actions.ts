import type { Instant } from '../../core/clock.ts';
import { conflict, found, invalid } from '../../core/errors.ts';
import { type Excuse, type FossilFuel, OPEN_STATES, type Order } from '../../core/model/orders.ts';
import type { Text } from '../../core/text.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger.ts';
import type { Notice } from '../../store/outbox.ts';
import { tooManyEntries } from '../deliveries/phrases.ts';
import { dropNotices, queueNotices } from './notices.ts';
import * as say from './phrases.ts';
import { recordChange, requireBetween, requireState } from './record.ts';
import { awaitsNotice, chase } from './reminders.ts';

// Every function here changes an order, writes the ledger and queues notices. Callers hold the transaction.

const MOST_SUPPLIER_ENTRIES = 30;

export function approve(context: Context, order: Order, actor: string): Order {
  requireState(order, 'awaiting-approval');
  const approved = recordChange(context, { ...order, state: 'awaiting-notice' }, actor, 'approved', say.approved());
  queueNotices(context, approved, 'order');
  return chase(context, approved);
}

export function cancel(context: Context, order: Order, reason: string | Text, actor: string): Order {
  requireState(order, ...OPEN_STATES);
  const cancelled = recordChange(
    context,
    { ...order, state: 'cancelled', closedAt: context.clock.now() },
    actor,
    'cancelled',
    say.cancelled({ reason }),
  );
  dropNotices(context, cancelled);
  if (order.notifiedAt !== null) queueNotices(context, cancelled, 'cancellation');
  return chase(context, cancelled);
}

/** The urgent timer starts when the supplier has been told again. */
export function escalate(context: Context, order: Order, why: Text, actor: string): Order {
  requireState(order, ...OPEN_STATES);
  if (order.kind !== 'ordinary' || order.vessel === null) throw conflict(say.notInThisState({ number: order.number }));
  const told = order.state === 'notified';
  const changed: Order = {
    ...order,
    kind: 'urgent',
    escalatedAt: told ? context.clock.now() : null,
    acknowledgedAt: null,
  };
  return chase(context, recordChange(context, changed, actor, 'escalated', say.escalated({ why })));
}

function startTimer(context: Context, order: Order, time: Instant, how: string, actor: string): Order {
  const changed: Order =
    order.state === 'notified'
      ? { ...order, escalationNotifiedAt: time }
      : { ...order, state: 'notified', notifiedAt: time };
  const text = ({ deadline, terms }: Order): Text =>
    say.notified({ how, due: deadline?.due ?? time, zone: terms.timezone });
  return chase(context, recordChange(context, changed, actor, 'notified', text, { time }));
}

export function markNotified(context: Context, order: Order, time: Instant, how: string, actor: string): Order {
  if (!awaitsNotice(order)) throw conflict(say.notInThisState({ number: order.number }));
  requireBetween(time, order.escalatedAt ?? order.createdAt, context.clock.now(), order.terms.timezone);
  return startTimer(context, order, time, how, actor);
}

/** A channel has taken a notice. `asSent` is the order as the notice described it, which may be outdated by now. */
export function noticeAccepted(context: Context, notice: Notice, asSent: Order): void {
  const order = found(context.orders.get(asSent.id), asSent.id);
  const now = context.clock.now();
  const how = `${notice.channel}: ${notice.to.join(', ')}`;
  if (notice.purpose !== 'order' && notice.purpose !== 'escalation') return;
  if (order.state === 'cancelled' && order.notifiedAt === null) queueNotices(context, order, 'cancellation');
  else if (order.state === 'awaiting-notice')
    startTimer(context, order.kind === asSent.kind ? order : { ...order, escalatedAt: now }, now, how, SYSTEM);
  else if (awaitsNotice(order) && asSent.kind === 'urgent') startTimer(context, order, now, how, SYSTEM);
}

function limitEntries({ ledger }: Context, order: Order, type: string): void {
  const count = ledger.count('"order" = ? AND doc ->> \'type\' = ?', order.id, type);
  if (count >= MOST_SUPPLIER_ENTRIES) throw conflict(tooManyEntries({ count }));
}

/** A supplier who acknowledges has plainly had notice, whatever became of the message. */
export function acknowledge(context: Context, given: Order, arrivalAt: Instant | undefined, actor: string): Order {
  requireState(given, 'awaiting-notice', 'notified');
  const now = context.clock.now();
  const zone = given.terms.timezone;
  if (given.acknowledgedAt !== null && (arrivalAt ?? given.arrivalAt) === given.arrivalAt)
    throw conflict(say.alreadyDone());
  let order = awaitsNotice(given) ? startTimer(context, given, now, actor, actor) : given;
  if (order.acknowledgedAt === null)
    order = recordChange(context, { ...order, acknowledgedAt: now }, actor, 'acknowledged', say.acknowledged());
  if (arrivalAt !== undefined) {
    requireBetween(arrivalAt, now, now + 366 * DAY, zone);
    limitEntries(context, order, 'arrival');
    order = recordChange(
      context,
      { ...order, arrivalAt },
      actor,
      'arrival',
      say.arrivalGiven({ time: arrivalAt, zone }),
    );
  }
  return chase(context, order);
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
  if (events.some((event) => event.text.en === said.en)) throw conflict(say.alreadyDone());
  limitEntries(context, order, kind);
  context.alerts.set('supplier-report', { vessel: order.vessel, order: order.id, topic: String(events.length) }, said);
  return recordChange(context, order, actor, kind, said);
}

export function excuse(context: Context, order: Order, period: Excuse, actor: string): Order {
  requireState(order, 'notified', 'delivered', 'rejected');
  const zone = order.terms.timezone;
  const from = order.notifiedAt ?? order.createdAt;
  if (period.to <= Math.max(period.from, from) || period.to - period.from > 366 * DAY)
    throw invalid(say.timeOutOfRange({ from: Math.max(period.from, from), to: period.from + 366 * DAY, zone }));
  if (order.excuses.some((known) => known.from === period.from && known.to === period.to))
    throw conflict(say.alreadyDone());
  return chase(
    context,
    recordChange(
      context,
      { ...order, excuses: [...order.excuses, period] },
      actor,
      'excused',
      say.excused({ ...period, zone }),
    ),
  );
}

export function removeExcuse(context: Context, order: Order, from: Instant, actor: string): Order {
  const period = found(
    order.excuses.find((known) => known.from === from),
    from,
  );
  const changed = { ...order, excuses: order.excuses.filter((known) => known !== period) };
  return chase(
    context,
    recordChange(context, changed, actor, 'excuse-removed', say.excuseRemoved({ reason: period.reason })),
  );
}

export function recordFossil(context: Context, order: Order, fossil: FossilFuel, actor: string): Order {
  requireState(order, 'notified', 'delivered', 'rejected', 'cancelled');
  if (!order.terms.contract.delay.some((rule) => rule.kind === 'fossil-fuel'))
    throw conflict(say.notUnderThisContract());
  return chase(
    context,
    recordChange(
      context,
      { ...order, fossil },
      actor,
      'fossil',
      say.fossilRecorded({ litres: fossil.litres, price: fossil.pricePerLitre }),
    ),
  );
}
