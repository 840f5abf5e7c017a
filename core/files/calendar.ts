import ICAL from 'ical.js';
import { invalid, messageOf, Refusal } from '../errors.ts';
import { offThreadWithin } from '../off-thread.ts';
import { type Day, dayFromParts } from '../time.ts';
import type { Closure } from './closures.ts';
import * as say from './phrases.ts';

type CalendarEvent = InstanceType<typeof ICAL.Event>;
type Time = InstanceType<typeof ICAL.Time>;

/** A repeating event with no end is followed this far, which outlasts any installation. */
const LAST_YEAR = 2060;
const MOST_OCCURRENCES = 20_000;
/** A shorter event is a meeting. A whole day is 23 hours when the clocks go forward. */
const SHORTEST_CLOSURE_SECONDS = 23 * 3600;
const NOON = 12;
/** The library never finds a daily rule's day that is counted from the month's end. The monthly rule means the same. */
const DAILY_BY_MONTHDAY = /^(RRULE:(?=.*BYMONTHDAY=)(?!.*(?:INTERVAL=(?!1\b)|BYSETPOS)).*?)FREQ=DAILY/gm;
/** The library searches without end for a day that does not exist, such as 30 February. */
const MOST_SECONDS = 10;

const dayOfTime = ({ year, month, day }: Time): Day => dayFromParts(year, month, day) ?? Number.NaN;

/** The end of an all-day event is the first day after it. An event with times closes the days whose noon it covers. */
function closureOf(start: Time, end: Time): Closure | null {
  if (start.isDate) return { from: dayOfTime(start), to: Math.max(dayOfTime(start), dayOfTime(end) - 1) };
  if (end.toUnixTime() - start.toUnixTime() < SHORTEST_CLOSURE_SECONDS) return null;
  return { from: dayOfTime(start) + Number(start.hour > NOON), to: dayOfTime(end) - Number(end.hour < NOON) };
}

const isCancelled = ({ component }: CalendarEvent): boolean =>
  String(component.getFirstPropertyValue('status')).toUpperCase() === 'CANCELLED';

function* closuresOf(event: CalendarEvent): Generator<Closure | null> {
  if (isCancelled(event)) return;
  if (!event.isRecurring()) {
    yield closureOf(event.startDate, event.endDate);
    return;
  }
  if (!closureOf(event.startDate, event.endDate)) return;
  const starts = event.iterator();
  for (let start = starts.next(); start && start.year <= LAST_YEAR; start = starts.next()) {
    const { startDate, endDate, item } = event.getOccurrenceDetails(start);
    yield isCancelled(item) ? null : closureOf(startDate, endDate);
  }
}

function eventsIn(text: string): CalendarEvent[] {
  const parsed = ICAL.parse(text.trim());
  const calendars: unknown[][] = typeof parsed[0] === 'string' ? [parsed] : parsed;
  const components = calendars.flatMap((calendar) => new ICAL.Component(calendar).getAllSubcomponents('vevent'));
  const changes = components.filter((component) => component.hasProperty('recurrence-id'));
  const events = components
    .filter((component) => !changes.includes(component))
    .map((component) => {
      const uid = component.getFirstPropertyValue('uid');
      const exceptions = changes.filter((change) => change.getFirstPropertyValue('uid') === uid);
      return new ICAL.Event(component, { exceptions });
    });
  const orphans = changes.filter((change) => !events.some(({ uid }) => uid === change.getFirstPropertyValue('uid')));
  return [...events, ...orphans.map((component) => new ICAL.Event(component, { exceptions: [] }))];
}

/** The closed days of an iCalendar file (RFC 5545), as Google, Outlook and Apple export it. */
export function closuresInCalendar(text: string): Closure[] {
  const closures: Closure[] = [];
  try {
    // Some programs leave VALUE=DATE out, and a bare date can mean nothing else.
    for (const event of eventsIn(
      text
        .replace(/\r+\n?/g, '\n')
        .replace(/(?<=\S)[ \t]+$/gm, '')
        .replace(DAILY_BY_MONTHDAY, '$1FREQ=MONTHLY')
        .replace(/^(DTSTART|DTEND):(?=\d{8}\s*$)/gim, '$1;VALUE=DATE:'),
    )) {
      for (const closure of closuresOf(event)) {
        if (!closure) continue;
        if (!(closure.to - closure.from <= 366)) throw invalid(say.eventTooLong({ name: event.summary ?? '' }));
        if (closures.push(closure) > MOST_OCCURRENCES) throw invalid(say.tooManyEvents({ most: MOST_OCCURRENCES }));
      }
    }
  } catch (error) {
    throw error instanceof Refusal ? error : invalid(say.notACalendar({ cause: messageOf(error) }));
  }
  if (closures.length === 0) throw invalid(say.noAllDayEvent());
  return closures;
}

/** A rule of repetition is followed on another thread, which can be stopped. */
export async function readCalendar(text: string): Promise<Closure[]> {
  if (!/RRULE/i.test(text.replace(/[\r\n]+[ \t]/g, ''))) return closuresInCalendar(text);
  return offThreadWithin(MOST_SECONDS, import.meta.url, closuresInCalendar, text).catch((error) => {
    throw error instanceof Refusal && error.code === 'too-large' ? invalid(say.endlessRule()) : error;
  });
}
