// Turns a meter's running total into fuel burnt. Meters blink, step back, are reset or swapped, and move their decimal
// point, so a count that does not follow from the last is only believed once the meter counts on from it.
import type { Instant } from '../../../core/clock.ts';

/** The powers of ten by which a decimal point is seen to move. */
const SHIFTS = [0.1, 10, 0.01, 100, 0.001, 1000];

/** A meter's total, as fuel in the vessel's unit. */
export interface Count {
  time: Instant;
  value: number;
}

export interface Counter {
  /** The last believed count that had moved, with the scale applied. */
  last: Count;
  /** 1 until the decimal point moves. */
  scale: number;
  /** A count that does not follow from `last`, as it was sent. */
  odd: Count | null;
  /** What has been taken off the stock for it, on the guess that the meter was reset. */
  advance: number;
}

/** What the boiler may burn in so long. */
export interface Appetite {
  usual(elapsed: number): number;
  most(elapsed: number): number;
  /** A count may step back by this much and mean nothing. */
  slack: number;
}

export interface Counted {
  counter: Counter;
  /** Negative where an advance is given back. */
  burnt: number;
}

/** A count that is believed, the scale at which it is, and the fuel since the last such count. */
interface Believed {
  last: Count;
  scale: number;
  burnt: number;
}

const isWithin = (amount: number, most: number): boolean => amount >= 0 && amount <= most;

const looksReset = ({ last, scale }: Counter, odd: Count, appetite: Appetite): boolean =>
  odd.value * scale < Math.min(last.value, appetite.usual(odd.time - last.time));

/** What the odd count was, now that the meter has counted on from it. Null if `next` does not follow from it either. */
function explainOdd(counter: Counter, odd: Count, next: Count, appetite: Appetite): Believed | null {
  const { last, scale } = counter;
  const [untilOdd, sinceOdd] = [odd.time - last.time, next.time - odd.time];
  const goesOn = (factor: number, limit: Appetite['usual']): boolean =>
    isWithin((next.value - odd.value) * factor, limit(sinceOdd));
  // A count that has lost a digit, or stood still meanwhile, may come out a little under the last.
  const follows = (factor: number, limit: Appetite['usual']): boolean =>
    isWithin(odd.value * factor - last.value + appetite.slack, limit(untilOdd) + appetite.slack) &&
    goesOn(factor, limit);
  const countedFrom = (start: number, factor: number): Believed => ({
    last: { time: next.time, value: next.value * factor },
    scale: factor,
    burnt: next.value * factor - start,
  });
  // Any count is about a tenth of some other while the meter is new.
  const shifts = last.value > appetite.usual(untilOdd) ? SHIFTS : [];
  const shift = shifts.find((each) => follows(scale * each, appetite.usual));
  if (shift) return countedFrom(last.value, scale * shift);
  if (follows(scale, appetite.most)) return countedFrom(last.value, scale);
  if (!goesOn(scale, appetite.most)) return null;
  // A meter that was reset counts up from zero. One that was swapped starts anywhere.
  return countedFrom(looksReset(counter, odd, appetite) ? 0 : odd.value * scale, scale);
}

function believe(counter: Counter, next: Count, appetite: Appetite): Believed | null {
  const { last, scale, odd } = counter;
  const value = next.value * scale;
  const gain = value - last.value;
  if (isWithin(-gain, appetite.slack)) return { last, scale, burnt: 0 };
  if (isWithin(gain, appetite.usual(next.time - last.time)))
    return { last: { time: next.time, value }, scale, burnt: gain };
  return odd && next.value > odd.value ? explainOdd(counter, odd, next, appetite) : null;
}

export function countOn(counter: Counter, next: Count, appetite: Appetite): Counted {
  const believed = believe(counter, next, appetite);
  if (believed) {
    const { last, scale, burnt } = believed;
    return { counter: { last, scale, odd: null, advance: 0 }, burnt: burnt - counter.advance };
  }
  if (counter.odd?.value === next.value) return { counter, burnt: 0 };
  const advance = looksReset(counter, next, appetite) ? Math.max(0, next.value * counter.scale) : 0;
  return { counter: { ...counter, odd: next, advance }, burnt: advance - counter.advance };
}
