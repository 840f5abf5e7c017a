import { without } from '../../contract/spans.ts';
import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import type { LevelSummary, Range, Rest } from '../../core/model/levels.ts';
import type { Period } from '../../core/model/orders.ts';
import { clamp, total } from '../../core/numbers.ts';
import { DAY, HOUR } from '../../core/time.ts';
import type { UsePath } from '../forecast/use-path.ts';
import { SMALLEST_LOAD_SHARE } from './policy.ts';

/** A sensor is silent after this many of its intervals, but not within hours. With no interval known, after a day. */
const SILENT_AFTER = { intervals: 3, atLeast: 6 * HOUR, unknown: 26 * HOUR };
/** A reading may stand still over a weekend, and for this many times the use that the sensor can hide. */
export const ORDINARY_REST = 2 * DAY;
const HIDDEN_USE = 1.5;
// Shares of capacity: the missing use that is worth a doubt, and the less that is after a rise nobody expected.
const DOUBTFUL_USE = { usually: 0.05, afterUnprovenRise: 0.02 };
/** The least use that is counted on lies this many times as far under the expected as the high use lies over it. */
const LOW_SIDE = 1.5;
/** Nor is more than this share of the expected use counted on: a building can always close for a while. */
const MOST_COUNTED_ON = 0.6;

/** While notes wait for the site, an order allows for this share less use than was estimated, of one vessel at most. */
const ALLOWANCE = 0.15;

/** What came with a delivery note that no reading has shown, in the vessel's unit. */
export interface UnseenLoad {
  time: Instant;
  certain: number;
  atMost: number;
}

/** All that the present stock is worked out from. */
export interface StockFacts {
  vessel: Vessel;
  measured: LevelSummary;
  /** The forecast, or null where there is none. */
  use: { expected: UsePath; high: UsePath } | null;
  loads: readonly UnseenLoad[];
  /** Times in which nothing is taken to have been used. */
  idle: readonly Period[];
}

export interface Stock {
  level: number;
  range: Range;
  /** Carried forward from an old measurement. */
  estimated: boolean;
  /** The reading stands still although use was expected, so the sensor may be frozen. */
  unsure: boolean;
  /** What an order must fit on top of. */
  fullest: number;
  /** How much more than `level` it holds if the notes that wait for the site are right. */
  claimed: number;
}

type Levels = Range & { level: number };
type Use = (from: Instant, to: Instant) => number;

export function silenceAllowed({ sensor }: Vessel, { interval }: LevelSummary): number {
  if (sensor.silentAfterHours) return sensor.silentAfterHours * HOUR;
  return interval === null ? SILENT_AFTER.unknown : Math.max(SILENT_AFTER.atLeast, SILENT_AFTER.intervals * interval);
}

function usesOf({ use, idle }: StockFacts): Record<'none' | 'low' | 'expected' | 'high', Use> {
  const along = (path: UsePath | undefined, from: Instant, until: Instant): number =>
    total(without({ from, until }, idle).map((period) => path?.between(period.from, period.until) ?? 0));
  const expected: Use = (from, to) => along(use?.expected, from, to);
  const high: Use = (from, to) => Math.max(expected(from, to), along(use?.high, from, to));
  const low: Use = (from, to) => {
    const mean = expected(from, to);
    return clamp(mean - LOW_SIDE * (high(from, to) - mean), 0, MOST_COUNTED_ON * mean);
  };
  return { none: () => 0, low, expected, high };
}

const counting = (loads: readonly UnseenLoad[], figure: 'certain' | 'atMost') =>
  loads.map((load) => ({ time: load.time, quantity: load[figure] }));

/** The level at `to`, of a vessel that held `level` at `from`. */
function carry(
  vessel: Vessel,
  level: number,
  from: Instant,
  to: Instant,
  use: Use,
  loads: readonly { time: Instant; quantity: number }[],
): number {
  let carried = level;
  let time = from;
  for (const load of loads) {
    if (load.time <= from || load.time > to) continue;
    carried = Math.min(vessel.capacity, Math.max(0, carried - use(time, load.time)) + load.quantity);
    time = load.time;
  }
  return Math.max(0, carried - use(time, to));
}

/** Whether more should have been burnt since the reading stopped than a working sensor could hide. */
function mayBeFrozen(facts: StockFacts, rest: Rest, until: Instant): boolean {
  const doubtful = DOUBTFUL_USE[rest.unproven === null ? 'usually' : 'afterUnprovenRise'] * facts.vessel.capacity;
  const missing = usesOf(facts).expected(rest.since, until);
  return (
    until - rest.since >= ORDINARY_REST && (rest.lifeless || missing > Math.max(doubtful, HIDDEN_USE * rest.hidden))
  );
}

