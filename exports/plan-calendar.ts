import ICAL from 'ical.js';
import type { Instant } from '../core/clock.ts';
import type { PlanRow } from '../core/model/plan.ts';
import type { Language } from '../core/text.ts';
import { isoDay, parseIsoDay } from '../core/time.ts';
import * as say from './plan-labels.ts';

export interface CalendarSettings {
  language: Language;
  now: Instant;
  /** Where the pages are, for each event's link. */
  pagesUrl: string;
}

const dayFrom = (date: string): number => parseIsoDay(date) ?? 0;
/** RFC 5545 allows no control character in a text but the line break, which ical.js escapes. */
const plain = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

function eventOf(row: PlanRow, day: string, { language, now, pagesUrl }: CalendarSettings): ICAL.Component {
  const { order, coordinates } = row;
  const load = say.quantityIn(row.quantityOnDay, row.unit, language);
  const description = say.lines(
    order?.number,
    row.product,
    say.window({ earliest: dayFrom(row.earliest), latest: dayFrom(row.latest) })[language],
    say.hoursIn(row.unloading, language),
    row.contact,
    row.phone,
    row.access,
  );
  const event = new ICAL.Component('vevent');
  // One identity for each vessel, so that a forecast which moves, or becomes an order, leaves no twin behind.
  event.addPropertyWithValue('uid', `${row.vessel}@${new URL(pagesUrl).host}`);
  event.addPropertyWithValue('dtstamp', ICAL.Time.fromJSDate(new Date(now), true));
  event.addPropertyWithValue('dtstart', ICAL.Time.fromDateString(day));
  event.addPropertyWithValue('dtend', ICAL.Time.fromDateString(isoDay(dayFrom(day) + 1)));
  event.addPropertyWithValue('summary', plain(`${say.STATUS[row.status]()[language]}: ${row.name}, ${load}`));
  event.addPropertyWithValue('description', plain(description));
  event.addPropertyWithValue('location', plain(row.address ?? row.site.name));
  event.addPropertyWithValue('status', order ? 'CONFIRMED' : 'TENTATIVE');
  event.addPropertyWithValue('transp', 'TRANSPARENT');
  event.addPropertyWithValue('url', `${pagesUrl}/#/${order ? `orders/${order.number}` : `vessels/${row.vessel}`}`);
  if (coordinates) event.addPropertyWithValue('geo', [coordinates.latitude, coordinates.longitude]);
  return event;
}

/** An iCalendar file with an all-day event for each delivery that has a day. */
export function planCalendar(rows: readonly PlanRow[], settings: CalendarSettings): string {
  const calendar = new ICAL.Component('vcalendar');
  calendar.addPropertyWithValue('version', '2.0');
  calendar.addPropertyWithValue('prodid', '-//silowatch//Delivery plan//EN');
  calendar.addPropertyWithValue('x-wr-calname', say.planTitle()[settings.language]);
  calendar.addPropertyWithValue('x-published-ttl', 'PT1H');
  for (const row of rows) if (row.day) calendar.addSubcomponent(eventOf(row, row.day, settings));
  return `${calendar.toString()}\r\n`;
}
