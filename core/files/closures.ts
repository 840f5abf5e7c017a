import { invalid } from '../errors.ts';
import type { Day } from '../time.ts';
import { dayReader, looksLikeDate } from './dates.ts';
import { readSheets } from './sheets.ts';
import { readEveryRow } from './table.ts';

/** Reads a holiday list: each row's first two dates are a closure's first and last day. */
export async function readClosures(bytes: Buffer): Promise<{ from: Day; to: Day }[]> {
  const rows = (await readSheets(bytes)).flatMap((sheet) => sheet.rows);
  const first = rows.findIndex((row) => row.cells.some(looksLikeDate));
  const columns = rows[first]?.cells.flatMap((cell, column) => (looksLikeDate(cell) ? [column] : []));
  if (!columns) throw invalid('no row with a date was found');
  const read = dayReader(rows.flatMap((row) => row.cells));
  return readEveryRow(rows.slice(first), ({ line, cells }) => {
    const from = read(cells[columns[0] ?? 0], line);
    const last = cells[columns[1] ?? (columns[0] ?? 0) + 1];
    const to = looksLikeDate(last) || (columns.length > 1 && last) ? read(last, line) : from;
    if (to < from || to - from > 366) throw invalid(`Line ${line}: a closure must end after it starts, within a year.`);
    return { from, to };
  });
}