/** The stock at the time of the last reading. Where that stood still, the forecast says what it may be hiding. */
function whenMeasured(facts: StockFacts, read: Levels, time: Instant): Levels & { unsure: boolean } {
  const { vessel, measured } = facts;
  const { rest, step } = measured;
  if (!rest || !facts.use) return { ...read, unsure: false };
  const use = usesOf(facts);
  if (mayBeFrozen(facts, rest, time)) {
    const loads = counting(facts.loads, 'atMost');
    const low = carry(
      vessel,
      rest.unproven ?? rest.least,
      rest.since,
      time,
      use.high,
      counting(facts.loads, 'certain'),
    );
    // A load that the sensor did not show means that it is frozen, and then fuel has been burnt as well.
    // A meter's level has the loads in it already.
    const loaded = measured.source !== 'heat-meter' && loads.some((load) => load.time <= time && load.quantity > 0);
    const unburnt = Math.min(vessel.capacity, read.high + (rest.above ?? 0));
    const high = loaded ? carry(vessel, unburnt, rest.since, time, use.low, loads) : unburnt;
    const level = Math.max(read.low, read.level - step / 2);
    return { level, low: Math.min(read.low, low), high: Math.max(level, high), unsure: true };
  }
  if (step === 0) return { ...read, unsure: false };
  // Between a coarse gauge's steps the level goes on by the forecast, as far as the next step.
  const level = clamp(rest.level - use.expected(rest.since, time), read.low, read.high);
  // The forecast is slow to follow a change of pace, so the low end also goes on as the last step went.
  const mayBeBurnt = Math.max(use.high(rest.since, time), (rest.pace * (time - rest.since)) / DAY);
  // If the gauge's next step would come under the minimum level, that is too late to wait for.
  const low = read.low < vessel.minimumLevel ? read.low : clamp(rest.least - mayBeBurnt, read.low, level);
  const surelyBurnt = rest.timed ? use.low(rest.since, time) : 0;
  const high = clamp(read.high - surelyBurnt, Math.max(level, read.level), read.high);
  return { level, low, high, unsure: false };
}

/** A heat meter's level leaves out the notes that wait for the site. This is what they would have added by `time`. */
function claimedBy({ vessel, measured, loads }: StockFacts, level: number, time: Instant): number {
  if (measured.source !== 'heat-meter' || measured.overdrawn === undefined) return 0;
  const claims = total(loads.filter((load) => load.time <= time).map(({ certain, atMost }) => atMost - certain));
  return clamp(claims - measured.overdrawn, 0, vessel.capacity - level);
}

/** The stock now, with the range that it lies in. Null if nothing was ever measured. */
export function stockOf(facts: StockFacts, now: Instant): Stock | null {
  const { vessel, measured } = facts;
  const { time, range } = measured;
  if (measured.level === null || time === null || !range) return null;
  // Imported history says where the level was, not that anything is known to have been used since.
  if (measured.source === 'import')
    return { level: measured.level, range, estimated: false, unsure: false, fullest: range.high, claimed: 0 };

  const then = whenMeasured(facts, { ...range, level: measured.level }, time);
  const claimedThen = claimedBy(facts, then.level, time);
  const highThen = Math.max(then.high, Math.min(vessel.capacity, then.high + claimedThen));
  const use = usesOf(facts);
  const since = facts.loads.filter((load) => load.time > time);
  const [certain, atMost] = [counting(since, 'certain'), counting(since, 'atMost')];
  const stale = now - time > (measured.interval === null ? DAY : silenceAllowed(vessel, measured));
  // Since the last reading the boiler has gone on burning, perhaps at the high rate.
  const low = carry(vessel, then.low, time, Math.max(now, time), use.high, certain);
  const { unsure } = then;
  if (!stale && since.length === 0 && claimedThen === 0) {
    // Use that no step has shown yet may not have happened, so the load must stay under the brim without it.
    const fullest = Math.max(then.high, range.high - (vessel.capacity - vessel.safeFill));
    return { level: then.level, range: { low, high: then.high }, estimated: false, unsure, fullest, claimed: 0 };
  }
  const until = Math.max(now, time, since.at(-1)?.time ?? now);
  const level = carry(vessel, then.level, time, until, use.expected, certain);
  const ifClaimed = carry(vessel, then.level + claimedThen, time, until, use.expected, atMost);
  const high = carry(vessel, highThen, time, until, use.low, atMost);
  // An estimate may be wrong. Where a useful load would fit even if nothing had been burnt, that is the load.
  const unburnt = carry(vessel, highThen, time, until, use.none, atMost);
  const surelyFits = vessel.safeFill - unburnt >= SMALLEST_LOAD_SHARE * vessel.safeFill;
  // A note may be false, so the doubt about the use since must not grow until no load is ever ordered.
  const allowance = Math.min(
    ALLOWANCE * vessel.capacity,
    then.high - then.level + ALLOWANCE * use.expected(time, until),
  );
  const claimed = Math.max(0, ifClaimed - level);
  const limit = claimed > 0 ? ifClaimed + allowance : high;
  const fullest = surelyFits ? unburnt : Math.min(high, limit);
  return { level, range: { low: Math.min(low, level), high }, estimated: true, unsure, fullest, claimed };
}

/** A vessel this near its unusable rest, as a share of its capacity, gives the boiler nothing. */
export const EMPTY_SHARE = 0.01;
