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

/** Adds in whole cents, which is exact for amounts and keeps a year of refuellings from holding up the service. */
export function sumAmounts(amounts: readonly Amount[]): Decimal {
  return new Decimal(amounts.reduce((cents, amount) => cents + Math.round(Number(amount) * 100), 0)).div(100);
}
