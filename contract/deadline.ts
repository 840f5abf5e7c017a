import type { Instant } from '../core/clock.ts';
import type { DeadlineRule } from '../core/config/deadlines.ts';
import type { Deadline, Excuse, Order, OrderKind, Terms } from '../core/model/orders.ts';
import type { Text } from '../core/text.ts';
import { addMonths, type Day, dayOf, HOUR, startOfDay } from '../core/time.ts';
import { bookedDay, shortNotice } from './delay-phrases.ts';
import * as say from './phrases.ts';
import { lastSlotEnd, nextOpenDay } from './slots.ts';

/** No truck is loaded and brought in less. */
const SHORT_NOTICE = HOUR;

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
  let lost = 0;
  let covered = from;
  for (const excuse of excuses.toSorted((a, b) => a.from - b.from)) {
    const end = Math.min(excuse.to, until);
    lost += Math.max(0, end - Math.max(excuse.from, covered));
    covered = Math.max(covered, end);
  }
  return lost;
}

/** A supplier who books a day is held to that day, if it is later than the contract's term. */
function dueAsBooked(terms: Terms, due: Instant, bookedFor: Day | null, working: Text[]): Instant {
  if (bookedFor === null || startOfDay(bookedFor + 1, terms.timezone) <= due) return due;
  working.push(bookedDay({ day: bookedFor }));
  return startOfDay(bookedFor + 1, terms.timezone);
}

export function deadlineFor(
  terms: Terms,
  kind: OrderKind,
  notified: Instant,
  excuses: readonly Excuse[] = [],
  delivered: Instant | null = null,
  bookedFor: Day | null = null,
): Deadline {
  const zone = terms.timezone;
  const working: Text[] = [];
  const lost = timeExcused(excuses, notified, delivered ?? Number.POSITIVE_INFINITY);
  const due = dueAsBooked(terms, dueFor(terms, kind, notified, working), bookedFor, working) + lost;
  if (lost > 0) working.push(say.excused({ lost, due, zone }));
  const end = due > notified ? lastSlotEnd(terms, notified, due) : due;
  if (end === null) working.push(say.noSlot());
  else if (end < due) working.push(say.lastSlot({ end, zone }));
  const left = (end ?? due) - notified;
  const isShort = ruleFor(terms, kind).sameDay && left < SHORT_NOTICE;
  if (isShort) working.push(shortNotice({ left }));
  return { due, lastSlotEnd: end, shortNotice: isShort, working };
}

/** An order made urgent after its notice keeps whichever deadline comes first. Null until notice is given. */
export function deadlineOf(order: Order): Deadline | null {
  const { terms, notifiedAt, escalatedAt, escalationNotifiedAt, excuses, deliveredAt } = order;
  if (notifiedAt === null) return null;
  const kind = escalatedAt === null ? order.kind : 'ordinary';
  const first = deadlineFor(
    terms,
    kind,
    notifiedAt,
    excuses,
    deliveredAt,
    kind === 'ordinary' ? order.bookedFor : null,
  );
  if (escalationNotifiedAt === null) return first;
  const urgent = deadlineFor(terms, 'urgent', escalationNotifiedAt, excuses, deliveredAt);
  const earlier = urgent.due < first.due ? urgent : first;
  return { ...earlier, working: [say.madeUrgent(), ...earlier.working] };
}
