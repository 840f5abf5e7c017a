import { figuresOf, ruleForFuel } from '../../contract/price.ts';
import type { Contract } from '../../core/config/contract.ts';
import type { ReferencePrice, Refuelling } from '../../core/model/billing.ts';
import { Decimal } from '../../core/model/money.ts';
import type { Day } from '../../core/time.ts';
import type { PriceBook, PublishedRule, Quote } from '../prices/price-book.ts';
import { fuelOf } from './register.ts';

/** What the contract says that a sale costs. */
export interface SalePrice {
  /** On the best reference known today; null if there is none. */
  due: Quote | null;
  /** The station charged on an earlier mean, as it may until the month's own is published. */
  onEarlierMean: Quote | null;
  settlesYearly: boolean;
  /** The station charged more than any price that the contract allowed it. */
  overcharged: boolean;
}

/** Pumps round each sale to a cent in their own way. */
const ROUNDING = '0.01';
/** Where it was not recorded which means were known at the import, this many are allowed. */
const MEANS_IF_UNRECORDED = 3;

/**
 * The earlier means on which the station may rightly have billed, newest first. Nobody records the day on which a mean
 * was published, so they go back to the one before the newest that was known when the sale was imported.
 */
function* earlierMeans(
  book: PriceBook,
  rule: PublishedRule,
  best: Day,
  known: Day | undefined,
): Generator<ReferencePrice> {
  let mean = book.before(rule, best);
  for (let count = 1; mean; count += 1) {
    yield mean;
    if (known === undefined ? count >= MEANS_IF_UNRECORDED : mean.day < known) return;
    mean = book.before(rule, mean.day);
  }
}

/** Null for what has no price rule, such as an additive. `contract` holds the terms of the sale's moment. */
export function priceOfSale(book: PriceBook, contract: Contract, sale: Refuelling, day: Day): SalePrice | null {
  const fuel = fuelOf(contract, sale.product);
  const rule = fuel === undefined ? undefined : ruleForFuel(contract, fuel);
  if (!rule || sale.litres === null) return null;
  const facts = { quantity: sale.litres, promotion: sale.promotionPrice };
  const due = book.quote(contract, rule, day, facts);
  const settlesYearly = rule.kind === 'reference' && rule.settle === 'yearly';
  const fair = { due, onEarlierMean: null, settlesYearly, overcharged: false };
  const excessOver = (total: string): Decimal => new Decimal(sale.amount).minus(total);
  if (!due || due.total === sale.amount || excessOver(due.total).abs().lte(ROUNDING)) return fair;

  if (rule.kind === 'reference') {
    const best = book.referenceOn(rule, day).reference?.day ?? day;
    // A later month's mean is no evidence against the station, and nor is another week's bulletin.
    if (best > day) return fair;
    for (const mean of earlierMeans(book, rule, best, sale.newestReference)) {
      const figures = figuresOf(contract, rule, { ...facts, reference: mean.value });
      if (excessOver(figures.total).abs().lte(ROUNDING))
        return { ...fair, onEarlierMean: { ...figures, provisional: true } };
    }
  } else if (due.provisional) return fair;
  return { ...fair, overcharged: sale.litres > 0 && excessOver(due.total).isPositive() };
}
