import { percentText } from './decimals.ts';
import { type Attributes, type Dialect, repeated, tablesIn } from './markup.ts';
import type { Cell, Sheet } from './rows.ts';

/** Spreadsheets count a time of day from this date. */
const DAY_ZERO = Date.UTC(1899, 11, 30);

function wallClockOf(written: string): Date | null {
  const date = new Date(`${written.includes('T') ? written : `${written}T00:00`}Z`);
  return Number.isNaN(date.getTime()) ? null : new Date(Math.round(date.getTime() / 1000) * 1000);
}

function timeOf(duration: string): Date | null {
  const [, hours, minutes, seconds] = /^PT(\d{1,4})H(\d\d?)M(\d\d?(?:\.\d+)?)S$/.exec(duration) ?? [];
  if (seconds === undefined) return null;
  return new Date(DAY_ZERO + Math.round(Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000);
}

/** The stored value, which unlike the text shown does not depend on the writer's language. */
function cellOf(attributes: Attributes, shown: string): Cell {
  const stored = (name: string): string => attributes[`office:${name}`] ?? '';
  switch (stored('value-type')) {
    case 'float':
    case 'currency':
      return Number.isFinite(Number.parseFloat(stored('value'))) ? Number(stored('value')) : shown;
    case 'percentage':
      return percentText(Number(stored('value')));
    case 'date':
      return wallClockOf(stored('date-value')) ?? shown;
    case 'time':
      return timeOf(stored('time-value')) ?? shown;
    default:
      return shown || null;
  }
}

const OPEN_DOCUMENT: Dialect = {
  isXml: true,
  table: 'table:table',
  row: 'table:table-row',
  cells: ['table:table-cell', 'table:covered-table-cell'],
  hidden: ['office:annotation'],
  name: (attributes) => attributes['table:name'] ?? '',
  columns: (attributes, text) => repeated(cellOf(attributes, text), attributes['table:number-columns-repeated']),
  rowCount: (attributes) => Math.max(1, Number(attributes['table:number-rows-repeated']) || 1),
};

/** The sheets in the `content.xml` of an .ods, as LibreOffice saves it. */
export const readOpenDocument = (content: string): Sheet[] => tablesIn(content, OPEN_DOCUMENT);
