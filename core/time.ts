import { DateTime, IANAZone } from 'luxon';
import type { Instant } from './clock.ts';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** A calendar date, counted from 1970-01-01. It has no zone, so adding 1 is always the next date. */
export type Day = number;
/** `YYYY-MM`. */
export type Month = string;

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
export type Weekday = (typeof WEEKDAYS)[number];

export const isZone = (name: string): boolean => IANAZone.isValidZone(name);
export const isoTime = (instant: Instant): string => new Date(instant).toISOString();
export const isoDay = (day: Day): string => isoTime(day * DAY).slice(0, 10);
export const monthOfDay = (day: Day): Month => isoDay(day).slice(0, 7);
export const monthOf = (instant: Instant, zone: string): Month => monthOfDay(dayOf(instant, zone));

/** Monday is 0. */
export const weekdayIndex = (day: Day): number => (((day + 3) % 7) + 7) % 7;
export const weekdayOf = (day: Day): Weekday => WEEKDAYS[weekdayIndex(day)] as Weekday;

const calendarDate = (day: Day): DateTime => DateTime.fromMillis(day * DAY, { zone: 'utc' });

export function dayFromParts(year: number, month: number, date: number): Day | null {
  const moment = new Date(Date.UTC(year, month - 1, date));
  const exists = moment.getUTCFullYear() === year && moment.getUTCMonth() === month - 1 && moment.getUTCDate() === date;
  return exists ? moment.getTime() / DAY : null;
}

export function parseIsoDay(text: string): Day | null {
  const match = /^(\d{4})-(\d{2})-(\d{2})$/.exec(text);
  return match ? dayFromParts(Number(match[1]), Number(match[2]), Number(match[3])) : null;
}

/** Keeps the day of the month, or takes the last one where the month is shorter (Código Civil 5). */
export const addMonths = (day: Day, months: number): Day => calendarDate(day).plus({ months }).toMillis() / DAY;
export const firstDayOf = (month: Month): Day => Date.parse(`${month}-01T00:00:00Z`) / DAY;
export const shiftMonth = (month: Month, months: number): Month => monthOfDay(addMonths(firstDayOf(month), months));

/** The instant at which the wall clock shows `minutes` past midnight. */
export function atLocalTime(day: Day, minutes: number, zone: string): Instant {
  return calendarDate(day).plus({ minutes }).setZone(zone, { keepLocalTime: true }).toMillis();
}

// Zone look-ups cost microseconds each, and an engine pass asks for the same few midnights millions of times.
const midnights = new Map<string, Map<Day, Instant>>();

export function startOfDay(day: Day, zone: string): Instant {
  let known = midnights.get(zone);
  if (!known) {
    known = new Map();
    midnights.set(zone, known);
  }
  let midnight = known.get(day);
  if (midnight === undefined) {
    midnight = atLocalTime(day, 0, zone);
    known.set(day, midnight);
  }
  return midnight;
}

/** Whole hours since local midnight, so 0 to 24 on the day that the clocks go back. */
export const hoursIntoDay = (instant: Instant, zone: string): number =>
  Math.floor((instant - startOfDay(dayOf(instant, zone), zone)) / HOUR);

export function dayOf(instant: Instant, zone: string): Day {
  const utcDay = Math.floor(instant / DAY);
  if (instant >= startOfDay(utcDay + 1, zone)) return utcDay + 1;
  return instant >= startOfDay(utcDay, zone) ? utcDay : utcDay - 1;
}

/** From the month's first instant up to, and excluding, the next month's. */
export function monthRange(month: Month, zone: string): { from: Instant; to: Instant } {
  return { from: startOfDay(firstDayOf(month), zone), to: startOfDay(firstDayOf(shiftMonth(month, 1)), zone) };
}

export function localIso(instant: Instant, zone: string): string {
  return DateTime.fromMillis(instant, { zone }).toISO({ suppressMilliseconds: true }) ?? isoTime(instant);
}

/**
 * Every instant at which the zone's clocks showed `wallClock` (a local time written as if it were UTC).
 * There are two in the hour that repeats in autumn.
 */
export function instantsOfWallClock(wallClock: number, zone: string): Instant[] {
  const day = Math.floor(wallClock / DAY);
  const midnight = startOfDay(day, zone);
  if (startOfDay(day + 1, zone) - midnight === DAY) return [midnight + wallClock - day * DAY];
  return DateTime.fromMillis(wallClock, { zone: 'utc' })
    .setZone(zone, { keepLocalTime: true })
    .getPossibleOffsets()
    .map((candidate) => candidate.toMillis())
    .sort((a, b) => a - b);
}

const ISO_TIME =
  /^(\d{4})-(\d{2})-(\d{2})(?:[T ](\d{2}):(\d{2})(?::(\d{2})(?:[.,](\d+))?)?\s?(?:(Z|UTC)|([+-])(\d{2}):?(\d{2})?)?)?$/i;

/** Reads ISO 8601. A time with no offset is local to `zone`; where that is ambiguous, the one nearer `near` wins. */
export function parseInstant(text: string, zone: string, near?: Instant): Instant | null {
  const match = ISO_TIME.exec(text.trim());
  if (!match) return null;
  const day = dayFromParts(Number(match[1]), Number(match[2]), Number(match[3]));
  const [hours, minutes, seconds] = [Number(match[4] ?? 0), Number(match[5] ?? 0), Number(match[6] ?? 0)];
  const sinceMidnight = hours * HOUR + minutes * MINUTE + seconds * SECOND;
  if (day === null || minutes > 59 || seconds > 60 || sinceMidnight > DAY) return null;
  const wallClock = day * DAY + sinceMidnight + Number((match[7] ?? '').slice(0, 3).padEnd(3, '0'));
  if (match[8]) return wallClock;
  if (match[9]) {
    const offset = Number(match[10]) * HOUR + Number(match[11] ?? 0) * MINUTE;
    return match[9] === '+' ? wallClock - offset : wallClock + offset;
  }
  const [first, second] = instantsOfWallClock(wallClock, zone);
  if (first === undefined) return null;
  return second !== undefined && near !== undefined && Math.abs(second - near) < Math.abs(first - near)
    ? second
    : first;
}

/** Epoch time in seconds, milliseconds, microseconds or nanoseconds: their sizes do not overlap for real dates. */
export function instantFromEpoch(value: number): Instant {
  if (value < 1e11) return Math.round(value * 1000);
  if (value < 1e14) return Math.round(value);
  return Math.round(value < 1e17 ? value / 1e3 : value / 1e6);
}
