import { isInForce, type Priced, type PriceFacts, priceOf } from '../contract/price.ts';
import type { Contract, PriceRule } from '../core/config/contract.ts';
import type { Config } from '../core/config/model.ts';
import { invalid } from '../core/errors.ts';
import type { ReferencePrice } from '../core/model/billing.ts';
import { type Day, firstDayOf, monthOfDay } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import * as say from './phrases.ts';

export type PublishedRule = Extract<PriceRule, { series: string }>;

/** Wide enough for any real price, narrow enough to catch litres taken for thousands of litres. */
const PLAUSIBLE = {
  bulletin: { from: 100, to: 10_000, unit: '1000 L' },
  reference: { from: 0.01, to: 1000, unit: 'L' },
};

export function seriesInUse(config: Config): Map<string, PublishedRule> {
  const rules = [...config.contracts.values()].flatMap(({ price, fuels }) => [
    price,
    ...Object.values(fuels).map((fuel) => fuel.price),
  ]);
  return new Map(rules.flatMap((rule) => (rule && 'series' in rule ? [[rule.series, rule] as const] : [])));
}

export const isPlausible = ({ kind }: PublishedRule, value: number): boolean =>
  value >= PLAUSIBLE[kind].from && value < PLAUSIBLE[kind].to;

/** Stores all the prices or none. Returns how many were new or changed. */
export function storePrices(
  context: Context,
  prices: readonly ReferencePrice[],
  source: string,
  actor: string,
): number {
  const known = seriesInUse(context.config);
  const seen = new Map<string, string>();
  const changed: (ReferencePrice & { was: string | undefined })[] = [];
  return context.db.transaction(() => {
    for (const { series, value, day: stated } of prices) {
      const rule = known.get(series);
      if (!rule) throw invalid(say.unknownSeries({ series, known: [...known.keys()].join(', ') || '—' }));
      if (!isPlausible(rule, Number(value)))
        throw invalid(say.implausiblePrice({ value, day: stated, unit: PLAUSIBLE[rule.kind].unit }));
      const day = rule.kind === 'reference' ? firstDayOf(monthOfDay(stated)) : stated;
      if ((seen.get(`${series} ${day}`) ?? value) !== value) throw invalid(say.twoPrices({ day }));
      seen.set(`${series} ${day}`, value);
      const before = context.prices.onOrBefore(series, day);
      const was = before?.day === day ? before.value : undefined;
      if (was === value) continue;
      context.prices.set({ series, day, value }, source);
      changed.push({ series, day, value, was });
    }
    const names = [...new Set(changed.map((price) => price.series))].join(', ');
    if (changed.length > 0)
      context.ledger.record(
        actor,
        'prices',
        'prices-stored',
        say.pricesStored({ count: changed.length, series: names, source }),
        { detail: changed },
      );
    return changed.length;
  });
}

/** The price on a day. Where that day's reference is missing the nearest stands in; null if there is none at all. */
export function priceOn(
  { prices }: Context,
  contract: Contract,
  rule: PriceRule,
  day: Day,
  facts: PriceFacts,
): (Priced & { provisional: boolean }) | null {
  if (!('series' in rule)) return { ...priceOf(contract, rule, facts), provisional: false };
  const reference = prices.onOrBefore(rule.series, day) ?? prices.after(rule.series, day);
  if (!reference) return null;
  return {
    ...priceOf(contract, rule, { ...facts, reference: reference.value }),
    provisional: !isInForce(rule, reference, day),
  };
}
