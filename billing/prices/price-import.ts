import { invalid } from '../../core/errors.ts';
import type { ReferencePrice } from '../../core/model/billing.ts';
import type { Context } from '../../store/context.ts';
import { reviewFleets } from '../fleet/review.ts';
import * as say from '../phrases.ts';
import { inTurn } from '../turns.ts';
import { checkedPrices, seriesInUse, storePrices } from './price-book.ts';
import { type PriceHints, readPrices } from './price-files.ts';
import { doubtAboutTaxes, taxesInName } from './price-taxes.ts';

export interface PricesEntered {
  read: number;
  changed: number;
}

/** New prices can clear or raise an overcharge, so the refuellings are checked again with them. */
function store(
  context: Context,
  prices: readonly ReferencePrice[],
  source: string,
  actor: string,
): Promise<PricesEntered> {
  return inTurn(context, async () => {
    const changed = storePrices(context, prices, source, actor);
    if (changed > 0) await reviewFleets(context, actor);
    return { read: prices.length, changed };
  });
}

export async function enterPrices(
  context: Context,
  prices: readonly ReferencePrice[],
  source: string,
  actor: string,
): Promise<PricesEntered> {
  return store(context, checkedPrices(prices, seriesInUse(context.config)), source, actor);
}

/** `taxes` is a person's answer for a weekly bulletin that does not say whether it includes them. */
export async function importPrices(
  context: Context,
  file: { name: string; bytes: Buffer },
  { dates, decimal, series, taxes }: PriceHints & { taxes?: 'included' | undefined },
  actor: string,
): Promise<PricesEntered> {
  const bulletin = await readPrices(file.bytes, [...seriesInUse(context.config).values()], { dates, decimal, series });
  if (!bulletin.statesTaxes && taxes !== 'included') {
    const named = taxesInName(file.name);
    if (named === 'without') throw invalid(say.namedWithoutTaxes({ name: file.name }));
    const why = doubtAboutTaxes(bulletin, named === 'with', context.prices);
    if (why) throw invalid(say.areTaxesIncluded({ why }));
  }
  return store(context, bulletin.prices, file.name, actor);
}
