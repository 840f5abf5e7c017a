import { type Figures, figuresOf, isInForce, type PriceFacts } from '../../contract/price.ts';
import { groupBy } from '../../core/collections.ts';
import type { Contract, PriceRule } from '../../core/config/contract.ts';
import type { Config } from '../../core/config/model.ts';
import { invalid, invalidField } from '../../core/errors.ts';
import type { ReferencePrice } from '../../core/model/billing.ts';
import { joinTexts } from '../../core/text.ts';
import { type Day, firstDayOf, monthOfDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { Prices } from '../../store/ledger/prices.ts';
import * as say from '../phrases.ts';

export type PublishedRule = Extract<PriceRule, { series: string }>;

/** `provisional` where the reference of the day is missing and another stands in. */
export type Quote = Figures & { provisional: boolean };

/** Wide enough for any real price, narrow enough to catch litres taken for thousands of litres. */
const PLAUSIBLE = {
  bulletin: { from: 100, to: 10_000, unit: '1000 L' },
  reference: { from: 0.01, to: 1000, unit: 'L' },
};

/** The audit trail words this many changed prices. Its detail has them all. */
const MOST_LISTED = 10;

export function seriesInUse(config: Config): Map<string, PublishedRule> {
  const rules = [...config.contracts.values()]
    .flatMap((contract) => [contract, ...(contract.changes ?? [])])
    .flatMap(({ price, fuels = {} }) => [price, ...Object.values(fuels).map((fuel) => fuel.price)]);
  return new Map(rules.flatMap((rule) => (rule && 'series' in rule ? [[rule.series, rule] as const] : [])));
}

export const isPlausible = ({ kind }: PublishedRule, value: number): boolean =>
  value >= PLAUSIBLE[kind].from && value < PLAUSIBLE[kind].to;

/** One price for each day of a bulletin, or each month of a mean. Refuses those that cannot be right. */
export function checkedPrices(
  prices: readonly ReferencePrice[],
  known: ReadonlyMap<string, PublishedRule>,
): ReferencePrice[] {
  const seen = new Map<string, ReferencePrice>();
  for (const { series, value, day: stated } of prices) {
    const rule = known.get(series);
    if (!rule) throw invalid(say.unknownSeries({ series, known: [...known.keys()].join(', ') || '—' }));
    if (!isPlausible(rule, Number(value)))
      throw invalidField('value', say.implausiblePrice({ value, day: stated, unit: PLAUSIBLE[rule.kind].unit }));
    const day = rule.kind === 'reference' ? firstDayOf(monthOfDay(stated)) : stated;
    const key = `${series} ${day}`;
    if ((seen.get(key)?.value ?? value) !== value) throw invalid(say.twoPrices({ day }));
    seen.set(key, { series, day, value });
  }
  return [...seen.values()];
}

/** Stores all the checked prices or none. Returns how many were new or changed. */
export function storePrices(
  context: Context,
  prices: readonly ReferencePrice[],
  source: string,
  actor: string,
): number {
  return context.db.transaction(() => {
    const changed = [...groupBy(prices, ({ series }) => series)].flatMap(([series, own]) => {
      const stored = context.prices.valuesOf(series);
      return own.map((price) => ({ ...price, was: stored.get(price.day) })).filter(({ value, was }) => value !== was);
    });
    if (changed.length === 0) return 0;
    context.prices.setAll(changed, source);
    const series = [...new Set(changed.map((price) => price.series))].join(', ');
    const listed = changed
      .filter(({ was }) => was !== undefined || changed.length === 1)
      .slice(0, MOST_LISTED)
      .map(({ day, value, was }) =>
        was === undefined ? say.priceSet({ day, value }) : say.priceChanged({ day, value, was }),
      );
    const text = joinTexts([say.pricesStored({ count: changed.length, series, source }), ...listed]);
    context.ledger.record(actor, 'prices', 'prices-stored', text, { detail: changed });
    return changed.length;
  });
}

/** Prices things by the stored references. It remembers what it looked up, so make one for each piece of work. */
export class PriceBook {
  private readonly looked = new Map<string, { reference: ReferencePrice | undefined; inForce: boolean }>();

  constructor(private readonly prices: Prices) {}

  /** The day's reference, or else the nearest before it, or else the first after it. */
  referenceOn(rule: PublishedRule, day: Day): { reference: ReferencePrice | undefined; inForce: boolean } {
    const key = `${rule.kind} ${rule.series} ${day}`;
    let found = this.looked.get(key);
    if (!found) {
      const reference = this.prices.onOrBefore(rule.series, day) ?? this.prices.after(rule.series, day);
      found = { reference, inForce: reference !== undefined && isInForce(rule, reference, day) };
      this.looked.set(key, found);
    }
    return found;
  }

  before(rule: PublishedRule, day: Day): ReferencePrice | undefined {
    const { reference } = this.referenceOn(rule, day - 1);
    return reference && reference.day < day ? reference : undefined;
  }

  /** Null if the rule needs a reference and there is none at all. */
  quote(contract: Contract, rule: PriceRule, day: Day, facts: PriceFacts): Quote | null {
    if (!('series' in rule)) return { ...figuresOf(contract, rule, facts), provisional: false };
    const { reference, inForce } = this.referenceOn(rule, day);
    if (!reference) return null;
    return { ...figuresOf(contract, rule, { ...facts, reference: reference.value }), provisional: !inForce };
  }
}
