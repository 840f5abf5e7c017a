import { invalid } from '../errors.ts';
import { readAside } from './aside.ts';
import { openCsv } from './csv.ts';
import { decodeText } from './encoding.ts';
import * as say from './phrases.ts';
import type { Cell, LazySheet, Sheet } from './rows.ts';
import { bytesOf, type FileSource, openFile, startOf } from './source.ts';

const ZIP_MARK = '504b0304';
const OLD_EXCEL_MARK = 'd0cf11e0';
const MARKUP_START = /^\W*<(!doctype|html|head|meta|body|table|div|style|\?xml)/i;
const NOT_TABLES: [start: RegExp, kind: string][] = [
  [/^%PDF-/, 'PDF'],
  [/^\W*BEGIN:VCALENDAR/i, 'iCalendar'],
  [/^(\[?\{"[^"]*":|\[\[)/, 'JSON'],
  [/^MIME-Version:/i, 'MHTML'],
];

export function cellText(cell: Cell | undefined): string {
  if (typeof cell === 'string') return cell;
  return cell instanceof Date ? cell.toISOString().slice(0, 19) : String(cell ?? '');
}

export const isFilled = (cell: Cell | undefined): boolean => cell !== null && cell !== undefined && cell !== '';

export const readFileWithin = (file: string): Buffer => bytesOf(openFile(file));

/** Null for a file that is none of these, and so may be a CSV. */
async function readWhole(source: FileSource, named: RegExp | undefined): Promise<Sheet[] | null> {
  const start = startOf(source);
  const mark = start.toString('hex', 0, 4);
  if (mark === OLD_EXCEL_MARK) throw invalid(say.oldExcel());
  if (mark === ZIP_MARK) return (await import('./workbook.ts')).readWorkbook(bytesOf(source), named);
  // Without spaces, and without the zeros and marks of any encoding.
  const opening = start.toString('latin1', 0, 400).replace(/[^!-~]/g, '');
  const [, kind] = NOT_TABLES.find(([pattern]) => pattern.test(opening)) ?? [];
  if (kind) throw invalid(say.otherFormat({ kind }));
  return MARKUP_START.test(opening)
    ? (await import('./markup.ts')).readMarkupTables(decodeText(bytesOf(source)))
    : null;
}

/** Opens a CSV, an xlsx, an ods or a web page's table, told apart by content. Empty rows are left out. */
export async function openSheets(source: FileSource, named?: RegExp): Promise<LazySheet[]> {
  const sheets = await readWhole(source, named);
  if (!sheets) return [openCsv(source)];
  return sheets.map(({ name, rows }) => ({
    name,
    rows: rows.filter((row) => row.cells.some(isFilled)),
    mostDatedRows: rows.length,
  }));
}

/** The same, all in memory. Where an xlsx has sheets whose names match `named`, the others are not read. */
export async function readSheets(bytes: Buffer, named?: RegExp): Promise<Sheet[]> {
  return (await openSheets(bytes, named)).map(({ name, delimiter, rows }) => ({ name, delimiter, rows: [...rows] }));
}

export const readSheetsAside = (bytes: Buffer): Promise<Sheet[]> => readAside(import.meta.url, readSheets, bytes);
