import type { Criterion, Tender } from '../../core/config/tender.ts';
import { Decimal } from '../../core/model/money.ts';
import { type Text, untranslated } from '../../core/text.ts';
import * as say from './phrases.ts';

export interface Bid {
  bidder: string;
  price: number;
  /** By the contracting authority. */
  excluded: boolean;
  /** What it offers under each criterion's column. */
  answers: Record<string, boolean | number>;
}

export interface Mark {
  points: Decimal;
  working: Text;
}

/** The criteria other than price, which a bid answers in a column of its own. */
export type Question = Extract<Criterion, { column: string }>;

const NO_POINTS = new Decimal(0);
/** Cuts are shown to this many decimals, and used in full. */
export const CUT_DECIMALS = 4;

export const isQuestion = (criterion: Criterion): criterion is Question => 'column' in criterion;

export function nameOf(criterion: Criterion): Text {
  if (criterion.name) return untranslated(criterion.name);
  return isQuestion(criterion) ? untranslated(criterion.column) : say.price();
}

/** How far a price is below the tender's, in percent. */
export const cutOf = (tender: Tender, price: number): Decimal =>
  new Decimal(1).minus(new Decimal(price).div(tender.price)).times(100);

export const lowestOf = (bids: readonly Bid[]): number => Math.min(...bids.map(({ price }) => price));

/** What one criterion gives one bid, rounded to two decimals. `admitted` are the bids that it competes with. */
export function markOf(tender: Tender, criterion: Criterion, bid: Bid, admitted: readonly Bid[]): Mark {
  const shareOfPoints = (share: Decimal): Decimal => Decimal.max(0, share).times(criterion.points).toDecimalPlaces(2);
  const lowest = lowestOf(admitted);
  const values = { name: nameOf(criterion), most: criterion.points, price: bid.price, lowest };
  switch (criterion.kind) {
    case 'price-gap': {
      const points = shareOfPoints(new Decimal(1).minus(new Decimal(bid.price).minus(lowest).div(tender.price)));
      return { points, working: say.priceGap({ ...values, tender: tender.price, points }) };
    }
    case 'price-cut': {
      const cut = cutOf(tender, bid.price);
      if (cut.lte(0)) return { points: NO_POINTS, working: say.noCut(values) };
      const largest = cutOf(tender, lowest);
      const points = shareOfPoints(cut.div(largest));
      const shown = { cut: cut.toDecimalPlaces(CUT_DECIMALS), largest: largest.toDecimalPlaces(CUT_DECIMALS) };
      return { points, working: say.priceCut({ ...values, ...shown, points }) };
    }
    case 'price-ratio': {
      const points = shareOfPoints(new Decimal(lowest).div(bid.price));
      return { points, working: say.priceRatio({ ...values, points }) };
    }
    case 'yes-no':
      return bid.answers[criterion.column] === true
        ? { points: new Decimal(criterion.points), working: say.offered({ ...values, points: criterion.points }) }
        : { points: NO_POINTS, working: say.notOffered(values) };
    case 'proportional': {
      const { column, above } = criterion;
      const value = Number(bid.answers[column]);
      if (value <= above) return { points: NO_POINTS, working: say.notAboveRequired({ ...values, value, above }) };
      const best = Math.max(...admitted.map(({ answers }) => Number(answers[column])));
      const points = shareOfPoints(new Decimal(value).minus(above).div(new Decimal(best).minus(above)));
      return { points, working: say.proportional({ ...values, value, above, best, points }) };
    }
  }
}
