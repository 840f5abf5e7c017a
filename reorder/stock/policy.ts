import { dueFor } from '../../contract/deadline.ts';
import { lastSlotEnd, unloadedBy } from '../../contract/slots.ts';
import type { Instant } from '../../core/clock.ts';
import type { Config, Vessel } from '../../core/config/model.ts';
import { Decimal } from '../../core/model/money.ts';
import type { Terms } from '../../core/model/orders.ts';
import { convertStock } from '../../core/model/units.ts';
import { quantile } from '../../core/numbers.ts';
import { DAY } from '../../core/time.ts';
import type { Forecast } from '../forecast/forecast.ts';
import { deviations } from '../forecast/high-path.ts';
import { UsePath } from '../forecast/use-path.ts';
import { fairTiming } from './fair-timing.ts';

export const DEFAULT_AUTONOMY_DAYS = 15;
/** However small the vessel, a truck is not called for less than this share of it, short of running dry. */
export const SMALLEST_LOAD_SHARE = 0.3;
/** A vessel too small for the contract's days is still ordered for this long before it would run dry. */
const DRY_MARGIN = 2 * DAY;
/** One very late truck must not make every later order absurdly early. */
const MOST_LATENESS = 7 * DAY;
/** Above this share of the safe fill nothing is ordered, or a small vessel would be ordered for daily. */
const HIGHEST_ORDER_SHARE = 0.85;
/** The most of the reserve that is given up so that an order can wait for a fair moment. */
const PATIENCE = DAY;

/** When a truck ordered at a given moment can be counted on. */
export type Arrival = (orderedAt: Instant) => Instant;

export interface Situation {
  vessel: Vessel;
  terms: Terms;
  arrival: Arrival;
  high: UsePath;
  /** The high path at the confidence asked of the reserve, which is a safety margin already. */
  planned: UsePath;
  /** How long until the next chance to order. */
  nextLook: number;
}

export interface Threshold {
  level: number;
  /** The vessel cannot keep the contract's days at this time of year, or not with the minimum load. */
  tooSmall: boolean;
}

/** The lateness that four deliveries in five have stayed within. A supplier is never counted on to be early. */
export const usualLateness = (record: readonly number[]): number =>
  record.length === 0 ? 0 : Math.min(MOST_LATENESS, Math.max(0, quantile(record, 0.8)));

export function arrivalUnder(terms: Terms, lateness: number): Arrival {
  const known = new Map<Instant, Instant>();
  return (orderedAt) => {
    let arrival = known.get(orderedAt);
    if (arrival === undefined) {
      const due = dueFor(terms, 'ordinary', orderedAt);
      arrival = unloadedBy(terms, lateness > 0 ? due + lateness : (lastSlotEnd(terms, orderedAt, due) ?? due));
      known.set(orderedAt, arrival);
    }
    return arrival;
  };
}

export function highPaths(
  forecast: Forecast | null,
  settings: Config['forecast'],
  zone: string,
): Pick<Situation, 'high' | 'planned'> {
  const { first = 0, expected = new Float32Array(), high = expected } = forecast ?? {};
  const share = deviations(settings.reservePercent / 100) / deviations(settings.highPercent / 100);
  const planned: number[] = [];
  for (let index = 0; index < expected.length; index++)
    planned.push((1 - share) * (expected[index] ?? 0) + share * (high[index] ?? 0));
  return { high: new UsePath(first, high, zone), planned: new UsePath(first, planned, zone) };
}

/** The least that is worth a truck's stop, in the vessel's unit. */
export const smallestLoad = (vessel: Vessel, { contract }: Terms): number =>
  Math.max(
    SMALLEST_LOAD_SHARE * (vessel.safeFill - vessel.unusable),
    convertStock(contract.load.minimum, contract.unit ?? vessel.unit, vessel.unit, vessel),
  );

