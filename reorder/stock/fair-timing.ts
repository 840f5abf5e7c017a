import { dueFor } from '../../contract/deadline.ts';
import { timeOpen } from '../../contract/slots.ts';
import type { Instant } from '../../core/clock.ts';
import type { Terms } from '../../core/model/orders.ts';
import { DAY, HOUR, MINUTE } from '../../core/time.ts';

/** A supplier needs this long to read an order before its unloading time begins to count. */
const READING_TIME = HOUR;
/** Orders are brought forward to the day before an unfair stretch, when the supplier can still plan a round. */
const FORESIGHT = DAY;
/** Longer than a summer closure. With no fair moment so far ahead, the terms leave none to wait for. */
const LONGEST_STRETCH = 62 * DAY;
/** Bounds the memory of a service that runs for years. A forecast's horizon fits twice over. */
const MOST_HOURS_KEPT = 20_000;

const startOfHour = (time: Instant): Instant => Math.floor(time / HOUR) * HOUR;

function remembering<T>(work: (hour: Instant) => T): (hour: Instant) => T {
  const known = new Map<Instant, T>();
  return (hour) => {
    if (known.size > MOST_HOURS_KEPT) known.clear();
    if (!known.has(hour)) known.set(hour, work(hour));
    return known.get(hour) as T;
  };
}

/** Whether an ordinary order given at `time` leaves a whole day's unloading hours inside its deadline. */
export function leavesWholeDay(terms: Terms, time: Instant): boolean {
  const { from, to } = terms.contract.unloading;
  return timeOpen(terms, time + READING_TIME, dueFor(terms, 'ordinary', time)) >= (to - from) * MINUTE;
}

/** Finds the moments at which an ordinary order is fair to the supplier. It works in whole hours. */
export class FairTiming {
  constructor(private readonly terms: Terms) {}

  private readonly isFairHour = remembering(
    (hour) => leavesWholeDay(this.terms, hour) && leavesWholeDay(this.terms, hour + HOUR - 1),
  );

  private readonly firstFairHour = remembering((from): Instant | null => {
    for (let hour = from; hour < from + LONGEST_STRETCH; hour += HOUR) if (this.isFairHour(hour)) return hour;
    return null;
  });

  private readonly endOfComingStretch = remembering((from): Instant | null => {
    for (let hour = from; hour <= from + FORESIGHT; hour += HOUR)
      if (!this.isFairHour(hour)) return this.firstFairHour(hour);
    return null;
  });

  /** `time` itself if an order is fair then, or never is; otherwise the next moment at which it is. */
  firstFair(time: Instant): Instant {
    return Math.max(time, this.firstFairHour(startOfHour(time)) ?? time);
  }

  /** The moment to which an order must be able to wait: `time`, or the end of an unfair stretch that is at hand. */
  nextChance(time: Instant): Instant {
    return this.endOfComingStretch(startOfHour(time)) ?? time;
  }
}

const byRules = new Map<string, FairTiming>();
const byTerms = new WeakMap<Terms, FairTiming>();

/** Shared by all vessels with the same deadline and hours, since an engine pass asks about the same hours for each. */
export function fairTiming(terms: Terms): FairTiming {
  let timing = byTerms.get(terms);
  if (!timing) {
    const rules = JSON.stringify([
      terms.contract.deadlines.ordinary,
      terms.contract.unloading,
      terms.timezone,
      terms.closures,
    ]);
    timing = byRules.get(rules) ?? new FairTiming(terms);
    byRules.set(rules, timing);
    byTerms.set(terms, timing);
  }
  return timing;
}
