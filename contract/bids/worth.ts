import type { Criterion, Tender } from '../../core/config/tender.ts';
import { Decimal } from '../../core/model/money.ts';
import type { Text } from '../../core/text.ts';
import { type Bid, isQuestion, lowestOf, nameOf, type Question } from './criteria.ts';
import * as say from './phrases.ts';
import { admittedOf } from './score.ts';

export interface Worth {
  /** How much more than the lowest bid one may ask, with the criterion's full points, and still tie with it. */
  worth: string | null;
  worthWorking: Text;
}

/** Unit prices, such as € per MWh, are bid to a tenth of a cent. */
const UNIT_PRICE_DECIMALS = 3;

/** The rise in price that costs `points`. It is infinite if no price costs that many. */
function riseCosting(points: number, tender: Tender, rule: Criterion, lowest: number | null): Decimal | null {
  const share = new Decimal(points).div(rule.points);
  if (share.gt(1)) return new Decimal(Number.POSITIVE_INFINITY);
  if (rule.kind === 'price-gap') return share.times(tender.price);
  if (lowest === null) return null;
  if (rule.kind === 'price-cut')
    return lowest < tender.price ? share.times(new Decimal(tender.price).minus(lowest)) : null;
  return share.div(new Decimal(1).minus(share)).times(lowest);
}

/** What a criterion is worth to a bidder, in price. */
export function worthOf(tender: Tender, question: Question, bids: readonly Bid[]): Worth {
  const values = { name: nameOf(question), points: question.points };
  const rule = tender.criteria.find((criterion) => !isQuestion(criterion));
  const admitted = admittedOf(tender, bids);
  const lowest = admitted.length > 0 ? lowestOf(admitted) : null;
  const rise = rule && riseCosting(question.points, tender, rule, lowest);
  if (rise === null) return { worth: null, worthWorking: say.worthDependsOnBids(values) };
  if (!rise?.isFinite()) return { worth: null, worthWorking: say.outweighsPrice(values) };
  const worth = rise.toFixed(tender.per ? UNIT_PRICE_DECIMALS : 2);
  return { worth, worthWorking: say.worth({ ...values, worth, unit: tender.per ? `€/${tender.per}` : '€' }) };
}
