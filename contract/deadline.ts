import type { Instant } from '../core/clock.ts';
import type { DeadlineRule } from '../core/config/deadlines.ts';
import type { Deadline, Excuse, Order, OrderKind, Terms } from '../core/model/orders.ts';
import type { Text } from '../core/text.ts';
import { addMonths, dayOf, HOUR, startOfDay } from '../core/time.ts';
import * as say from './phrases.ts';
import { lastSlotEnd, nextOpenDay } from './slots.ts';

export const ruleFor = ({ contract: { deadlines } }: Terms, kind: OrderKind): DeadlineRule =>
  deadlines[kind] ?? deadlines.ordinary;

/** The end of a day is the midnight that follows it. `working`, if given, receives each step. */
export function dueFor(terms: Terms, kind: OrderKind, notified: Instant, working?: Text[]): Instant {
  const zone = terms.timezone;
  const { hours, sameDay, naturalDays, months = 0, rollOver } = ruleFor(terms, kind);
  const from = dayOf(notified, zone);
  const endOf = (day: number): Instant => startOfDay(day + 1, zone);
  let due: Instant;
  if (hours !== undefined) {
    due = notified + hours * HOUR;
    working?.push(say.dueInHours({ notified, hours, due, zone }));
  } else if (naturalDays !== undefined) {
    due = endOf(from + naturalDays);
    working?.push(say.dueInDays({ notified, days: naturalDays, day: from + naturalDays, zone }));
  } else {
    due = endOf(addMonths(from, months));
    working?.push(say.dueInMonths({ from, months, day: addMonths(from, months) }));
  }
  if (sameDay && due > endOf(from)) {
    due = endOf(from);
    working?.push(say.dueSameDay({ day: from }));
  }
  const lastDay = dayOf(due - 1, zone);
  const openDay = rollOver ? nextOpenDay(terms, lastDay) : lastDay;
  if (openDay === lastDay) return due;
  working?.push(say.rolledOver({ day: openDay }));
  return endOf(openDay);
}

/** Overlapping periods count once, and only between the notice and the delivery. */
export function timeExcused(excuses: readonly Excuse[], from: Instant, until: Instant): number {
  let [lost, covered] = [0, from];
  for (const excuse of excuses.toSorted((a, b) => a.from - b.from)) {
    const end = Math.min(excuse.to, until);
    lost += Math.max(0, end - Math.max(excuse.from, covered));
    covered = Math.max(covered, end);
  }
  return lost;
}

export function deadlineFor(
  terms: Terms,
  kind: OrderKind,
  notified: Instant,
  excuses: readonly Excuse[] = [],
  delivered: Instant | null = null,
): Deadline {
  const zone = terms.timezone;
  const working: Text[] = [];
  const lost = timeExcused(excuses, notified, delivered ?? Number.POSITIVE_INFINITY);
  const due = dueFor(terms, kind, notified, working) + lost;
  if (lost > 0) working.push(say.excused({ lost, due, zone }));
  const end = due > notified ? lastSlotEnd(terms, notified, due) : due;
  if (end === null) working.push(say.noSlot());
  else if (end < due) working.push(say.lastSlot({ end, zone }));
  return { due, lastSlotEnd: end, working };
}

/** An order made urgent after its notice keeps whichever deadline comes first. Null until notice is given. */
export function deadlineOf(order: Order): Deadline | null {
  const { terms, notifiedAt, escalatedAt, escalationNotifiedAt, excuses, deliveredAt } = order;
  if (notifiedAt === null) return null;
  const first = deadlineFor(terms, escalatedAt === null ? order.kind : 'ordinary', notifiedAt, excuses, deliveredAt);
  if (escalationNotifiedAt === null) return first;
  const urgent = deadlineFor(terms, 'urgent', escalationNotifiedAt, excuses, deliveredAt);
  const earlier = urgent.due < first.due ? urgent : first;
  return { ...earlier, working: [say.madeUrgent(), ...earlier.working] };
}
