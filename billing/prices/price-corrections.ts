import { byId } from '../../core/collections.ts';
import { found } from '../../core/errors.ts';
import type { Text } from '../../core/template.ts';
import { type Day, firstDayOf, isoDay, monthOfDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { reviewFleets } from '../fleet/review.ts';
import * as say from '../phrases.ts';
import { effectsInWords } from '../terms/effects.ts';
import { supposing } from '../terms/supposing.ts';
import { inTurn } from '../turns.ts';
import { checkedPrices, seriesInUse } from './price-book.ts';

/** One price as it is to be. With no value, there is to be none. */
export interface PriceChange {
  series: string;
  day: Day;
  value: string | null;
}

/** A monthly mean is kept on the first of its month, and can be named by any day of it. */
const keptOn = ({ config }: Context, series: string, day: Day): Day =>
  seriesInUse(config).get(series)?.kind === 'reference' ? firstDayOf(monthOfDay(day)) : day;

/** What entering or removing a price would change. Nothing is stored. */
export function previewPrice(context: Context, { series, day: stated, value }: PriceChange): Promise<Text[]> {
  const { config, prices } = context;
  const day = keptOn(context, series, stated);
  const entered = value === null ? [] : checkedPrices([{ series, day, value }], seriesInUse(config));
  const others = [...prices.valuesOf(series)].flatMap(([own, value]) =>
    own === day ? [] : { series, day: own, value },
  );
  const all = [...others, ...entered].sort((a, b) => a.day - b.day);
  const supposed = supposing(context, 'prices', {
    onOrBefore: (name, on) => (name === series ? all.findLast((each) => each.day <= on) : prices.onOrBefore(name, on)),
    after: (name, on) => (name === series ? all.find((each) => each.day > on) : prices.after(name, on)),
  });
  const priced = [...config.contracts.values()].filter((contract) =>
    seriesInUse({ ...config, contracts: byId([contract]) }).has(series),
  );
  return effectsInWords(context, supposed, priced);
}

export function removePrice(context: Context, series: string, stated: Day, actor: string): Promise<void> {
  const { prices, ledger, db } = context;
  const day = keptOn(context, series, stated);
  return inTurn(context, async () => {
    db.transaction(() => {
      const was = found(prices.valuesOf(series).get(day), isoDay(stated));
      prices.remove(series, day);
      ledger.record(actor, 'prices', 'price-removed', say.priceRemoved({ series, day, was }), {
        detail: { series, day, was },
      });
    });
    await reviewFleets(context, actor);
  });
}
