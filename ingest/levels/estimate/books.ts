import type { Instant } from '../../../core/clock.ts';
import { mean, total } from '../../../core/numbers.ts';
import { DAY, type Day, dayOf, startOfDay } from '../../../core/time.ts';
import { watchForLeak } from '../losses/leak.ts';
import { ABOVE_PEAK, OUTAGE, PEAK_DECAY, REMEMBERED_DAYS, WEEK_DAYS } from '../parameters.ts';
import { isCoarse } from '../sensor/habits.ts';
import type { Belief, Books, Estimate, Pace, Point, Tracking } from '../state.ts';

const QUARTERS = 4;
/** The state is stored at every turn, so past days keep no more digits than they need. */
const DIGITS_KEPT = 4;

const NO_PACE: Pace = { rate: null, peak: 0, least: null };

function openBooks({ vessel }: Tracking, { time, level }: Point, counted: number, { rate, peak, least }: Pace): Books {
  const firstDay = dayOf(time - 1, vessel.timezone) + 1;
  return {
    time,
    level,
    rate,
    peak,
    least,
    counted,
    atMidnight: counted,
    atQuarter: counted,
    quarters: [],
    firstDay,
    firstSharpDay: firstDay,
  };
}

function heaviestBorneOut(uses: readonly number[]): number {
  const [heaviest = 0, next = heaviest] = uses.toSorted((a, b) => b - a);
  return Math.min(heaviest, ABOVE_PEAK * next);
}

function closeDay(tracking: Tracking, books: Books, day: Day, closingLevel: number): void {
  const { state, findings } = tracking;
  const { quarters, atQuarter: counted } = books;
  const whole = day >= books.firstDay;
  // Noise may lift the level for a day; that is carried forward instead of becoming negative use.
  findings.day(day, whole ? Math.max(0, counted - books.atMidnight) : Number.NaN, closingLevel);
  books.atMidnight = whole ? Math.max(books.atMidnight, counted) : counted;
  books.quarters = [];
  if (!whole) return;
  const kept = quarters.map((use) => Number(use.toPrecision(DIGITS_KEPT)));
  state.days = [...state.days.slice(1 - REMEMBERED_DAYS), { day, quarters: kept, sharp: day >= books.firstSharpDay }];
  const remembered = state.days.map((past) => total(past.quarters));
  const uses = remembered.slice(-2 * WEEK_DAYS);
  books.rate = Math.max(0, mean(uses.slice(-WEEK_DAYS)));
  books.peak = Math.max(PEAK_DECAY * books.peak, heaviestBorneOut(remembered));
  books.least = uses.length >= WEEK_DAYS ? Math.min(...uses) : null;
  watchForLeak(tracking, day);
}

/** Spreads the use not yet counted evenly up to `to`, closing each day on the way. */
function spread(tracking: Tracking, from: Books, to: Point, consumed: number): Books {
  const zone = tracking.vessel.timezone;
  const elapsed = to.time - from.time;
  const books = { ...from, time: to.time, level: to.level, counted: consumed };
  // Use that is spread evenly over days would look like a leak.
  if (elapsed > OUTAGE || isCoarse(tracking)) books.firstSharpDay = dayOf(to.time, zone) + 1;
  for (let day = dayOf(from.time, zone); startOfDay(day, zone) < to.time; day++) {
    const start = startOfDay(day, zone);
    const length = startOfDay(day + 1, zone) - start;
    for (let quarter = 1; quarter <= QUARTERS; quarter++) {
      const boundary = start + (length * quarter) / QUARTERS;
      if (boundary <= from.time || boundary > to.time) continue;
      const share = (boundary - from.time) / elapsed;
      const counted = from.counted + share * (consumed - from.counted);
      books.quarters = [...books.quarters, counted - books.atQuarter];
      books.atQuarter = counted;
      if (quarter === QUARTERS) closeDay(tracking, books, day, from.level + share * (to.level - from.level));
    }
  }
  return books;
}

function booksAfter(tracking: Tracking, before: Belief | null, to: Point, used: number | null): Books {
  if (!before || used === null || to.time - before.time > REMEMBERED_DAYS * DAY)
    return openBooks(tracking, to, (before?.consumed ?? 0) + (used ?? 0), before?.books ?? NO_PACE);
  const consumed = before.consumed + used;
  // A coarse gauge says nothing about use until its next step, and then that step took all the time since the last.
  const waits = isCoarse(tracking) && consumed - before.books.counted < tracking.state.habits.step / 2;
  return waits ? before.books : spread(tracking, before.books, to, consumed);
}

/** Makes `estimate` the belief. `used` is what was burnt since the last one, or null where that cannot be known. */
export function believe(tracking: Tracking, estimate: Estimate, used: number | null, source: Belief['source']): Belief {
  const { state, findings } = tracking;
  const before = state.belief;
  const point = { time: Math.max(estimate.time, before?.time ?? 0), level: estimate.level };
  const anchor = before && (before.anchor ?? { time: before.time, metered: before.metered });
  state.previous = before;
  state.shown = null;
  state.belief = {
    time: point.time,
    level: point.level,
    variance: estimate.variance,
    source,
    consumed: (before?.consumed ?? 0) + (used ?? 0),
    metered: state.meter?.fuel ?? 0,
    anchor: source === 'heat-meter' ? anchor : null,
    books: booksAfter(tracking, before, point, used),
  };
  findings.level(point);
  return state.belief;
}

function forgetDays({ state, findings }: Tracking, levelsAfter: Instant, firstDay: Day): void {
  findings.forget(levelsAfter, firstDay);
  state.days = state.days.filter(({ day }) => day < firstDay);
}

/** Keeps the levels since `start`, but books their days again: `used` was burnt over them, or null if that is unknown. */
export function rebookSince(tracking: Tracking, start: Belief, used: number | null): void {
  const { state, vessel } = tracking;
  const { belief } = state;
  if (!belief) return;
  forgetDays(tracking, belief.time, dayOf(start.books.time, vessel.timezone));
  state.belief = {
    ...belief,
    consumed: start.consumed + (used ?? 0),
    books: booksAfter(tracking, start, belief, used),
  };
}

/** Goes back to an earlier belief, or to none, and takes back the levels and days found since. */
export function returnTo(tracking: Tracking, belief: Belief | null): void {
  const { state, vessel, findings } = tracking;
  const firstBelieved = state.standstill?.start.time ?? state.belief?.time ?? 0;
  const firstDay = dayOf(belief?.books.time ?? firstBelieved, vessel.timezone);
  forgetDays(tracking, belief?.time ?? firstBelieved - 1, firstDay);
  if (belief) findings.level(belief);
  state.belief = belief;
  state.previous = belief;
  state.shown = null;
}
