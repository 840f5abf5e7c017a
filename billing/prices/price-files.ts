import { fold } from '../../core/collections.ts';
import { invalid } from '../../core/errors.ts';
import { readAside } from '../../core/files/aside.ts';
import { stampFrom } from '../../core/files/dates.ts';
import { numberReader } from '../../core/files/decimals.ts';
import { notANumber } from '../../core/files/phrases.ts';
import type { Cell, Sheet } from '../../core/files/rows.ts';
import { readSeries } from '../../core/files/series.ts';
import { cellText, isFilled, readSheets } from '../../core/files/sheets.ts';
import { columnOf, type FileHints, readEveryRow } from '../../core/files/table.ts';
import type { ReferencePrice } from '../../core/model/billing.ts';
import { DAY, type Day } from '../../core/time.ts';
import * as say from '../phrases.ts';
import { type Bulletin, readBulletin } from './bulletin.ts';
import { checkedPrices, isPlausible, type PublishedRule } from './price-book.ts';

export type PriceHints = FileHints & { series?: string | undefined };

/** The only one of the history workbook's seven sheets that is wanted. A file without it is read whole. */
const HISTORY_SHEET = /^prices with taxes$/i;

/** The first day of a month written without one: 2026-01, 01/2026, enero de 2026. */
function monthIn(cell: Cell): Day | null {
  const text = typeof cell === 'string' ? cell : '';
  const stamp = /^\d{4}[-/]\d{1,2}$/.test(text) ? stampFrom(`${text}-01`, 'dmy') : null;
  const named = /^(\d{1,2}[-/]|\p{L}{3,}\.?[-/ ](del? )?)\d{4}$/u.test(text) ? stampFrom(`1 ${text}`, 'dmy') : null;
  const wallClock = (stamp ?? named)?.wallClock;
  return wallClock === undefined ? null : wallClock / DAY;
}

/** A table of months and their means. Null if the file is laid out otherwise. */
function monthlyPrices(sheets: readonly Sheet[], rule: PublishedRule, hints: FileHints): ReferencePrice[] | null {
  const rows = sheets.flatMap((sheet) => sheet.rows).filter(({ cells }) => cells.filter(isFilled).length === 2);
  const monthly = rows.filter(({ cells }) => monthIn(cells[0] ?? null) !== null);
  if (monthly.length === 0) return null;
  const read = numberReader(columnOf(monthly, 1), hints.decimal, (value) => isPlausible(rule, value));
  return readEveryRow(monthly, ({ cells: [month = null, cell], line }) => {
    const value = read(cell, line);
    if (value === null) throw invalid(notANumber({ line, value: cellText(cell) }));
    return { series: rule.series, day: monthIn(month) ?? 0, value: String(value) };
  });
}

async function plainPrices(bytes: Buffer, rule: PublishedRule, hints: FileHints): Promise<ReferencePrice[]> {
  const table = await readSeries(bytes, hints);
  const taxed = table.columns.filter(({ heading }) => !/\b(without|wo|sin|sense|net)\b/.test(fold(heading)));
  const [column, another] =
    rule.vatIncluded || table.columns.length === 1 ? taxed : table.columns.filter((each) => !taxed.includes(each));
  if (!column) throw invalid(say.withoutTaxes());
  if (another) throw invalid(say.whichColumn({ columns: table.columns.map(({ heading }) => heading).join(', ') }));
  const values = table.values(column.index, (value) => isPlausible(rule, value));
  return table.rows.flatMap(({ stamp }, index) => {
    const value = values[index] ?? null;
    return value === null
      ? []
      : [{ series: rule.series, day: Math.floor(stamp.wallClock / DAY), value: String(value) }];
  });
}

/** Takes an Oil Bulletin workbook, or any table of dates and prices for one series. */
export async function parsePrices(bytes: Buffer, inUse: PublishedRule[], hints: PriceHints): Promise<Bulletin> {
  const known = new Map(inUse.map((rule) => [rule.series, rule]));
  const names = [...known.keys()].join(', ') || '—';
  if (hints.series && !known.has(hints.series))
    throw invalid(say.unknownSeries({ series: hints.series, known: names }));
  const rules = inUse.filter(({ series }) => series === (hints.series ?? series));
  const weekly = rules.filter((rule) => rule.kind === 'bulletin');
  const sheets = await readSheets(bytes, HISTORY_SHEET);
  const bulletin = readBulletin(sheets, weekly[0]?.country ?? 'ES');
  if (bulletin) {
    const wanted = bulletin.prices.filter(({ series }) => weekly.some((rule) => rule.series === series));
    if (wanted.length === 0)
      throw invalid(say.unknownSeries({ series: bulletin.prices[0]?.series ?? '', known: names }));
    return { ...bulletin, prices: checkedPrices(wanted, known) };
  }
  const [rule, another] = rules;
  if (!rule || another) throw invalid(say.whichSeries({ known: names }));
  const means = rule.kind === 'reference' ? monthlyPrices(sheets, rule, hints) : null;
  const prices = checkedPrices(means ?? (await plainPrices(bytes, rule, hints)), known);
  return { prices, statesTaxes: true, petrolToHeating: null };
}

export const readPrices = (bytes: Buffer, inUse: PublishedRule[], hints: PriceHints): Promise<Bulletin> =>
  readAside(import.meta.url, parsePrices, bytes, inUse, hints);
