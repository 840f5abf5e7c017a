import { fold } from '../../core/collections.ts';
import { invalid } from '../../core/errors.ts';
import { dayReader, looksLikeDate, stampFrom } from '../../core/files/dates.ts';
import { numberReader } from '../../core/files/decimals.ts';
import type { Cell, Row, Sheet } from '../../core/files/rows.ts';
import { cellText } from '../../core/files/sheets.ts';
import { columnOf, findTable } from '../../core/files/table.ts';
import type { ReferencePrice } from '../../core/model/billing.ts';
import { median, strictNumber, tidy } from '../../core/numbers.ts';
import { DAY, type Day, weekdayOf } from '../../core/time.ts';
import * as say from '../phrases.ts';

// The EU Weekly Oil Bulletin, in each of its layouts. Cells are found by their labels, never by position.

/** One country's prices, in € per 1,000 L. */
export interface Bulletin {
  prices: ReferencePrice[];
  /** The current weekly file is the same with taxes and without, but for its figures. */
  statesTaxes: boolean;
  /** Petrol's price over heating oil's, in the median country. Null where the file has too few to tell. */
  petrolToHeating: number | null;
}

const PRODUCTS: [series: string, label: RegExp][] = [
  // The history's headings have the country's code in place of "at": heESing_oil.
  ['heating-oil', /\bhe[a-z]{2,3}ing (gas )?oil/],
  ['diesel', /automotive gas oil|\bdiesel$/],
  ['petrol', /euro super 95|euro95/],
];
const HEADING_ROWS = 15;
const FEWEST_COUNTRIES_TO_COMPARE = 10;

const productOf = (cell: Cell | undefined): string | undefined =>
  PRODUCTS.find(([, label]) => label.test(fold(cellText(cell))))?.[0];
const topText = (sheet: Sheet): string =>
  fold(
    `${sheet.name} ${sheet.rows
      .slice(0, HEADING_ROWS)
      .flatMap((row) => row.cells.map(cellText))
      .join(' ')}`,
  );
const isCountry = (cell: Cell | undefined, code: string): boolean =>
  [code, new Intl.DisplayNames('en', { type: 'region' }).of(code) ?? code].some(
    (name) => fold(name) === fold(cellText(cell)),
  );

function priceIn(row: Row, column: number, series: string | undefined, day: Day): ReferencePrice[] {
  // Prices per 1,000 L run to hundreds, which settles "1,799".
  const value = numberReader([], undefined, (number) => number >= 100)(row.cells[column], row.line);
  return series && value ? [{ series, day, value: String(tidy(value)) }] : [];
}

/** The history workbook: a row for each Monday, and columns such as ES_price_with_tax_heating_oil. */
function fromHistory(sheet: Sheet, country: string): ReferencePrice[] | null {
  const heading = sheet.rows
    .slice(0, HEADING_ROWS)
    .find((row) => row.cells.some((cell) => /^\w+_price_with_tax_/i.test(cellText(cell))));
  if (!heading) return null;
  const dated = sheet.rows.filter((row) => looksLikeDate(row.cells[0]));
  const dayOf = dayReader(columnOf(dated, 0));
  return heading.cells.flatMap((cell, column) => {
    const series = fold(cellText(cell)).startsWith(`${country.toLowerCase()} price with tax `)
      ? productOf(cell)
      : undefined;
    return series ? dated.flatMap((row) => priceIn(row, column, series, dayOf(row.cells[0], row.line))) : [];
  });
}

/** The raw data file: a row for each country and product. */
function fromRawData(sheet: Sheet, country: string): ReferencePrice[] | null {
  const table = findTable([sheet], (headings) => headings.includes('weekly price with taxes'));
  if (!table) return null;
  const [date = 0, code = 0, product = 0, price = 0] = [
    'prices in force on',
    'country eu code',
    'product name',
    'weekly price with taxes',
  ].map((name) => table.headings.map(fold).indexOf(name));
  const dayOf = dayReader(columnOf(table.rows, date));
  return table.rows
    .filter((row) => isCountry(row.cells[code], country))
    .flatMap((row) => priceIn(row, price, productOf(row.cells[product]), dayOf(row.cells[date], row.line)));
}

