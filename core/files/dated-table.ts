import { fold } from '../collections.ts';
import { invalid } from '../errors.ts';
import { canonicalUnit } from '../model/units.ts';
import { DAY } from '../time.ts';
import { looksLikeDate, type Stamp, stampReader, timeOfDayFrom } from './dates.ts';
import { looksNumeric, numberReader } from './decimals.ts';
import * as say from './phrases.ts';
import { Question } from './question.ts';
import type { Cell, LazySheet, Row } from './rows.ts';
import { cellText, openSheets } from './sheets.ts';
import type { FileSource } from './source.ts';
import { columnOf, type FileHints, isTotal, RowFaults, refuseSpill, repeatsHeading } from './table.ts';
import { clockColumnOf, columnName, columnNamed, dateColumnsOf, finestOf, positionsIn } from './time-column.ts';

export interface DatedTableHints extends FileHints {
  timeColumn?: string | undefined;
  sheet?: string | undefined;
}

const NO_VALUE =
  /^(|-+|—|–|\?|n\/?[ad]|#n\/?[ad]|nan|null|none|unknown|unavailable|missing|error|s\/d|#value!|#div\/0!)$/i;
const COUNTER = /^(|(entry |row )?id|index|n|no|row|unnamed 0)$/;
/** What each column holds is judged by this many rows: over 50 years of days, or two of hours. */
const SAMPLE_ROWS = 20_000;

function firstRowsOf(sheet: LazySheet): Row[] {
  const rows: Row[] = [];
  for (const row of sheet.rows) if (rows.push(row) === SAMPLE_ROWS) break;
  return rows;
}

/** The headings above the data. A row of units under them joins them, as in "Level (gal)". */
function headingRowsOf(above: readonly Row[]): { headings: string[]; rows: Row[] } {
  const heading = above.at(-2);
  const below = above.at(-1);
  if (!below) return { headings: [], rows: [] };
  const units = below.cells.map((cell) => cellText(cell).replace(/^[[(]|[\])]$/g, ''));
  const isUnit = (text: string, column: number): boolean =>
    text !== cellText(below.cells[column]) || /^(-?|[°º]?[cf])$/i.test(text) || Boolean(canonicalUnit(text));
  if (!heading || !units.every(isUnit)) return { headings: below.cells.map(cellText), rows: [below] };
  const headings = heading.cells.map((cell, column) =>
    canonicalUnit(units[column] ?? '') ? `${cellText(cell)} (${units[column]})` : cellText(cell),
  );
  return { headings, rows: [heading, below] };
}

/** Where a sheet's dated numbers begin. Null if it has none. */
function datedRowsOf(sheet: LazySheet): { above: Row[]; sample: Row[]; dates: number[] } | null {
  const rows = firstRowsOf(sheet);
  const dates = dateColumnsOf(rows);
  const isDated = ({ cells }: Row): boolean => looksLikeDate(cells[dates[0] ?? -1]);
  let first = rows.findIndex(
    (row) => isDated(row) && row.cells.some((cell, column) => column !== dates[0] && looksNumeric(cell)),
  );
  while (first > 0 && isDated(rows[first - 1] as Row)) first -= 1;
  return first < 0 ? null : { above: rows.slice(0, first), sample: rows.slice(first).filter(isDated), dates };
}

/** A table with a time column and columns of numbers, found by what the cells hold. Its rows are read as a stream. */
export class DatedTable {
  readonly headings: string[];
  /** The first rows of data. */
  readonly sample: Row[];
  readonly timeColumn: number;
  readonly clockColumn: number | undefined;
  readonly numericColumns: number[];
  /** Those that hold neither dates nor numbers. */
  readonly textColumns: number[];
  private readonly headingRows: string[][];
  private readonly firstLine: number;

  static async open(source: FileSource, hints: DatedTableHints = {}): Promise<DatedTable> {
    const sheets = (await openSheets(source)).flatMap((sheet, index) => {
      const found = datedRowsOf(sheet);
      return found ? [{ ...found, sheet, name: sheet.name || String(index + 1) }] : [];
    });
    const wanted = sheets.filter(({ name }) => hints.sheet === undefined || fold(name) === fold(hints.sheet));
    const [only] = wanted;
    if (sheets.length > 0 && wanted.length !== 1) {
      const choices = sheets.map(({ name }) => name);
      throw new Question(say.whichSheet({ choices: choices.join(', ') }), 'sheet', choices);
    }
    const table = only && new DatedTable(only.sheet, only.above, only.sample, only.dates, hints);
    if (!table || table.numericColumns.length === 0) throw invalid(say.noSeries());
    return table;
  }

  private constructor(
    readonly sheet: LazySheet,
    above: Row[],
    sample: Row[],
    dateColumns: number[],
    private readonly hints: DatedTableHints,
  ) {
    const { headings, rows } = headingRowsOf(above);
    this.headings = headings;
    this.headingRows = rows.map(({ cells }) => cells.map(cellText));
    for (const row of sample) refuseSpill(sheet, headings, row);
    this.sample = sample;
    this.firstLine = sample[0]?.line ?? 0;
    this.timeColumn = this.chooseTime(dateColumns);
    this.clockColumn = clockColumnOf(sample);

    const others = positionsIn(sample).filter((column) => column !== this.timeColumn && column !== this.clockColumn);
    const numeric = others.filter((column) => {
      const cells = columnOf(sample, column).filter((cell) => !NO_VALUE.test(cellText(cell)));
      return cells.length > 0 && cells.filter(looksNumeric).length * 2 >= cells.length;
    });
    this.numericColumns = numeric.filter((column) => numeric.length === 1 || !this.isCounter(column));
    this.textColumns = others.filter((column) => !numeric.includes(column) && !dateColumns.includes(column));
  }

  nameOf(column: number): string {
    return columnName(this.headings, column);
  }

  /** Visits every row of data. The faults of bad rows, and those that `visit` throws, are reported together at the end. */
  eachRow(visit: (row: Row, stamp: Stamp) => void): void {
    const { timeColumn, clockColumn } = this;
    const readStamp = stampReader(this.cellsIn([timeColumn]), this.hints.dates);
    const faults = new RowFaults();
    // Rows with no date and no number are notes if they end the table, and faults if data follow them.
    let notes: Row[] = [];
    const read = (row: Row): void => {
      refuseSpill(this.sheet, this.headings, row);
      const stamp = readStamp(row.cells[timeColumn], row.line);
      const clock = clockColumn === undefined ? null : timeOfDayFrom(row.cells[clockColumn]);
      visit(row, clock === null ? stamp : { wallClock: Math.floor(stamp.wallClock / DAY) * DAY + clock });
    };
    for (const row of this.rows()) {
      if (this.isNote(row)) notes.push(row);
      else {
        for (const note of notes) faults.attempt(read, note);
        if (notes.length > 0) notes = [];
        faults.attempt(read, row);
      }
    }
    faults.report();
  }

  /** Reads a column's cell as a number; null where the cell says that there is none. */
  numbersIn(column: number): (row: Row, plausible?: (value: number) => boolean) => number | null {
    const read = numberReader(this.cellsIn(this.numericColumns), this.hints.decimal);
    return ({ cells, line }, plausible) => {
      const value = read(cells[column], line, plausible);
      if (value === null && !NO_VALUE.test(cellText(cells[column])))
        throw invalid(say.notANumber({ line, value: cellText(cells[column]) }));
      return value;
    };
  }

  private *rows(): Generator<Row> {
    for (const row of this.sheet.rows) {
      if (row.line < this.firstLine || isTotal(row)) continue;
      if (!this.headingRows.some((headings) => repeatsHeading(headings, row))) yield row;
    }
  }

  private cellsIn(columns: readonly number[]): Iterable<Cell> {
    const rows = (): Generator<Row> => this.rows();
    return {
      *[Symbol.iterator]() {
        for (const { cells } of rows()) for (const column of columns) yield cells[column] ?? null;
      },
    };
  }

  private isNote({ cells }: Row): boolean {
    return !cells.some(looksNumeric) && !looksLikeDate(cells[this.timeColumn]);
  }

  private chooseTime(dateColumns: number[]): number {
    const { timeColumn: wanted } = this.hints;
    if (wanted === undefined) return finestOf(dateColumns, this.headings, this.sample);
    const dated = positionsIn(this.sample).filter((column) => looksLikeDate(this.sample[0]?.cells[column]));
    const named = columnNamed(wanted, this.headings, dated);
    if (named !== undefined) return named;
    const choices = dated.map((column) => this.nameOf(column));
    throw new Question(say.whichTimeColumn({ choices: choices.join(', ') }), 'timeColumn', choices);
  }

  private isCounter(column: number): boolean {
    const heading = fold(this.headings[column] ?? '');
    const numbers = columnOf(this.sample, column).map(Number);
    // ThingSpeak's entry_id has gaps, where other channels' entries were left out.
    if (heading === 'entry id') return true;
    return COUNTER.test(heading) && numbers.length > 1 && numbers.every((number, row) => number - row === numbers[0]);
  }
}
