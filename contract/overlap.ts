import { Decimal, sum } from '../core/model/money.ts';
import type { Period, Terms } from '../core/model/orders.ts';
import { sharedCharge } from './penalty.ts';

// A rate on the whole contract's price is charged once for a day, however many orders are late on it.

export interface Claim {
  terms: Terms;
  /** How long the order is known to have been late. Null if it was not. */
  late: Period | null;
  /** Its penalties that were confirmed or waived, which keep the time that they cover. */
  decided: { period: Period; shared: Decimal }[];
}

export const overlaps = (one: Period, other: Period): boolean => one.from < other.until && other.from < one.until;

function merged(periods: readonly Period[]): Period[] {
  const result: Period[] = [];
  for (const { from, until } of periods.toSorted((a, b) => a.from - b.from)) {
    const last = result.at(-1);
    if (last && from <= last.until) last.until = Math.max(last.until, until);
    else result.push({ from, until });
  }
  return result;
}

const chargeFor = (terms: Terms, periods: readonly Period[]): Decimal =>
  sum(periods.map((period) => sharedCharge(terms, period)));

/**
 * How much of the shared charge each claim bears, unrounded and in the order given. Decided penalties come first. The rest
 * goes to whichever order was due first, and none bears more than it would alone.
 */
export function shareOut(claims: readonly Claim[]): Decimal[] {
  const shares = claims.map(({ decided }) => sum(decided.map(({ shared }) => shared)));
  let covered = merged(claims.flatMap(({ decided }) => decided.map(({ period }) => period)));
  // Where the same days were decided twice, as they could be before this rule, the excess pays for no later day.
  let given = Decimal.min(sum(shares), claims[0] ? chargeFor(claims[0].terms, covered) : 0);
  const byDeadline = [...claims.entries()].sort(([, a], [, b]) => (a.late?.from ?? 0) - (b.late?.from ?? 0));
  for (const [index, { terms, late }] of byDeadline) {
    const alone = late ? sharedCharge(terms, late) : new Decimal(0);
    const decided = shares[index] ?? new Decimal(0);
    if (late) covered = merged([...covered, late]);
    const unclaimed = chargeFor(terms, covered).minus(given);
    const more = Decimal.max(0, Decimal.min(alone.minus(decided), unclaimed));
    shares[index] = Decimal.min(alone, decided.plus(more));
    given = given.plus(more);
  }
  return shares;
}
