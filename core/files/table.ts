import { fold } from '../collections.ts';
import { invalid, Refusal } from '../errors.ts';
import { joinTexts, type Text } from '../text.ts';
import type { DateOrder } from './dates.ts';
import type { DecimalMark } from './decimals.ts';
import * as say from './phrases.ts';
import { WholeFileFault } from './question.ts';
import type { Cell, Row, Sheet } from './rows.ts';
import { cellText, isFilled } from './sheets.ts';

/** What a person can state where a file is ambiguous. */
export interface FileHints {
  dates?: DateOrder | undefined;
  decimal?: DecimalMark | undefined;
}

export interface Table {
  headings: string[];
  rows: Row[];
}

const MOST_TITLE_ROWS = 30;
const MOST_FAULTS_LISTED = 20;
/** Past this the whole file is wrong, and reading on would only delay saying so. */
const MOST_FAULTS_COUNTED = 1000;

export const columnOf = (rows: readonly Row[], column: number): Cell[] => rows.map((row) => row.cells[column] ?? null);

export const repeatsHeading = (headings: readonly string[], row: Row): boolean =>
  headings.length > 0 && headings.every((heading, column) => heading === cellText(row.cells[column]));

export function isTotal(row: Row): boolean {
  const first = row.cells.find(isFilled);
  return typeof first === 'string' && /^((sub|grand )?total(s|es)?|suma?)\b\s*(general|:)?$/i.test(first);
}

/** In a comma-separated file a decimal comma splits a number in two and shifts every cell after it. */
export function refuseSpill(sheet: { delimiter?: string }, headings: readonly string[], row: Row): void {
  if (sheet.delimiter !== ',' || headings.length < 2 || row.cells.length <= headings.length) return;
  if (row.cells.slice(headings.length).some(isFilled)) throw invalid(say.extraCells({ line: row.line }));
}

/** The rows below a heading, less repeats of it (pasted exports) and a closing total. */
export function tableUnder(sheet: Sheet, headingIndex: number): Table {
  const headings = (sheet.rows[headingIndex]?.cells ?? []).map(cellText);
  const rows = sheet.rows.slice(headingIndex + 1).filter((row) => !repeatsHeading(headings, row) && !isTotal(row));
  for (const row of rows) refuseSpill(sheet, headings, row);
  return { headings, rows };
}

/** Finds the first row, below any titles, whose folded cells `isHeading` accepts. Only one sheet may have one. */
export function findTable(sheets: readonly Sheet[], isHeading: (headings: string[]) => boolean): Table | null {
  const found = sheets.flatMap((sheet, position) => {
    const index = sheet.rows
      .slice(0, MOST_TITLE_ROWS)
      .findIndex((row) => isHeading(row.cells.map((cell) => fold(cellText(cell)))));
    return index < 0 ? [] : [{ name: sheet.name || String(position + 1), table: tableUnder(sheet, index) }];
  });
  const filled = found.filter(({ table }) => table.rows.length > 0);
  if (filled.length > 1) throw invalid(say.severalTables({ choices: filled.map(({ name }) => name).join(', ') }));
  return (filled[0] ?? found[0])?.table ?? null;
}

/** Gathers the faults of bad rows, so that a person can mend them all at once. */
export class RowFaults {
  private readonly listed: Text[] = [];
  private unlisted = 0;

  attempt(read: (row: Row) => void, row: Row): void {
    try {
      read(row);
    } catch (error) {
      if (!(error instanceof Refusal) || error instanceof WholeFileFault) throw error;
      if (this.listed.length < MOST_FAULTS_LISTED) this.listed.push(error.text);
      else this.unlisted += 1;
      if (this.unlisted >= MOST_FAULTS_COUNTED) throw invalid(joinTexts([...this.listed, say.andManyMore()], '\n'));
    }
  }

  report(): void {
    const more = this.unlisted > 0 ? [say.andMore({ count: this.unlisted })] : [];
    if (this.listed.length > 0) throw invalid(joinTexts([...this.listed, ...more], '\n'));
  }
}

/** Reads every row or none: the faults of all bad rows are reported together. */
export function readEveryRow<T>(rows: readonly Row[], read: (row: Row) => T | null): T[] {
  const faults = new RowFaults();
  const results: T[] = [];
  const keep = (row: Row): void => {
    const result = read(row);
    if (result !== null) results.push(result);
  };
  for (const row of rows) faults.attempt(keep, row);
  faults.report();
  return results;
}
