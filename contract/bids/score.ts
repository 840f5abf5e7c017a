import { fold } from '../../core/collections.ts';
import type { Contract } from '../../core/config/contract.ts';
import type { Tender } from '../../core/config/tender.ts';
import { conflict, invalid } from '../../core/errors.ts';
import { sum } from '../../core/model/money.ts';
import type { Text } from '../../core/text.ts';
import { abnormality } from './abnormal.ts';
import { type Bid, isQuestion, markOf } from './criteria.ts';
import * as say from './phrases.ts';

export interface ScoredBid extends Bid {
  /** Null for an excluded bid, which is not scored. */
  points: number | null;
  /** Bids with equal points share a rank. */
  rank: number | null;
  abnormal: boolean;
  working: Text[];
}

/** Each bid is compared with every other, and no real tender draws this many. */
export const MOST_BIDS = 100;

export function tenderOf(contract: Contract): Tender {
  if (!contract.tender) throw conflict(say.noTender({ id: contract.id }));
  return contract.tender;
}

const isOverPriced = (tender: Tender, bid: Bid): boolean => tender.excludeAbovePrice && bid.price > tender.price;

export const admittedOf = (tender: Tender, bids: readonly Bid[]): Bid[] =>
  bids.filter((bid) => !bid.excluded && !isOverPriced(tender, bid));

function checkBids(tender: Tender, bids: readonly Bid[]): void {
  if (bids.length > MOST_BIDS) throw invalid(say.tooManyBids({ count: MOST_BIDS }));
  const bidders = new Set<string>();
  for (const { bidder, answers } of bids) {
    if (bidders.has(fold(bidder))) throw invalid(say.sameBidder({ bidder }));
    bidders.add(fold(bidder));
    for (const { kind, column } of tender.criteria.filter(isQuestion)) {
      const expected = kind === 'yes-no' ? 'boolean' : 'number';
      if (typeof answers[column] !== expected) throw invalid(say.needsAnswer({ bidder, column }));
    }
  }
}

function scoreOne(tender: Tender, bid: Bid, admitted: readonly Bid[]): Omit<ScoredBid, 'rank'> {
  const prices = { price: bid.price, tender: tender.price };
  if (!admitted.includes(bid)) {
    const why = isOverPriced(tender, bid) ? say.excludedForPrice(prices) : say.excludedByAuthority();
    return { ...bid, excluded: true, points: null, abnormal: false, working: [why] };
  }
  const marks = tender.criteria.map((criterion) => markOf(tender, criterion, bid, admitted));
  const working = marks.map((mark) => mark.working);
  const abnormal = abnormality(tender, bid, admitted);
  if (abnormal) working.push(abnormal);
  if (bid.price > tender.price) working.push(say.abovePrice(prices));
  return { ...bid, points: sum(marks.map((mark) => mark.points)).toNumber(), abnormal: abnormal !== null, working };
}

/** The bids in the order given, each with its points and their working. */
export function scoreBids(tender: Tender, bids: readonly Bid[]): ScoredBid[] {
  checkBids(tender, bids);
  const admitted = admittedOf(tender, bids);
  const scored = bids.map((bid) => scoreOne(tender, bid, admitted));
  const rankOf = (points: number): number => 1 + scored.filter((other) => (other.points ?? 0) > points).length;
  return scored.map((bid) => ({ ...bid, rank: bid.points === null ? null : rankOf(bid.points) }));
}
