import { fold } from '../collections.ts';
import { invalid } from '../errors.ts';
import type { Day } from '../time.ts';
import { readAside } from './aside.ts';
import { dayReader, looksLikeDate } from './dates.ts';
import { decodeText } from './encoding.ts';
import * as say from './phrases.ts';
import type { Cell, Row } from './rows.ts';
import { cellText, isFilled, readSheets } from './sheets.ts';
import { readEveryRow } from './table.ts';

/** Closed days, the last one included. */
export interface Closure {
  from: Day;
  to: Day;
}

const LONGEST_CLOSURE_DAYS = 366;
const DATE_SHAPE = /^\d+[-/.]\d+[-/.]\d+/;
const CALENDAR_START = /^\W*BEGIN:VCALENDAR/i;

const FIRST_DAY = /\b(desde|des de|from|start|inicio|inici|comienzo|first|primer)\b/;
const LAST_DAY = /\b(hasta|fins|until|to|end|fin|fi|final|last|ultimo|darrer)\b/;
const OTHER_DAY = /\b(aprob|aprov|approv|publi|modifi|actuali|updated|creat|cread)/;
const DAY_IN_WORDS =
  /\b\d\d?(st|nd|rd|th)? (de |d |of )?(ene|gen|jan|feb|mar|abr|apr|may|mai|jun|jul|ago|aug|sep|set|oct|nov|dic|des|dec)/;

const hasDateShape = (cell: Cell): boolean => looksLikeDate(cell) || DATE_SHAPE.test(cellText(cell));

/** Any row may show where the last day goes, since single days leave it empty. */
function dateColumnsOf(rows: readonly Row[]): number[] {
  const columns = rows.flatMap(({ cells }) => cells.flatMap((cell, column) => (hasDateShape(cell) ? [column] : [])));
  return [...new Set(columns)].sort((a, b) => a - b);
}

/** The columns of the first and the last day: by their headings, or else the only ones with dates. */
function spanColumnsOf(dated: number[], heading: Row | undefined): number[] {
  const headed = (pattern: RegExp): number[] =>
    dated.filter((column) => pattern.test(fold(cellText(heading?.cells[column]))));
  const [firsts, lasts] = [headed(FIRST_DAY), headed(LAST_DAY)];
  if (firsts.length === 1 && lasts.length === 1 && firsts[0] !== lasts[0]) return [...firsts, ...lasts];
  const others = headed(OTHER_DAY);
  const left = dated.filter((column) => !others.includes(column));
  if (left.length > 2) throw invalid(say.whichDates());
  return left;
}

function closuresIn(rows: readonly Row[], read: ReturnType<typeof dayReader>): Closure[] {
  // Titles above the list and notes below it are passed over, but never a date that is miswritten.
  const hasDate = ({ cells }: Row): boolean => cells.some(hasDateShape);
  const dated = dateColumnsOf(rows);
  const isInWords = ({ cells }: Row): boolean =>
    cells.filter(isFilled).length > 1 && dated.some((column) => DAY_IN_WORDS.test(fold(cellText(cells[column]))));
  const isListed = (row: Row): boolean => hasDate(row) || isInWords(row);
  const start = rows.findIndex(isListed);
  const listed = rows.slice(start, rows.findLastIndex(isListed) + 1);
  const [left, right = -1] = spanColumnsOf(dated, rows[start - 1]);
  if (left === undefined) return [];
  const pairs = listed.filter(({ cells }) => looksLikeDate(cells[left]) && looksLikeDate(cells[right]));
  const signs = pairs.map(({ cells, line }) => Math.sign(read(cells[right], line) - read(cells[left], line)));
  // One row that runs backwards is a slip, but where several do and none runs forwards, the last day is written first.
  const isReversed = signs.filter((sign) => sign < 0).length > 1 && !signs.includes(1);
  const [first, last] = isReversed ? [right, left] : [left, right];
  return readEveryRow(listed, ({ line, cells }) => {
    const from = read(cells[first], line);
    const to = /\d/.test(cellText(cells[last])) ? read(cells[last], line) : from;
    if (to < from || to - from > LONGEST_CLOSURE_DAYS) throw invalid(say.closureOutOfOrder({ line }));
    return { from, to };
  });
}

/** Reads an .ics calendar, or a table with each closure's first and last day. */
export async function readClosures(bytes: Buffer): Promise<Closure[]> {
  if (CALENDAR_START.test(bytes.toString('latin1', 0, 100).replace(/[^!-~]/g, ''))) {
    return (await import('./calendar.ts')).readCalendar(decodeText(bytes));
  }
  const sheets = await readSheets(bytes);
  const read = dayReader(sheets.flatMap(({ rows }) => rows.flatMap((row) => row.cells)));
  const closures = sheets.flatMap(({ rows }) => closuresIn(rows, read));
  if (closures.length === 0) throw invalid(say.noDatedRow());
  return closures;
}

export const readClosuresAside = (bytes: Buffer): Promise<Closure[]> => readAside(import.meta.url, readClosures, bytes);
