import { fold } from '../core/collections.ts';
import { invalid } from '../core/errors.ts';
import { readAside } from '../core/files/aside.ts';
import { readSeries } from '../core/files/series.ts';
import { readSheets } from '../core/files/sheets.ts';
import type { FileHints } from '../core/files/table.ts';
import type { ReferencePrice } from '../core/model/billing.ts';
import { DAY } from '../core/time.ts';
import { type Bulletin, readBulletin } from './bulletin.ts';
import * as say from './phrases.ts';
import { checkedPrices, isPlausible, type PublishedRule } from './price-book.ts';

export type PriceHints = FileHints & { series?: string | undefined };

/** The only one of the history workbook's seven sheets that is wanted. A file without it is read whole. */
const HISTORY_SHEET = /^prices with taxes$/i;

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
  const bulletin = readBulletin(await readSheets(bytes, HISTORY_SHEET), weekly[0]?.country ?? 'ES');
  if (bulletin) {
    const wanted = bulletin.prices.filter(({ series }) => weekly.some((rule) => rule.series === series));
    if (wanted.length === 0)
      throw invalid(say.unknownSeries({ series: bulletin.prices[0]?.series ?? '', known: names }));
    return { ...bulletin, prices: checkedPrices(wanted, known) };
  }
  const [rule, another] = rules;
  if (!rule || another) throw invalid(say.whichSeries({ known: names }));
  const prices = checkedPrices(await plainPrices(bytes, rule, hints), known);
  return { prices, statesTaxes: true, petrolToHeating: null };
}

export const readPrices = (bytes: Buffer, inUse: PublishedRule[], hints: PriceHints): Promise<Bulletin> =>
  readAside(import.meta.url, parsePrices, bytes, inUse, hints);
