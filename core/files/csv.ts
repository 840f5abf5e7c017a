import { parse } from 'csv-parse/sync';
import { invalid, messageOf } from '../errors.ts';
import * as say from './phrases.ts';
import type { LazySheet, Row } from './rows.ts';
import { type FileSource, textOf } from './source.ts';

const DELIMITERS = ['\t', ';', '|', ','];
const DECLARED_DELIMITER = /^"?sep=(.)"?\n/i;
const SAMPLE_LINES = 200;
const LONGEST_RECORD = 2 ** 20;
/** The shortest row with a date and a number is `46000,5` and its line end. */
const SHORTEST_DATED_ROW = 8;
/** A remark, or one of the annotations above InfluxDB 2's heading. */
const COMMENT = /^#( |group$|datatype$|default$)/;

/** Whole lines, each ending in a line feed. */
function* blocksOf(pieces: Iterable<string>): Generator<string> {
  // Ctrl-Z ends files written by DOS programs.
  const tidy = (text: string): string => text.replace(/\r+\n?/g, '\n').replaceAll('\u001a', '');
  let rest = '';
  for (const piece of pieces) {
    if (piece.includes('\0')) throw invalid(say.notATable({ cause: say.binaryData() }));
    const text = rest + piece;
    // A carriage return at the very end may have its line feed in the next piece.
    const end = text.lastIndexOf('\n') + 1 || text.trimEnd().lastIndexOf('\r') + 1;
    rest = text.slice(end);
    if (rest.length > LONGEST_RECORD) throw invalid(say.notATable({ cause: say.endlessLine() }));
    if (end > 0) yield tidy(text.slice(0, end));
  }
  if (rest !== '') yield tidy(`${rest}\n`);
}

/** The first separator found on most lines. A comma comes last, since it may be a decimal mark. */
function delimiterOf(text: string): string {
  const lines = text
    .replace(/"[^"]*"/g, 'x')
    .split('\n')
    .filter((line) => line.trim() !== '')
    .slice(0, SAMPLE_LINES);
  const linesWith = DELIMITERS.map((delimiter) => lines.filter((line) => line.trim().includes(delimiter)).length);
  const most = Math.max(...linesWith);
  return DELIMITERS.find((_, index) => most > 0 && (linesWith[index] ?? 0) > most * 0.6) ?? ',';
}

/** Spreadsheets protect text as `="007"` or `'007`. */
function unwrapped(cell: string): string {
  const text = cell.trim();
  return text[0] === '=' || text[0] === "'" ? text.replace(/^="(.*)"$/, '$1').replace(/^'(?=[\d=+@-])/, '') : text;
}

/** Numbered from 1 within the block. Null if the block ends inside a quoted cell, unless it is the last. */
function quotedRows(block: string, delimiter: string, isLast: boolean): Row[] | null {
  const separator = delimiter.replace(/[\\\]^-]/, '\\$&');
  const rows: Row[] = [];
  const snug = block
    .replace(new RegExp(`(^|[${separator}]) +"`, 'gm'), '$1"')
    .replace(new RegExp(`" +($|[${separator}])`, 'gm'), '"$1');
  try {
    parse(snug, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      on_record: (record: string[], { lines }) => {
        rows.push({ line: lines, cells: record.map(unwrapped) });
        return null;
      },
    });
    return rows;
  } catch (error) {
    if ((error as { code?: string }).code !== 'CSV_QUOTE_NOT_CLOSED')
      throw invalid(say.notATable({ cause: messageOf(error) }));
    if (!isLast) return null;
    throw invalid(say.notATable({ cause: say.openQuote() }));
  }
}

// With no quote in it a block is only lines and separators, and splitting it is several times faster than parsing.
const plainRows = (lines: string[], delimiter: string): Row[] =>
  lines.map((line, index) => ({ line: index + 1, cells: line.split(delimiter).map(unwrapped) }));

function* rowsOf(blocks: Iterable<string>, delimiter: string): Generator<Row> {
  let linesBefore = 0;
  let open = '';
  for (const next of blocks) {
    const block = linesBefore === 0 ? (open + next).replace(DECLARED_DELIMITER, '\n') : open + next;
    const lines = block.split('\n');
    const rows = block.includes('"')
      ? quotedRows(block, delimiter, block.length > LONGEST_RECORD)
      : plainRows(lines, delimiter);
    open = rows ? '' : block;
    for (const row of rows ?? []) {
      row.line += linesBefore;
      if (row.cells.some(Boolean) && !COMMENT.test(row.cells[0] as string)) yield row;
    }
    if (rows) linesBefore += lines.length - 1;
  }
  if (open !== '') quotedRows(open, delimiter, true);
}

export function openCsv(source: FileSource): LazySheet {
  const text = textOf(source);
  const [first = ''] = blocksOf(text());
  const delimiter = DECLARED_DELIMITER.exec(first)?.[1] ?? delimiterOf(first);
  return {
    name: '',
    delimiter,
    mostDatedRows: Math.ceil(source.length / SHORTEST_DATED_ROW) + 1,
    rows: { [Symbol.iterator]: () => rowsOf(blocksOf(text()), delimiter) },
  };
}