/** The stock that keeps the contract's days from `time` on. */
const reserveAt = ({ vessel, terms, planned }: Situation, time: Instant): number =>
  Math.max(vessel.unusable + planned.between(time, time + terms.contract.autonomyDays * DAY), vessel.minimumLevel);

/** The highest level at which a worthwhile load still fits. */
const highestWithRoom = ({ vessel, terms }: Situation): number => vessel.safeFill - smallestLoad(vessel, terms);

/** The least that should be in the vessel when a truck comes at `time`. A small vessel keeps what it can. */
export function leastToKeep(situation: Situation, time: Instant): number {
  const { vessel, high } = situation;
  const reserve = reserveAt(situation, time);
  const againstRunningDry = Math.max(vessel.unusable + high.between(time, time + DRY_MARGIN), vessel.minimumLevel);
  return Math.min(reserve, Math.max(highestWithRoom(situation), againstRunningDry));
}

/** The level at or below which an order cannot wait for the next chance that is fair to the supplier. */
export function thresholdAt(situation: Situation, time: Instant): Threshold {
  const { vessel, terms, high, planned } = situation;
  const arrives = situation.arrival(fairTiming(terms).nextChance(time + situation.nextLook));
  const level = planned.between(time, arrives) + reserveAt(situation, arrives);
  const highest = highestWithRoom(situation);
  if (level <= highest) return { level, tooSmall: false };
  const againstRunningDry = Math.max(vessel.unusable + high.between(time, arrives + DRY_MARGIN), vessel.minimumLevel);
  const ceiling = HIGHEST_ORDER_SHARE * vessel.safeFill;
  return { level: Math.max(highest, Math.min(againstRunningDry, ceiling)), tooSmall: true };
}

export const runsDryBy = (
  { vessel, high }: Pick<Situation, 'vessel' | 'high'>,
  level: number,
  now: Instant,
  time: Instant,
): boolean => level - high.between(now, time) <= vessel.unusable;

/**
 * A level may cross the threshold just when an order would leave the supplier too little unloading time. The order
 * then waits for a fair moment, unless the stock is `shortfall` under the threshold and cannot spare that much.
 */
function waitsForFairMoment(situation: Situation, level: number, shortfall: number, now: Instant): boolean {
  const fairMoment = fairTiming(situation.terms).firstFair(now);
  if (fairMoment === now) return false;
  const arrives = situation.arrival(fairMoment);
  if (runsDryBy(situation, level, now, arrives + DRY_MARGIN)) return false;
  const comesNoLater = arrives <= situation.arrival(now);
  return shortfall < situation.planned.between(now, comesNoLater ? arrives : now + PATIENCE);
}

export function needAt(situation: Situation, level: number, now: Instant): 'ordinary' | 'urgent' | null {
  if (runsDryBy(situation, level, now, situation.arrival(now))) return 'urgent';
  const shortfall = thresholdAt(situation, now).level - level;
  return shortfall < 0 || waitsForFairMoment(situation, level, shortfall, now) ? null : 'ordinary';
}

/** The most that fits if the truck comes at once, in the contract's unit, rounded down to its step. */
export function loadFor(
  vessel: Vessel,
  { contract }: Terms,
  level: number,
  truckRoom = Number.POSITIVE_INFINITY,
): number {
  const unit = contract.unit ?? vessel.unit;
  const room = Math.min(
    convertStock(vessel.safeFill - level, vessel.unit, unit, vessel),
    contract.load.maximum ?? truckRoom,
    truckRoom,
  );
  const fine = 10 ** Math.floor(Math.log10(convertStock(vessel.capacity, vessel.unit, unit, vessel) / 100));
  const inSteps = (step: number): number =>
    new Decimal(Math.max(0, room).toPrecision(12)).div(step).floor().times(step).toNumber();
  // A step larger than the room would leave the vessel to run dry.
  return inSteps(contract.load.step ?? fine) || inSteps(fine);
}
