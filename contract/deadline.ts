import type { Instant } from '../core/clock.ts';
import type { DeadlineRule } from '../core/config/deadlines.ts';
import {
  type Deadline,
  type Excuse,
  isOpen,
  type Order,
  type OrderKind,
  type Period,
  type Terms,
} from '../core/model/orders.ts';
import type { Text } from '../core/text.ts';
import { addMonths, type Day, dayOf, HOUR, startOfDay } from '../core/time.ts';
import { asTold, bookedDay, shortNotice } from './delay-phrases.ts';
import * as say from './phrases.ts';
import { lastSlotEnd, nextOpenDay } from './slots.ts';
import { lengthOf, within } from './spans.ts';

/** No truck is loaded and brought in less. */
const SHORT_NOTICE = HOUR;

/** The time to deliver, as counted from one notice. */
interface Count {
  kind: OrderKind;
  notified: Instant;
  due: Instant;
  working: Text[];
}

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
  const isClosure = kind !== 'urgent' && terms.closures?.includes(lastDay);
  const openDay = rollOver || isClosure ? nextOpenDay(terms, lastDay) : lastDay;
  if (openDay === lastDay) return due;
  working?.push(say.rolledOver({ day: openDay }));
  return endOf(openDay);
}

export const excusedPeriods = (excuses: readonly Excuse[]): Period[] =>
  excuses.map(({ from, to }) => ({ from, until: to }));

/** Overlapping periods count once. */
export const timeExcused = (excuses: readonly Excuse[], from: Instant, until: Instant): number =>
  lengthOf(within(excusedPeriods(excuses), { from, until }));

/** Only excused time that begins by the running deadline moves it (LCSP 195.2). */
function timeLost(excuses: readonly Excuse[], notified: Instant, due: Instant): number {
  let lost = 0;
  for (const { from, until } of within(excusedPeriods(excuses), { from: notified, until: Number.POSITIVE_INFINITY }))
    if (from <= due + lost) lost += until - from;
  return lost;
}

/** A supplier who books a day is held to that day, if it is later than the contract's term. */
function dueAsBooked(terms: Terms, due: Instant, bookedFor: Day | null, working: Text[]): Instant {
  if (bookedFor === null || startOfDay(bookedFor + 1, terms.timezone) <= due) return due;
  working.push(bookedDay({ day: bookedFor }));
  return startOfDay(bookedFor + 1, terms.timezone);
}

/**
 * Nobody is held to a deadline earlier than the last one they were told. Nor can an earlier one be told once it has
 * gone by, if they held a later one at the time.
 */
function dueAsTold(due: Instant, told: Order['toldDeadlines']): Instant {
  return Math.max(due, told.at(-1)?.due ?? due, told.findLast(({ at }) => at <= due)?.due ?? due);
}

function withSlot(terms: Terms, { kind, notified, due, working }: Count): Deadline {
  const end = due > notified ? lastSlotEnd(terms, notified, due) : due;
  if (end === null) working.push(say.noSlot());
  else if (end < due) working.push(say.lastSlot({ end, zone: terms.timezone }));
  const left = (end ?? due) - notified;
  const isShort = ruleFor(terms, kind).sameDay && left < SHORT_NOTICE;
  if (isShort) working.push(shortNotice({ left }));
  return { due, lastSlotEnd: end, shortNotice: isShort, working };
}

function countFrom(
  terms: Terms,
  kind: OrderKind,
  notified: Instant,
  excuses: readonly Excuse[],
  bookedFor: Day | null,
): Count {
  const working: Text[] = [];
  const byTerms = dueAsBooked(terms, dueFor(terms, kind, notified, working), bookedFor, working);
  const lost = timeLost(excuses, notified, byTerms);
  const due = byTerms + lost;
  if (lost > 0) working.push(say.excused({ lost, due, zone: terms.timezone }));
  return { kind, notified, due, working };
}

/** The deadline that a notice would start. */
export const deadlineFor = (terms: Terms, kind: OrderKind, notified: Instant, bookedFor: Day | null = null): Deadline =>
  withSlot(terms, countFrom(terms, kind, notified, [], bookedFor));

/** An order made urgent after its notice keeps whichever deadline comes first. Null until notice is given. */
export function deadlineOf(order: Order): Deadline | null {
  const { terms, notifiedAt, escalatedAt, escalationNotifiedAt, excuses, deliveredAt } = order;
  if (notifiedAt === null) return null;
  const kind = escalatedAt === null ? order.kind : 'ordinary';
  let count = countFrom(terms, kind, notifiedAt, excuses, kind === 'ordinary' ? order.bookedFor : null);
  if (escalationNotifiedAt !== null) {
    const urgent = countFrom(terms, 'urgent', escalationNotifiedAt, excuses, null);
    if (urgent.due < count.due) count = urgent;
    count.working.unshift(say.madeUrgent());
  }
  const due = dueAsTold(
    count.due,
    order.toldDeadlines.filter(({ at }) => at <= (deliveredAt ?? at)),
  );
  if (due > count.due) count.working.push(asTold({ due, zone: terms.timezone }));
  return withSlot(terms, { ...count, due });
}

/** The deadline that a letter sent now would state, and so start or restore. */
export function deadlineIfTold(order: Order, now: Instant): Deadline {
  const told: Order = {
    ...order,
    notifiedAt: order.notifiedAt ?? now,
    escalationNotifiedAt: order.escalatedAt === null ? null : (order.escalationNotifiedAt ?? now),
    toldDeadlines: isOpen(order) ? [...order.toldDeadlines, { at: now, due: 0 }] : order.toldDeadlines,
  };
  return deadlineOf(told) ?? { due: now, lastSlotEnd: null, working: [] };
}
