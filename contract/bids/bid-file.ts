import { fold } from '../../core/collections.ts';
import type { Tender } from '../../core/config/tender.ts';
import { invalid } from '../../core/errors.ts';
import { numberReader } from '../../core/files/decimals.ts';
import type { Row } from '../../core/files/rows.ts';
import { cellText, isFilled, readSheetsAside } from '../../core/files/sheets.ts';
import { columnOf, type FileHints, findTable, readEveryRow, type Table } from '../../core/files/table.ts';
import { type Bid, isQuestion, type Question } from './criteria.ts';
import * as say from './phrases.ts';
import { MOST_BIDS } from './score.ts';

const BIDDER = ['bidder', 'licitador', 'licitadora', 'licitant', 'empresa'];
const PRICE = ['price', 'precio', 'preu', 'importe', 'import', 'oferta'];
const EXCLUDED = ['excluded', 'excluido', 'excluida', 'exclos', 'exclosa'];
const YES = ['yes', 'y', 'si', 's', 'true', 'verdadero', 'cert', '1', 'x'];
const NO = ['no', 'n', 'false', 'falso', 'fals', '0'];
const TICK = /^[✓✔☑✅]/u;
/** A price this many times off the tender's is in another unit, or has its decimal mark misread. */
const MOST_TIMES_OFF = 20;

const namesOf = ({ column, name }: Question): string[] => (name ? [column, name] : [column]);

/** `warrantyMonths`, "Warranty months" and "warranty_months (min. 12)" are one heading. */
function indexOf(headings: readonly string[], names: readonly string[]): number {
  const joined = (text: string): string => fold(text).replaceAll(' ', '');
  const whole = headings.findIndex((heading) => names.some((name) => joined(heading) === joined(name)));
  if (whole >= 0) return whole;
  return headings.findIndex((heading) => names.some((name) => fold(heading).startsWith(`${fold(name)} `)));
}

function yesOrNoReader({ headings }: Table, column: number): (row: Row) => boolean {
  return ({ cells, line }) => {
    const value = cellText(cells[column]);
    if (TICK.test(value) || YES.includes(fold(value))) return true;
    if (value === '' || value === '-' || NO.includes(fold(value))) return false;
    throw invalid(say.notYesOrNo({ line, value, column: headings[column] ?? '' }));
  };
}

function figureReader(
  { headings, rows }: Table,
  column: number,
  hints: FileHints,
  plausible?: (value: number) => boolean,
): (row: Row) => number {
  const read = numberReader(columnOf(rows, column), hints.decimal, plausible);
  return ({ cells, line }) => {
    const figure = isFilled(cells[column]) ? read(cells[column], line) : null;
    if (figure === null || figure < 0)
      throw invalid(say.notAFigure({ line, value: cellText(cells[column]), column: headings[column] ?? '' }));
    return figure;
  };
}

function priceReader(table: Table, tender: Tender, hints: FileHints): (row: Row) => number {
  const column = indexOf(table.headings, PRICE);
  const plausible = (price: number): boolean =>
    price >= tender.price / MOST_TIMES_OFF && price <= tender.price * MOST_TIMES_OFF;
  const read = figureReader(table, column, hints, plausible);
  return (row) => {
    const price = read(row);
    if (plausible(price)) return price;
    throw invalid(
      say.implausiblePrice({ line: row.line, value: cellText(row.cells[column]), price, tender: tender.price }),
    );
  };
}

/** Reads a CSV or xlsx with one bid a row: bidder, price, a column for each other criterion, and perhaps `excluded`. */
export async function readBids(bytes: Buffer, tender: Tender, hints: FileHints): Promise<Bid[]> {
  const questions = tender.criteria.filter(isQuestion);
  const wanted = [BIDDER, PRICE, ...questions.map(namesOf)];
  const table = findTable(await readSheetsAside(bytes), (row) => wanted.every((names) => indexOf(row, names) >= 0));
  if (!table) throw invalid(say.needsColumns({ columns: wanted.map(([name]) => name).join(', ') }));
  if (table.rows.length === 0) throw invalid(say.noBids());
  if (table.rows.length > MOST_BIDS) throw invalid(say.tooManyBids({ count: MOST_BIDS }));

  const bidderColumn = indexOf(table.headings, BIDDER);
  const priceOf = priceReader(table, tender, hints);
  const isExcluded = yesOrNoReader(table, indexOf(table.headings, EXCLUDED));
  const answerReaders = questions.map((question) => {
    const column = indexOf(table.headings, namesOf(question));
    const read = question.kind === 'yes-no' ? yesOrNoReader(table, column) : figureReader(table, column, hints);
    return { key: question.column, read };
  });
  return readEveryRow(table.rows, (row) => {
    const bidder = cellText(row.cells[bidderColumn]);
    if (bidder === '') throw invalid(say.noBidder({ line: row.line }));
    const answers = Object.fromEntries(answerReaders.map(({ key, read }) => [key, read(row)]));
    return { bidder, price: priceOf(row), excluded: isExcluded(row), answers };
  });
}
