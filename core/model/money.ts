import { Decimal as BaseDecimal } from 'decimal.js';

export const Decimal = BaseDecimal.clone({ precision: 40, rounding: BaseDecimal.ROUND_HALF_UP });
export type Decimal = BaseDecimal;

/** Euros with exactly two decimals, as stored and sent. */
export type Amount = string;

export const toCents = (value: Decimal): Decimal => value.toDecimalPlaces(2);

export function toAmount(value: Decimal): Amount {
  const cents = toCents(value);
  return cents.isZero() ? '0.00' : cents.toFixed(2);
}

export function sum(values: readonly (Decimal | string | number)[]): Decimal {
  return values.reduce<Decimal>((total, value) => total.plus(value), new Decimal(0));
}

export const percentOf = (value: Decimal | string, percent: Decimal | string | number): Decimal =>
  new Decimal(value).times(percent).div(100);
