import { invalid } from '../errors.ts';
import type { Day } from '../time.ts';
import { dayReader, looksLikeDate } from './dates.ts';
import { decodeText } from './encoding.ts';
import * as say from './phrases.ts';
import type { Cell, Row } from './rows.ts';
import { cellText, readSheets } from './sheets.ts';
import { readEveryRow } from './table.ts';

/** Closed days, the last one included. */
export interface Closure {
  from: Day;
  to: Day;
}

const LONGEST_CLOSURE_DAYS = 366;
const DATE_SHAPE = /^\d+[-/.]\d+[-/.]\d+/;
const CALENDAR_START = /^\W*BEGIN:VCALENDAR/i;

const hasDateShape = (cell: Cell): boolean => looksLikeDate(cell) || DATE_SHAPE.test(cellText(cell));

/** Any row may show where the last day goes, since single days leave it empty. */
function dateColumnsOf(rows: readonly Row[]): number[] {
  const columns = rows.flatMap(({ cells }) => cells.flatMap((cell, column) => (hasDateShape(cell) ? [column] : [])));
  return [...new Set(columns)].sort((a, b) => a - b);
}

function closuresIn(rows: readonly Row[], read: ReturnType<typeof dayReader>): Closure[] {
  // Titles above the list and notes below it are passed over, but never a date that is miswritten.
  const hasDate = ({ cells }: Row): boolean => cells.some(hasDateShape);
  const listed = rows.slice(rows.findIndex(hasDate), rows.findLastIndex(hasDate) + 1);
  const [left, right = -1] = dateColumnsOf(listed);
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

/** Reads an .ics calendar, or a table in which the first two columns of dates are each closure's first and last day. */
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
