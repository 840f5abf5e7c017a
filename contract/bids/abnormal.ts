import type { Tender } from '../../core/config/tender.ts';
import { type Decimal, sum } from '../../core/model/money.ts';
import type { Text } from '../../core/text.ts';
import { type Bid, CUT_DECIMALS, cutOf } from './criteria.ts';
import * as say from './phrases.ts';

/** A division's last digits must not decide a cut that lies exactly on a limit. */
const COMPARED_DECIMALS = 20;

const meanOf = (values: readonly Decimal[]): Decimal => sum(values).div(values.length);
const isAtLeast = (value: Decimal, limit: Decimal): boolean =>
  value.minus(limit).toDecimalPlaces(COMPARED_DECIMALS).gte(0);

function withinOneDeviation(cuts: readonly Decimal[]): Decimal[] {
  const mean = meanOf(cuts);
  const variance = meanOf(cuts.map((cut) => cut.minus(mean).pow(2)));
  return cuts.filter((cut) => isAtLeast(variance, cut.minus(mean).pow(2)));
}

/** Why the bid is presumed abnormally low (LCSP 149), or null if it is not. */
export function abnormality(tender: Tender, bid: Bid, admitted: readonly Bid[]): Text | null {
  if (!tender.abnormal) return null;
  const { pointsAboveMean, trimFrom = Number.POSITIVE_INFINITY } = tender.abnormal;
  const cuts = admitted.map(({ price }) => cutOf(tender, price));
  const counted = cuts.length >= trimFrom ? withinOneDeviation(cuts) : cuts;
  const reference = meanOf(counted);
  const cut = cutOf(tender, bid.price);
  if (!isAtLeast(cut, reference.plus(pointsAboveMean))) return null;
  return say.abnormal({
    cut: cut.toDecimalPlaces(CUT_DECIMALS),
    margin: pointsAboveMean,
    reference: reference.toDecimalPlaces(CUT_DECIMALS),
    count: counted.length,
  });
}
