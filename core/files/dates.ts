import type { Instant } from '../clock.ts';
import { invalid } from '../errors.ts';
import { strictNumber } from '../numbers.ts';
import { DAY, type Day, dayFromParts, HOUR, instantFromEpoch, MINUTE, SECOND } from '../time.ts';
import * as say from './phrases.ts';
import { Question } from './question.ts';
import type { Cell } from './rows.ts';
import { cellText } from './sheets.ts';

export type DateOrder = 'dmy' | 'mdy';

/** A date and time as written: the wall clock held as if it were UTC, and the offset where one was given. */
export interface Stamp {
  wallClock: number;
  offset?: number;
}

const MONTH_STEMS = [
  'jan ene gen',
  'feb',
  'mar',
  'apr abr',
  'may mai',
  'jun',
  'jul',
  'aug ago ag',
  'sep set',
  'oct',
  'nov',
  'dec dic des',
];
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun|lun|martes|mi[eé]|jue|vie|s[aá]b|dom|di[lmjvsu])\p{L}*\.?,?\s+/iu;
const CLOCK =
  /(?:^|[T,\s]+)(\d{1,2}):(\d{2})(?::(\d{2})(?:[.,](\d+))?)?\s*(?:([ap])\.?\s?m\.?|h)?\s*(?:(Z|UTC|GMT|[A-Z]{2,3}T)|(?:UTC|GMT)?([+-])(\d{2}|\d):?(\d{2})?(?: UTC)?)?$/i;
/** Hours ahead of UTC. CST and IST name several zones each, so they are not here. */
const ZONE_NAMES: Record<string, number> = {
  Z: 0,
  UTC: 0,
  GMT: 0,
  WET: 0,
  WEST: 1,
  BST: 1,
  CET: 1,
  CEST: 2,
  EET: 2,
  EEST: 3,
  EST: -5,
  EDT: -4,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
};
const DAY_AND_MONTH_FIRST = /^\D*\d{1,2}(st|nd|rd|th)?[\s/.,-]+\d{1,2}[\s/.,-]/;
// Excel counts days from 1899-12-30; these are 1970, 1990 and 2079.
const EXCEL_EPOCH = 25_569;
const FIRST_SERIAL = 32_874;
const LAST_SERIAL = 65_380;

const fullYear = (year: string): number =>
  year.length === 2 ? Number(year) + (Number(year) < 70 ? 2000 : 1900) : Number(year);

function monthNumber(name: string): number {
  return MONTH_STEMS.findIndex((stems) => stems.split(' ').includes(name.toLowerCase().slice(0, 3))) + 1;
}

