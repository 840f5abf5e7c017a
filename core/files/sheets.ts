import { readFileSync, statSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { invalid, messageOf, Refusal } from '../errors.ts';
import { decodeText } from './encoding.ts';
import * as say from './phrases.ts';

/** A spreadsheet's date is its wall clock, held as if it were UTC. */
export type Cell = string | number | Date | null;

export interface Row {
  line: number;
  cells: Cell[];
}

export interface Sheet {
  name: string;
  rows: Row[];
  /** The CSV's separator; absent for a workbook. */
  delimiter?: string;
}

const MOST_MEGABYTES = 100;
const DELIMITERS = ['\t', ';', '|', ','];

export function cellText(cell: Cell | undefined): string {
  return cell instanceof Date ? cell.toISOString().slice(0, 19) : String(cell ?? '');
}

export const isFilled = (cell: Cell | undefined): boolean => cell !== null && cell !== undefined && cell !== '';

export function readFileWithin(file: string): Buffer {
  try {
    if (statSync(file).size <= MOST_MEGABYTES * 2 ** 20) return readFileSync(file);
  } catch (error) {
    throw invalid(`${file}: ${(error as NodeJS.ErrnoException).code === 'ENOENT' ? 'no such file' : messageOf(error)}`);
  }
  throw new Refusal('too-large', say.tooLarge({ megabytes: MOST_MEGABYTES }));
}

/** The first separator found on most lines. A comma comes last, since it may be a decimal mark. */
function delimiterOf(text: string): string {
  const lines = text
    .slice(0, 65_536)
    .replace(/"[^"]*"/g, 'x')
    .split('\n')
    .filter((line) => line.trim() !== '')
    .slice(0, 200);
  const linesWith = DELIMITERS.map((delimiter) => lines.filter((line) => line.trim().includes(delimiter)).length);
  const most = Math.max(...linesWith);
  return DELIMITERS.find((_, index) => most > 0 && (linesWith[index] ?? 0) > most * 0.6) ?? ',';
}

/** Spreadsheets protect text as `="007"` or `'007`. */
const unwrapped = (cell: string): string =>
  cell
    .trim()
    .replace(/^="(.*)"$/, '$1')
    .replace(/^'(?=[\d=+@-])/, '');

function readCsv(bytes: Buffer): Sheet {
  // Ctrl-Z ends files written by DOS programs.
  const text = decodeText(bytes)
    .replace(/\r+\n?/g, '\n')
    .replaceAll('\u001a', '');
  if (text.includes('\0')) throw invalid(say.notATable({ cause: 'binary data' }));
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  const delimiter = declared?.[1] ?? delimiterOf(text);
  const rows: Row[] = [];
  try {
    parse(
      text
        .replace(new RegExp(`(^|[${delimiter}]) +"`, 'gm'), '$1"')
        .replace(new RegExp(`" +($|[${delimiter}])`, 'gm'), '"$1'),
      {
        delimiter,
        record_delimiter: '\n',
        from_line: declared ? 2 : 1,
        relax_column_count: true,
        relax_quotes: true,
        on_record: (record: string[], { lines }) => {
          if (!record[0]?.startsWith('# ')) rows.push({ line: lines, cells: record.map(unwrapped) });
          return null;
        },
      },
    );
  } catch (error) {
    throw invalid(say.notATable({ cause: messageOf(error) }));
  }
  return { name: '', rows, delimiter };
}

/** Reads a CSV or an xlsx, told apart by content, without its empty rows. */
export async function readSheets(bytes: Buffer): Promise<Sheet[]> {
  const magic = bytes.subarray(0, 4).toString('hex');
  if (magic === 'd0cf11e0') throw invalid(say.oldExcel());
  const sheets = magic === '504b0304' ? await (await import('./workbook.ts')).readWorkbook(bytes) : [readCsv(bytes)];
  return sheets.map((sheet) => ({ ...sheet, rows: sheet.rows.filter((row) => row.cells.some(isFilled)) }));
}
