import { LOCALES } from '../../core/template.ts';
import type { Weekday } from '../../core/time.ts';
import { now, state } from './state.ts';
import { t } from './words/index.ts';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const WEEKDAYS: readonly Weekday[] = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'];
// 1970-01-04 was a Sunday.
const FIRST_SUNDAY = 3 * DAY;

/** How each way of writing dates and decimals is shown, where a person must say which a file uses. */
export const DATE_EXAMPLES = { dmy: '31/12/2026', mdy: '12/31/2026' };
export const DECIMAL_EXAMPLES = { comma: '1.234,5', point: '1,234.5' };

export const locale = (): string => LOCALES[state.language];
const zoneOr = (zone?: string): string | undefined => zone ?? state.session?.timezone;

export const exact = (value: number | string, most = 6): string =>
  Number(value).toLocaleString(locale(), { maximumFractionDigits: most });
/** About three significant digits. */
export const figure = (value: number): string =>
  exact(value, Math.abs(value) >= 100 ? 0 : Math.abs(value) >= 10 ? 1 : 2);
export const unitOf = (unit: string | null): string => (unit === 'm3' ? 'm³' : (unit ?? ''));
export const amount = (value: number, unit: string | null): string => `${figure(value)}\u00a0${unitOf(unit)}`;
export const quantity = (value: number, unit: string | null): string =>
  `${exact(value, 3)}\u00a0${unitOf(unit)}`.trim();
export const money = (value: string): string =>
  Number(value).toLocaleString(locale(), { style: 'currency', currency: 'EUR' });
export const percent = (value: number | null): string =>
  value === null ? '—' : (value / 100).toLocaleString(locale(), { style: 'percent', maximumFractionDigits: 1 });
export const days = (count: number): string => t('days', { count });

/** In the site's zone, with the year only when it is not this one. */
export function date(time: string | number, zone?: string, withClock = false): string {
  const moment = new Date(time);
  const year = moment.getUTCFullYear() === new Date(now()).getUTCFullYear() ? undefined : 'numeric';
  const clock = withClock ? ({ hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const) : {};
  return moment
    .toLocaleString(locale(), {
      timeZone: zoneOr(zone),
      weekday: year ? undefined : 'short',
      day: 'numeric',
      month: 'short',
      year,
      ...clock,
    })
    .replace(/^([^\s,]+),/, '$1');
}

export const dateTime = (time: string | number, zone?: string): string => date(time, zone, true);
export const calendarDate = (day: string): string =>
  new Date(day).toLocaleDateString(locale(), { timeZone: 'UTC', day: 'numeric', month: 'short', year: 'numeric' });
/** A date such as `2026-02-17`, which has no zone, with its weekday. */
export const dayName = (day: string): string => date(day, 'UTC').replaceAll(' ', '\u00a0');
export const monthName = (month: string): string =>
  new Date(`${month}-01`).toLocaleDateString(locale(), { timeZone: 'UTC', month: 'long', year: 'numeric' });

/** A deadline at midnight is the end of the day before, and people read it so. */
export function deadline(due: string, zone: string): string {
  return localInput(due, zone).endsWith('T00:00')
    ? t('endOf', { day: date(Date.parse(due) - 1, zone) })
    : dateTime(due, zone);
}

export function span(milliseconds: number): string {
  const minutes = Math.max(0, Math.floor(milliseconds / MINUTE));
  const whole = Math.floor(milliseconds / DAY);
  const hours = Math.floor(minutes / 60) % 24;
  if (whole > 0) return hours > 0 && whole < 10 ? `${whole}\u00a0d ${hours}\u00a0h` : `${whole}\u00a0d`;
  return hours > 0 ? `${hours}\u00a0h${minutes % 60 ? ` ${minutes % 60}\u00a0min` : ''}` : `${minutes}\u00a0min`;
}

export const ago = (time: string): string =>
  now() - Date.parse(time) < MINUTE ? t('justNow') : t('ago', { span: span(now() - Date.parse(time)) });

/** The value of a datetime-local field. */
export const localInput = (time: string | number = now(), zone?: string): string =>
  new Date(time)
    .toLocaleString('sv-SE', { timeZone: zoneOr(zone) })
    .slice(0, 16)
    .replace(' ', 'T');
export const today = (): string => localInput().slice(0, 10);

export function shiftMonth(month: string, months: number): string {
  return new Date(Date.UTC(Number(month.slice(0, 4)), Number(month.slice(5)) - 1 + months)).toISOString().slice(0, 7);
}

export const weekdayOf = (day: string): Weekday => WEEKDAYS[new Date(day).getUTCDay()] as Weekday;

const weekdayName = (day: Weekday): string =>
  new Date(FIRST_SUNDAY + WEEKDAYS.indexOf(day) * DAY).toLocaleDateString(locale(), {
    timeZone: 'UTC',
    weekday: 'short',
  });

/** Such as "Mon–Fri 08:00–14:00". Empty where a truck may come at any time. */
export function unloadingHours({ days: open, from, to }: { days: Weekday[]; from: string; to: string }): string {
  const fromMonday = [...WEEKDAYS.slice(1), ...WEEKDAYS.slice(0, 1)];
  const inOrder = fromMonday.filter((day) => open.includes(day));
  const names = inOrder.map(weekdayName);
  const unbroken = names.length > 2 && fromMonday.join().includes(inOrder.join());
  const weekdays = unbroken ? `${names[0]}–${names.at(-1)}` : names.join(', ');
  const allDay = from === '00:00' && to === '24:00';
  return [names.length < WEEKDAYS.length && weekdays, !allDay && `${from}–${to}`].filter(Boolean).join(' ');
}
