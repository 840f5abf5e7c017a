import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import type { Terms } from '../../core/model/orders.ts';
import type { Outcome } from '../../core/model/study.ts';
import { convertStock } from '../../core/model/units.ts';
import { mean, rounded, total } from '../../core/numbers.ts';
import { type Day, HOUR, startOfDay } from '../../core/time.ts';
import { HORIZON_DAYS } from '../forecast/cache.ts';
import { type Arrival, loadFor } from '../stock/policy.ts';
import { DAYS_PLAYED, FIRST_DAY, monthIndexOf, YEARS_PLAYED, type Years } from './years.ts';

/** What is played: a vessel under its terms, through some years. */
export interface Play {
  vessel: Vessel;
  terms: Terms;
  arrival: Arrival;
  years: Years;
}

/** A way of ordering. Asked each hour while no order is open, it says when the truck comes if it orders now. */
export type Rule = (level: number, now: Instant, dayIndex: number) => Instant | null;

/** How many days the usable stock lasts from the start of a day, by what is really burnt. */
export function daysCovered({ use }: Years, stock: number, dayIndex: number): number {
  let left = stock;
  for (let ahead = 0; ahead < HORIZON_DAYS; ahead++) {
    const burnt = use[dayIndex + ahead] ?? 0;
    if (burnt > left) return ahead + Math.max(0, left) / burnt;
    left -= burnt;
  }
  return HORIZON_DAYS;
}

interface Run {
  /** In the contract's unit. */
  loads: { day: Day; quantity: number }[];
  /** For each day, the fewest days of stock in it. */
  covered: number[];
}

/** The vessel starts full. Each order is for what fits when it is placed. */
function run({ vessel, terms, years }: Play, rule: Rule): Run {
  const result: Run = { loads: [], covered: [] };
  let level = vessel.safeFill;
  let order: { quantity: number; comesAt: Instant } | null = null;
  for (let index = 0; index < DAYS_PLAYED; index++) {
    const midnight = startOfDay(FIRST_DAY + index, vessel.timezone);
    const hourly = (years.use[index] ?? 0) / 24;
    const coveredAt = (hour: number): number =>
      Math.max(0, daysCovered(years, level - vessel.unusable + hour * hourly, index) - hour / 24);
    let fewest = coveredAt(0);
    for (let hour = 0; hour < 24; hour++) {
      const now = midnight + hour * HOUR;
      if (order && order.comesAt <= now) {
        fewest = Math.min(fewest, coveredAt(hour));
        level += convertStock(order.quantity, terms.contract.unit ?? vessel.unit, vessel.unit, vessel);
        result.loads.push({ day: FIRST_DAY + index, quantity: order.quantity });
        order = null;
      }
      const comesAt: Instant | null = order ? null : rule(level, now, index);
      const quantity: number = comesAt === null ? 0 : loadFor(vessel, terms, level);
      if (comesAt !== null && quantity > 0) order = { quantity, comesAt };
      level = Math.max(vessel.unusable, level - hourly);
    }
    result.covered.push(Math.min(fewest, coveredAt(24)));
  }
  return result;
}

/** Under an hour's stock, the vessel has run out. */
const DRY_DAYS = 1 / 24;

export function outcomeOf(play: Play, rule: Rule): Outcome {
  const { vessel, terms, years } = play;
  const { loads, covered } = run(play, rule);
  const yearly = (sum: number): number => rounded(sum / YEARS_PLAYED, 1);
  const sizes = loads.map(({ quantity }) => quantity);
  const burnt = total([...years.use.subarray(0, DAYS_PLAYED)]);
  return {
    loadsPerYear: yearly(loads.length),
    quantityPerYear: yearly(convertStock(burnt, vessel.unit, terms.contract.unit ?? vessel.unit, vessel)),
    loadSizes:
      sizes.length > 0 ? { least: Math.min(...sizes), mean: rounded(mean(sizes), 1), most: Math.max(...sizes) } : null,
    lowestDays: Math.floor(10 * Math.min(...covered)) / 10,
    daysUnder: yearly(covered.filter((days) => days < terms.contract.autonomyDays).length),
    dryDays: yearly(covered.filter((days) => days < DRY_DAYS).length),
    months: Array.from({ length: 12 }, (_, month) => {
      const own = loads.filter(({ day }) => monthIndexOf(day) === month);
      return { loads: yearly(own.length), quantity: yearly(total(own.map(({ quantity }) => quantity))) };
    }),
  };
}