/** The days that a cell may state, alone or at the end of a title. The old layout writes the month first. */
function daysIn(cell: Cell): Day[] {
  const inTitle = typeof cell === 'string' ? /(\d{1,4}[/.-]\d{1,2}[/.-]\d{2,4})\s*$/.exec(cell)?.[1] : undefined;
  const stamps = (['mdy', 'dmy'] as const).flatMap((order) => stampFrom(inTitle ?? cell, order) ?? []);
  return stamps.map(({ wallClock }) => Math.floor(wallClock / DAY));
}

/** A bulletin is dated on a Monday and just under its heading, which tells its date from that of a printout above it. */
function dateOfWeekly(sheet: Sheet, heading: Row): Day {
  const distance = ({ line }: Row): number => Math.abs(line - heading.line);
  const days = sheet.rows
    .slice(0, HEADING_ROWS)
    .sort((a, b) => distance(a) - distance(b) || b.line - a.line)
    .flatMap(({ cells }) => cells.flatMap(daysIn));
  const day = days.find((each) => weekdayOf(each) === 'mon') ?? days[0];
  if (day === undefined) throw invalid(say.noBulletinDate());
  return day;
}

function petrolToHeating(sheet: Sheet, heading: Row): number | null {
  const columnFor = (series: string): number => heading.cells.findIndex((cell) => productOf(cell) === series);
  const figureIn = ({ cells }: Row, series: string): number => strictNumber(cells[columnFor(series)]) ?? 0;
  const ratios = sheet.rows
    .map((row) => figureIn(row, 'petrol') / figureIn(row, 'heating-oil'))
    .filter((ratio) => ratio > 0 && Number.isFinite(ratio));
  return ratios.length >= FEWEST_COUNTRIES_TO_COMPARE ? median(ratios) : null;
}

const taxed = (prices: ReferencePrice[] | null): Bulletin | null =>
  prices && { prices, statesTaxes: true, petrolToHeating: null };

/** One week's table: products across, countries down. */
function fromWeekly(sheet: Sheet, country: string): Bulletin | null {
  const heading = sheet.rows
    .slice(0, HEADING_ROWS)
    .find((row) => row.cells.some((cell) => /heating gas oil/.test(fold(cellText(cell)))));
  const top = topText(sheet);
  if (!heading || /in national currency|price wo tax/.test(top)) return null;
  const row = sheet.rows.find(({ cells }) => cells.some((cell) => isCountry(cell, country)));
  if (!row) return sheet.delimiter ? null : taxed([]);
  if (/net of duties|without taxes|wo taxes/.test(top)) throw invalid(say.withoutTaxes());
  return {
    prices: heading.cells.flatMap((cell, column) =>
      productOf(cell) ? priceIn(row, column, productOf(cell), dateOfWeekly(sheet, heading)) : [],
    ),
    statesTaxes: /inclusive of duties|with taxes|taxes included/.test(top),
    petrolToHeating: petrolToHeating(sheet, heading),
  };
}

/** Null if the file is not a bulletin. */
export function readBulletin(sheets: readonly Sheet[], country: string): Bulletin | null {
  let isBulletin = false;
  for (const sheet of sheets) {
    const bulletin = taxed(fromHistory(sheet, country) ?? fromRawData(sheet, country)) ?? fromWeekly(sheet, country);
    if (bulletin?.prices.length) return bulletin;
    isBulletin ||= bulletin !== null;
  }
  if (isBulletin) throw invalid(say.noCountry({ country }));
  if (sheets.some((sheet) => topText(sheet).includes('price wo tax'))) throw invalid(say.withoutTaxes());
  return null;
}
