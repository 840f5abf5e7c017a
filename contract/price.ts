import type { Contract, PriceRule } from '../core/config/contract.ts';
import { invalid } from '../core/errors.ts';
import type { ReferencePrice, Totals } from '../core/model/billing.ts';
import { type Amount, Decimal, percentOf, sum, toAmount, toCents } from '../core/model/money.ts';
import type { Text } from '../core/text.ts';
import { type Day, monthOfDay } from '../core/time.ts';
import * as say from './phrases.ts';

export interface PriceFacts {
  quantity: number | string;
  /** As its source publishes it. */
  reference?: string | undefined;
  moisture?: readonly number[] | undefined;
  /** The price offered to the public at the pump. */
  promotion?: string | null | undefined;
}

export interface Figures extends Totals {
  unitPrice: string;
  priceUnit: string;
  discount: Amount | null;
  megawattHours: string | null;
}

export interface Priced extends Figures {
  working: Text[];
}

interface Rate {
  price: Decimal;
  /** The price before the bid's discount. */
  listPrice?: Decimal;
  megawattHours?: Decimal;
  byEnergy?: boolean;
  /** Wording costs far more than the arithmetic, so it is only done when asked for. */
  working: () => Text[];
}

/** A bulletin gives the price of this many litres. */
const BULLETIN_LITRES = 1000;
const BULLETIN_DAYS = 7;

/** The side that the contract states is rounded; the other is derived from it, so the three always add up. */
export function splitVat(amount: Decimal, vatIncluded: boolean, vatPercent: string): Totals {
  const stated = toCents(amount);
  const net = vatIncluded ? toCents(stated.times(100).div(new Decimal(vatPercent).plus(100))) : stated;
  const total = vatIncluded ? stated : stated.plus(toCents(percentOf(stated, vatPercent)));
  return { net: toAmount(net), vat: toAmount(total.minus(net)), total: toAmount(total) };
}

function energyRate(rule: Extract<PriceRule, { kind: 'energy' }>, { quantity, moisture = [] }: PriceFacts): Rate {
  if (moisture.length === 0) throw invalid('This price depends on the moisture measures.');
  const mean = sum(moisture).div(moisture.length).toDecimalPlaces(0).toNumber();
  const rows = rule.table.toSorted((a, b) => a.moisture - b.moisture);
  const { kWhPerTonne = '0', factor = '1' } = rows.find((row) => row.moisture >= mean) ?? rows.at(-1) ?? {};
  const megawattHours = new Decimal(quantity).times(kWhPerTonne).div(1000);
  // The energy and the factor are one correction written two ways, so only one is ever applied.
  if (rule.method === 'factor') {
    const price = new Decimal(rule.perTonne ?? 0).times(factor);
    return {
      price,
      megawattHours,
      working: () => [say.factorPrice({ moisture: mean, perTonne: rule.perTonne ?? '0', factor, price })],
    };
  }
  const working = (): Text[] => [
    say.energyPrice({ moisture: mean, tonnes: quantity, energy: kWhPerTonne, megawattHours }),
  ];
  return { price: new Decimal(rule.perMWh), megawattHours, byEnergy: true, working };
}

/** One case for each kind of price rule. */
function rateOf(rule: PriceRule, facts: PriceFacts, unit: string): Rate {
  if (rule.kind === 'fixed') return { price: new Decimal(rule.unitPrice), working: () => [] };
  if (rule.kind === 'energy') return energyRate(rule, facts);
  const { reference, promotion } = facts;
  if (reference === undefined) throw invalid('This price depends on the published reference price.');
  if (rule.kind === 'reference') {
    const listPrice = new Decimal(rule.factor).times(reference);
    const price = listPrice.minus(rule.discount).toDecimalPlaces(rule.decimals);
    return {
      price,
      listPrice: price.plus(rule.discount),
      working: () => [say.referencePrice({ factor: rule.factor, reference, discount: rule.discount, price, unit })],
    };
  }
  const listPrice = new Decimal(reference).div(BULLETIN_LITRES);
  const price = listPrice.minus(percentOf(listPrice, rule.discountPercent));
  const working = (): Text[] => [say.bulletinPrice({ reference, percent: rule.discountPercent, price })];
  if (!rule.betterPromotion || !promotion || price.lte(promotion)) return { price, listPrice, working };
  return {
    price: new Decimal(promotion),
    listPrice,
    working: () => [...working(), say.promotionPrice({ price: promotion })],
  };
}

function priced(contract: Contract, rule: PriceRule, facts: PriceFacts): { figures: Figures; working: () => Text[] } {
  const unit = contract.unit ?? (contract.kind === 'one-off' ? '×' : 'L');
  const { price, listPrice, megawattHours, byEnergy, working } = rateOf(rule, facts, unit);
  const quantity = byEnergy && megawattHours ? megawattHours : new Decimal(facts.quantity);
  const priceUnit = byEnergy ? 'MWh' : unit;
  const totals = splitVat(quantity.times(price), rule.vatIncluded, contract.vatPercent);
  return {
    figures: {
      unitPrice: rule.kind === 'reference' ? price.toFixed(rule.decimals) : price.toFixed(),
      priceUnit,
      ...totals,
      discount: listPrice ? toAmount(quantity.times(listPrice.minus(price))) : null,
      megawattHours: megawattHours?.toFixed() ?? null,
    },
    working: () => [...working(), say.priced({ quantity, unit: priceUnit === '×' ? '' : priceUnit, price, ...totals })],
  };
}

export const figuresOf = (contract: Contract, rule: PriceRule, facts: PriceFacts): Figures =>
  priced(contract, rule, facts).figures;

/** The figures, with the sentences that show how they were reached. */
export function priceOf(contract: Contract, rule: PriceRule, facts: PriceFacts): Priced {
  const { figures, working } = priced(contract, rule, facts);
  return { ...figures, working: working() };
}

/** A bulletin is in force for the week from its date, and a monthly mean for its month. Any other is a stand-in. */
export function isInForce(rule: PriceRule, price: ReferencePrice, day: Day): boolean {
  return rule.kind === 'bulletin'
    ? price.day <= day && day < price.day + BULLETIN_DAYS
    : monthOfDay(price.day) === monthOfDay(day);
}

/** A fleet's fuel has its own rule, or else the contract's. */
export const ruleForFuel = (contract: Contract, fuel: string | undefined): PriceRule | undefined =>
  (fuel !== undefined && Object.hasOwn(contract.fuels, fuel) ? contract.fuels[fuel]?.price : undefined) ??
  contract.price;