function dayFrom(text: string, order: DateOrder): Day | null {
  const compact = /^(\d{4})(\d{2})(\d{2})$/.exec(text);
  const parts =
    compact?.slice(1) ??
    text
      .replace(WEEKDAY, '')
      .replace(/\bdel? |\bd['’]|(?<=\d)(st|nd|rd|th)\b/gi, '')
      .split(/[\s/.,-]+/)
      .filter(Boolean);
  const [first = '', second = '', third = ''] = parts;
  if (parts.length !== 3) return null;
  const month = (part: string): number => (/^\d{1,2}$/.test(part) ? Number(part) : monthNumber(part));
  if (/^\d{4}$/.test(first)) return dayFromParts(Number(first), month(second), Number(third));
  if (!/^(\d{2}|\d{4})$/.test(third)) return null;
  const monthFirst = /^\D/.test(first) || (order === 'mdy' && /^\d/.test(second));
  return monthFirst
    ? dayFromParts(fullYear(third), month(first), Number(second))
    : dayFromParts(fullYear(third), month(second), Number(first));
}

// Row after row falls on the same day, and working a day out is most of the cost of a row.
let lastDay: { text: string; order: DateOrder; day: Day | null } = { text: '', order: 'dmy', day: null };

function rememberedDay(text: string, order: DateOrder): Day | null {
  if (text !== lastDay.text || order !== lastDay.order) lastDay = { text, order, day: dayFrom(text, order) };
  return lastDay.day;
}

function sinceMidnight(match: RegExpExecArray): number | null {
  const [hours, minutes, seconds] = [Number(match[1]), Number(match[2]), Number(match[3] ?? 0)];
  const hour = match[5] ? (hours % 12) + (match[5].toLowerCase() === 'p' ? 12 : 0) : hours;
  const time = hour * HOUR + minutes * MINUTE + seconds * SECOND + Number((match[4] ?? '').slice(0, 3).padEnd(3, '0'));
  return minutes > 59 || seconds > 60 || time > DAY ? null : time;
}

/** Milliseconds past midnight, from a column that holds only the time. */
export function timeOfDayFrom(cell: Cell | undefined): number | null {
  if (cell instanceof Date) return cell.getUTCFullYear() < 1905 ? ((cell.getTime() % DAY) + DAY) % DAY : null;
  if (typeof cell === 'number') return cell >= 0 && cell < 1 ? Math.round((cell * DAY) / SECOND) * SECOND : null;
  const match = CLOCK.exec(cell ?? '');
  return match?.index === 0 ? sinceMidnight(match) : null;
}

function stampFromNumber(value: number): Stamp | null {
  if (value >= FIRST_SERIAL && value <= LAST_SERIAL) {
    return { wallClock: Math.round(((value - EXCEL_EPOCH) * DAY) / SECOND) * SECOND };
  }
  const instant: Instant = instantFromEpoch(value);
  return instant > 6e11 && instant < 4e12 ? { wallClock: instant, offset: 0 } : null;
}

export function stampFrom(cell: Cell | undefined, order: DateOrder): Stamp | null {
  if (cell instanceof Date) return cell.getUTCFullYear() < 1905 ? null : { wallClock: cell.getTime() };
  const text = cellText(cell).replace(/\s+/g, ' ');
  if (text.length > 60) return null;
  const number = strictNumber(text.replace(/^(\d{5}),/, '$1.'));
  if (number !== null && !/^\d{8}$/.test(text)) return stampFromNumber(number);
  const clock = CLOCK.exec(text);
  const day = rememberedDay(clock ? text.slice(0, clock.index) : text, order);
  const time = clock ? sinceMidnight(clock) : 0;
  if (day === null || time === null) return null;
  const wallClock = day * DAY + time;
  if (clock?.[6]) {
    const hours = ZONE_NAMES[clock[6].toUpperCase()];
    return hours === undefined ? null : { wallClock, offset: hours * HOUR };
  }
  if (!clock?.[7]) return { wallClock };
  return {
    wallClock,
    offset: (clock[7] === '-' ? -1 : 1) * (Number(clock[8]) * HOUR + Number(clock[9] ?? 0) * MINUTE),
  };
}

export const looksLikeDate = (cell: Cell | undefined): boolean =>
  (stampFrom(cell, 'dmy') ?? stampFrom(cell, 'mdy')) !== null;

const hasOpenOrder = (cell: Cell | undefined): boolean => typeof cell === 'string' && DAY_AND_MONTH_FIRST.test(cell);

/** The order that the cells prove: some day is past the 12th. */
function provenOrder(cells: Iterable<Cell>): DateOrder | undefined {
  for (const cell of cells) {
    if (!hasOpenOrder(cell)) continue;
    const dayFirst = stampFrom(cell, 'dmy');
    const monthFirst = stampFrom(cell, 'mdy');
    if ((dayFirst === null) !== (monthFirst === null)) return dayFirst ? 'dmy' : 'mdy';
  }
  return undefined;
}

/** Reads dates in the order that the given cells use, and asks about one that they leave open. */
export function stampReader(
  cells: Iterable<Cell>,
  stated?: DateOrder,
): (cell: Cell | undefined, line: number) => Stamp {
  // The cells are only gone through if some date needs it.
  let settled: { order: DateOrder | undefined } | undefined;
  return (cell, line) => {
    const isOpen = hasOpenOrder(cell);
    if (isOpen) settled ??= { order: stated ?? provenOrder(cells) };
    const stamp = stampFrom(cell, settled?.order ?? 'dmy');
    if (!stamp) throw invalid(say.notADate({ line, value: cellText(cell) }));
    if (isOpen && !settled?.order && stampFrom(cell, 'mdy')?.wallClock !== stamp.wallClock)
      throw new Question(say.ambiguousDate({ line, value: cellText(cell) }), 'dates', ['dmy', 'mdy']);
    return stamp;
  };
}

export function dayReader(cells: readonly Cell[], stated?: DateOrder): (cell: Cell | undefined, line: number) => Day {
  const read = stampReader(cells, stated);
  return (cell, line) => Math.floor(read(cell, line).wallClock / DAY);
}
