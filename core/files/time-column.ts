import { fold } from '../collections.ts';
import { DAY } from '../time.ts';
import { looksLikeDate, type Stamp, stampFrom, timeOfDayFrom } from './dates.ts';
import { looksNumeric } from './decimals.ts';
import type { Row } from './rows.ts';
import { cellText, isFilled } from './sheets.ts';
import { columnOf } from './table.ts';

const SAMPLE_ROWS = 300;
/** Columns within this share of the best one's figure are as good as it. */
const NEARLY = 0.8;
/** InfluxDB 2 writes the bounds of the query or window beside each point's own `_time`. */
const QUERY_BOUND = /^_(start|stop)$/;

export const widthOf = (rows: readonly Row[]): number =>
  rows.reduce((widest, row) => Math.max(widest, row.cells.length), 0);
export const positionsIn = (rows: readonly Row[]): number[] =>
  Array.from({ length: widthOf(rows) }, (_, index) => index);

function nearlyBest(columns: readonly number[], figure: (column: number) => number): number[] {
  const figures = columns.map(figure);
  const best = figures.reduce((most, each) => Math.max(most, each), 0);
  return columns.filter((_, index) => best > 0 && (figures[index] ?? 0) >= best * NEARLY);
}

/** The columns that hold dates. A level of 40,000 L is also an Excel date, so dates written as dates come first. */
export function dateColumnsOf(rows: readonly Row[]): number[] {
  const sample = rows.slice(0, SAMPLE_ROWS);
  return nearlyBest(positionsIn(sample), (column) =>
    columnOf(sample, column).reduce<number>(
      (sum, cell) => sum + (looksLikeDate(cell) ? (looksNumeric(cell) ? 1 : 3) : 0),
      0,
    ),
  );
}

/** A column that holds only the time of day. */
export function clockColumnOf(rows: readonly Row[]): number | undefined {
  const sample = rows.slice(0, SAMPLE_ROWS);
  return positionsIn(sample).find((column) => {
    const cells = columnOf(sample, column).filter(isFilled);
    return cells.length > 0 && cells.every((cell) => typeof cell !== 'number' && timeOfDayFrom(cell) !== null);
  });
}

/** Of several columns of dates, the one that tells when each row was measured: the finest, and of equals the first. */
export function finestOf(columns: readonly number[], headings: readonly string[], rows: readonly Row[]): number {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const clock = clockColumnOf(sample);
  const own = columns.filter((column) => !QUERY_BOUND.test(headings[column] ?? ''));
  // Numbers that happen to be Excel dates, as levels can be, vary more than any real time column.
  const written = own.filter((column) => !columnOf(sample, column).some(looksNumeric));
  if (written.length < 2) return written[0] ?? own[0] ?? columns[0] ?? 0;

  const varied = nearlyBest(
    written,
    (column) => new Set(sample.map(({ cells }) => `${cellText(cells[column])} ${cellText(cells[clock ?? -1])}`)).size,
  );
  const [first = 0] = varied;
  const stampsIn = (column: number): (Stamp | null)[] =>
    columnOf(sample, column).map((cell) => stampFrom(cell, 'dmy') ?? stampFrom(cell, 'mdy'));
  const days = stampsIn(first);
  if (clock !== undefined || days.some((stamp) => stamp && stamp.wallClock % DAY !== 0)) return first;
  const addsTheHour = (column: number): boolean =>
    stampsIn(column).every((stamp, row) => stamp && Math.floor(stamp.wallClock / DAY) * DAY === days[row]?.wallClock);
  return varied.slice(1).find(addsTheHour) ?? first;
}

/** A column by its heading, or as "column 3" or "3" where it has none. */
export const columnName = (headings: readonly string[], column: number): string =>
  headings[column] || `column ${column + 1}`;

export function columnNamed(name: string, headings: readonly string[], columns: readonly number[]): number | undefined {
  return (
    columns.find((column) => columnName(headings, column) === name) ??
    columns.find((column) => fold(columnName(headings, column)) === fold(name)) ??
    columns.find((column) => String(column + 1) === name)
  );
}
