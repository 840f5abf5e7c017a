import { fold } from '../collections.ts';
import { invalid, Refusal } from '../errors.ts';
import { joinTexts, type Text } from '../text.ts';
import type { DateOrder } from './dates.ts';
import type { DecimalMark } from './decimals.ts';
import * as say from './phrases.ts';
import { type Cell, cellText, isFilled, type Row, type Sheet } from './sheets.ts';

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

export const columnOf = (rows: readonly Row[], column: number): Cell[] => rows.map((row) => row.cells[column] ?? null);

/** The rows below a heading, less repeats of it (pasted exports) and a closing total. */
export function tableUnder(sheet: Sheet, headingIndex: number): Table {
  const headings = (sheet.rows[headingIndex]?.cells ?? []).map(cellText);
  const repeatsHeading = (row: Row): boolean =>
    headings.length > 0 && headings.every((heading, column) => heading === cellText(row.cells[column]));
  const isTotal = (row: Row): boolean =>
    /^((sub|grand )?total(s|es)?|suma?)\b\s*(general|:)?$/i.test(cellText(row.cells.find(isFilled)));
  const rows = sheet.rows.slice(headingIndex + 1).filter((row) => !repeatsHeading(row) && !isTotal(row));
  // In a comma-separated file a decimal comma splits a number in two and shifts every cell after it.
  const spills =
    sheet.delimiter === ',' &&
    headings.length > 1 &&
    rows.find((row) => row.cells.slice(headings.length).some(isFilled));
  if (spills) throw invalid(say.extraCells({ line: spills.line }));
  return { headings, rows };
}

/** Finds the first row, below any titles, whose folded cells `isHeading` accepts. */
export function findTable(sheets: readonly Sheet[], isHeading: (headings: string[]) => boolean): Table | null {
  for (const sheet of sheets) {
    const index = sheet.rows
      .slice(0, MOST_TITLE_ROWS)
      .findIndex((row) => isHeading(row.cells.map((cell) => fold(cellText(cell)))));
    if (index >= 0) return tableUnder(sheet, index);
  }
  return null;
}

/** Reads every row or none: the faults of all bad rows are reported together. */
export function readEveryRow<T>(rows: readonly Row[], read: (row: Row) => T | null): T[] {
  const faults: Text[] = [];
  const results: T[] = [];
  let unlisted = 0;
  for (const row of rows) {
    try {
      const result = read(row);
      if (result !== null) results.push(result);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (faults.length < MOST_FAULTS_LISTED) faults.push(error.text);
      else unlisted += 1;
    }
  }
  if (faults.length > 0)
    throw invalid(joinTexts(unlisted ? [...faults, say.andMore({ count: unlisted })] : faults, '\n'));
  return results;
}
