import { type Bid, isQuestion, nameOf } from '../../contract/bids/criteria.ts';
import { scoreBids } from '../../contract/bids/score.ts';
import { worthOf } from '../../contract/bids/worth.ts';
import type { Tender } from '../../core/config/tender.ts';

export function tenderView(tender: Tender, bids: readonly Bid[]) {
  return {
    price: tender.price,
    per: tender.per ?? null,
    bids: scoreBids(tender, bids),
    criteria: tender.criteria.map((criterion) => ({
      kind: criterion.kind,
      name: nameOf(criterion),
      points: criterion.points,
      column: isQuestion(criterion) ? criterion.column : null,
      ...(isQuestion(criterion) ? worthOf(tender, criterion, bids) : { worth: null, worthWorking: null }),
    })),
  };
}

export type TenderView = ReturnType<typeof tenderView>;
