import type { Instant } from '../clock.ts';
import { fold } from '../collections.ts';
import { invalid } from '../errors.ts';
import { canonicalUnit } from '../model/units.ts';
import { DAY, instantsOfWallClock } from '../time.ts';
import { looksLikeDate, type Stamp, stampReader, timeOfDayFrom } from './dates.ts';
import { looksNumeric, numberReader } from './decimals.ts';
import * as say from './phrases.ts';
import { type Cell, cellText, isFilled, type Row, readSheets, type Sheet } from './sheets.ts';
import { columnOf, type FileHints, readEveryRow, type Table, tableUnder } from './table.ts';

/** A table with a time column and columns of numbers, found by what the cells hold. */
export interface Series {
  /** The numeric columns. A file with no heading row has empty headings. */
  columns: { heading: string; index: number }[];
  rows: (Row & { stamp: Stamp })[];
  /** A column's numbers, row by row; null where the cell says that there is none. */
  values(column: number, plausible?: (value: number) => boolean): (number | null)[];
}

const NO_VALUE =
  /^(|-+|—|–|\?|n\/?[ad]|#n\/?[ad]|nan|null|none|unknown|unavailable|missing|error|s\/d|#value!|#div\/0!)$/i;
const SAMPLE_ROWS = 300;

function timeColumnOf(rows: readonly Row[]): number {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const width = Math.max(0, ...sample.map((row) => row.cells.length));
  // A level of 40,000 L is also an Excel date, so dates written as dates come first.
  const score = (column: number): number =>
    columnOf(sample, column).reduce<number>(
      (sum, cell) => sum + (looksLikeDate(cell) ? (looksNumeric(cell) ? 1 : 3) : 0),
      0,
    );
  const scores = Array.from({ length: width }, (_, column) => score(column));
  return Math.max(0, ...scores) > 0 ? scores.indexOf(Math.max(...scores)) : -1;
}

/** The table whose data start at row `first`. A row of units under the heading joins it, as in "Level (gal)". */
function tableAbove(sheet: Sheet, first: number): Table {
  const [heading, below] = [sheet.rows[first - 2], sheet.rows[first - 1]];
  const units = below?.cells.map((cell) => cellText(cell).replace(/^[[(]|[\])]$/g, '')) ?? [];
  const isUnit = (text: string, column: number): boolean =>
    text !== cellText(below?.cells[column]) || /^(-?|[°º]?[cf])$/i.test(text) || Boolean(canonicalUnit(text));
  if (!heading || !units.every(isUnit)) return tableUnder(sheet, first - 1);
  const cells = heading.cells.map((cell, column) =>
    canonicalUnit(units[column] ?? '') ? `${cellText(cell)} (${units[column]})` : cell,
  );
  return tableUnder({ ...sheet, rows: [{ ...heading, cells }, ...sheet.rows.slice(first)] }, 0);
}

function seriesIn(sheet: Sheet, hints: FileHints): Series | null {
  const timeColumn = timeColumnOf(sheet.rows);
  const isData = ({ cells }: Row): boolean => looksLikeDate(cells[timeColumn]);
  const firstWithValue = sheet.rows.findIndex(
    (row) => isData(row) && row.cells.some((cell, column) => column !== timeColumn && looksNumeric(cell)),
  );
  if (firstWithValue < 0) return null;
  let first = firstWithValue;
  while (first > 0 && isData(sheet.rows[first - 1] as Row)) first -= 1;
  const table = tableAbove(sheet, first);
  // Notes below the data have no date and no number.
  const rows = table.rows.slice(0, table.rows.findLastIndex((row) => isData(row) || row.cells.some(looksNumeric)) + 1);

  const width = rows.reduce((widest, row) => Math.max(widest, row.cells.length), table.headings.length);
  const others = Array.from({ length: width }, (_, index) => index).filter((index) => index !== timeColumn);
  const clockColumn = others.find((index) => {
    const cells = columnOf(rows.slice(0, SAMPLE_ROWS), index).filter(isFilled);
    return cells.length > 0 && cells.every((cell) => typeof cell !== 'number' && timeOfDayFrom(cell) !== null);
  });
  const numeric = others.filter((index) => {
    const cells = columnOf(rows, index).filter((cell) => !NO_VALUE.test(cellText(cell)));
    return cells.length > 0 && cells.filter(looksNumeric).length * 2 >= cells.length;
  });
  const isCounter = (index: number): boolean =>
    /^(|id|index|n|no|row|unnamed 0)$/.test(fold(table.headings[index] ?? '')) &&
    rows.length > 1 &&
    rows.every((row, position) => Number(row.cells[index]) - position === Number(rows[0]?.cells[index]));

  const readStamp = stampReader(columnOf(rows, timeColumn), hints.dates);
  const dated = readEveryRow(rows, (row) => {
    const stamp = readStamp(row.cells[timeColumn], row.line);
    const clock = clockColumn === undefined ? null : timeOfDayFrom(row.cells[clockColumn]);
    return { ...row, stamp: clock === null ? stamp : { wallClock: Math.floor(stamp.wallClock / DAY) * DAY + clock } };
  });
  const allNumbers: Cell[] = numeric.flatMap((index) => columnOf(rows, index));
  return {
    columns: numeric
      .filter((index) => numeric.length === 1 || !isCounter(index))
      .map((index) => ({ index, heading: table.headings[index] ?? '' })),
    rows: dated,
    values(column, plausible) {
      const read = numberReader(allNumbers, hints.decimal, plausible);
      const cells = readEveryRow(dated, ({ cells, line }) => {
        const value = read(cells[column], line);
        const text = cellText(cells[column]);
        if (value === null && !NO_VALUE.test(text)) throw invalid(say.notANumber({ line, value: text }));
        return { value };
      });
      return cells.map(({ value }) => value);
    },
  };
}

export async function readSeries(bytes: Buffer, hints: FileHints = {}): Promise<Series> {
  for (const sheet of await readSheets(bytes)) {
    const series = seriesIn(sheet, hints);
    if (series && series.columns.length > 0) return series;
  }
  throw invalid('No rows with a date and a number were found. The file needs a time column and a value column.');
}

/** Places local times in their zone. In the hour that repeats in autumn, the file's order tells which is which. */
export function instantsOf(stamps: readonly Stamp[], zone: string): Instant[] {
  const newestFirst = (stamps[0]?.wallClock ?? 0) > (stamps.at(-1)?.wallClock ?? 0);
  let previous = Number.NEGATIVE_INFINITY;
  const instants = (newestFirst ? stamps.toReversed() : stamps).map(({ wallClock, offset }) => {
    const candidates = offset === undefined ? instantsOfWallClock(wallClock, zone) : [wallClock - offset];
    previous = candidates.find((candidate) => candidate > previous) ?? candidates[0] ?? wallClock;
    return previous;
  });
  return newestFirst ? instants.reverse() : instants;
}
