import { Decimal, sum } from '../core/model/money.ts';
import type { Period, Terms } from '../core/model/orders.ts';
import { sharedCharge } from './penalty.ts';
import { lengthOf, merged, within, without } from './spans.ts';

// A rate on the whole contract's price is charged once for a day, however many orders are late on it.

export interface Claim {
  terms: Terms;
  /** How long the order is known to have been late. Null if it was not. */
  late: Period | null;
  /** Its lateness does not grow in these. */
  excused: Period[];
  /** Its penalties that were confirmed or waived, which keep the time that they cover. */
  decided: { period: Period; shared: Decimal }[];
}

/** A time of lateness, and the parts of it that are not excused. */
interface Stretch {
  period: Period;
  counted: Period[];
}

const stretchOf = (period: Period, { excused }: Claim): Stretch => ({ period, counted: without(period, excused) });

/** Stretches that overlap are one delay, less the time in which none of them counts. */
function chargeFor(terms: Terms, stretches: readonly Stretch[]): Decimal {
  const counted = stretches.flatMap((stretch) => stretch.counted);
  const delays = merged(stretches.map(({ period }) => period));
  return sum(
    delays.map(({ from, until }) =>
      sharedCharge(terms, { from, until: from + lengthOf(within(counted, { from, until })) }),
    ),
  );
}

/**
 * How much of the shared charge each claim bears, unrounded and in the order given. Decided penalties come first. The rest
 * goes to whichever order was due first, and none bears more than it would alone.
 */
export function shareOut(claims: readonly Claim[]): Decimal[] {
  const shares = claims.map(({ decided }) => sum(decided.map(({ shared }) => shared)));
  const covered = claims.flatMap((claim) => claim.decided.map(({ period }) => stretchOf(period, claim)));
  // Where the same days were decided twice, as they could be before this rule, the excess pays for no later day.
  let given = Decimal.min(sum(shares), claims[0] ? chargeFor(claims[0].terms, covered) : 0);
  const byDeadline = [...claims.entries()].sort(([, a], [, b]) => (a.late?.from ?? 0) - (b.late?.from ?? 0));
  for (const [index, claim] of byDeadline) {
    const { terms, late } = claim;
    const own = late ? [stretchOf(late, claim)] : [];
    const alone = chargeFor(terms, own);
    const decided = shares[index] ?? new Decimal(0);
    covered.push(...own);
    const unclaimed = chargeFor(terms, covered).minus(given);
    const more = Decimal.max(0, Decimal.min(alone.minus(decided), unclaimed));
    shares[index] = Decimal.min(alone, decided.plus(more));
    given = given.plus(more);
  }
  return shares;
}
