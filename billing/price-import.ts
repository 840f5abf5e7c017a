import { fold } from '../core/collections.ts';
import { invalid } from '../core/errors.ts';
import { readSeries } from '../core/files/series.ts';
import { readSheets } from '../core/files/sheets.ts';
import type { FileHints } from '../core/files/table.ts';
import type { ReferencePrice } from '../core/model/billing.ts';
import { DAY } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import { bulletinPrices } from './bulletin.ts';
import { recheckFleets } from './fleet/checks.ts';
import * as say from './phrases.ts';
import { isPlausible, type PublishedRule, seriesInUse, storePrices } from './price-book.ts';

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

/** New prices can clear or raise an overcharge, so the refuellings are checked again with them. */
export function enterPrices(
  context: Context,
  prices: readonly ReferencePrice[],
  source: string,
  actor: string,
): { read: number; changed: number } {
  return context.db.transaction(() => {
    const changed = storePrices(context, prices, source, actor);
    if (changed > 0) recheckFleets(context, actor);
    return { read: prices.length, changed };
  });
}

/** Takes an Oil Bulletin workbook, or any table of dates and prices for one series. */
export async function importPrices(
  context: Context,
  file: { name: string; bytes: Buffer },
  options: FileHints & { series?: string | undefined },
  actor: string,
): Promise<{ read: number; changed: number }> {
  const known = seriesInUse(context.config);
  const names = [...known.keys()].join(', ') || '—';
  if (options.series && !known.has(options.series))
    throw invalid(say.unknownSeries({ series: options.series, known: names }));
  const rules = [...known.values()].filter(({ series }) => series === (options.series ?? series));
  const bulletin = bulletinPrices(
    await readSheets(file.bytes),
    rules.find((rule) => rule.kind === 'bulletin')?.country ?? 'ES',
  );
  if (bulletin) {
    const wanted = bulletin.filter(({ series }) =>
      rules.some((rule) => rule.kind === 'bulletin' && rule.series === series),
    );
    if (wanted.length === 0) throw invalid(say.unknownSeries({ series: bulletin[0]?.series ?? '', known: names }));
    return enterPrices(context, wanted, file.name, actor);
  }
  const [rule, another] = rules;
  if (!rule || another) throw invalid(say.whichSeries({ known: names }));
  return enterPrices(context, await plainPrices(file.bytes, rule, options), file.name, actor);
}
