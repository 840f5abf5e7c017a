// What the town sets up, and how its people and suppliers behave.
import type { Instant } from '../../core/clock.ts';
import { FUELS } from '../../core/config/vessel.ts';
import { clamp } from '../../core/numbers.ts';
import { DAY, HOUR } from '../../core/time.ts';
import type { Site } from './sites.ts';

/** Litres of oil, or kilograms of chips. */
export const CAPACITY = 2000;
/** The monthly means of central England, in °C, where the shared buildings stand. */
export const NORMALS = [4.5, 4.5, 6.5, 9, 12, 15, 17, 16.5, 14, 10.5, 7, 5];

const CONFIGURED_EFFICIENCY = 0.85;
/** The real boiler, and the annual use in the config, are out by up to these shares. */
const EFFICIENCY_ERROR = 0.1;
const ANNUAL_USE_ERROR = 0.3;
/** On a troubled site, these shares of the trucks are late, or short. */
const LATE = { share: 0.15, leastDays: 1.1, mostDays: 3 };
const SHORT = { share: 0.1, least: 0.5, most: 0.85 };
/** A dip's standard deviation, as a share of capacity. */
const DIP_ERROR = 0.01;

/** The vessel as the config has it. */
export const entryOf = ({ id, kind, yearlyUse, random }: Site) => ({
  id,
  capacity: CAPACITY,
  unit: kind.fuel === 'oil' ? 'L' : 'kg',
  // Half of the towns say roughly what the building burns.
  annualUse:
    random.next() < 0.5 ? CAPACITY * yearlyUse * random.between(1 - ANNUAL_USE_ERROR, 1 + ANNUAL_USE_ERROR) : undefined,
  heatMeter: kind.measures === 'heat' ? { efficiencyPercent: 100 * CONFIGURED_EFFICIENCY } : undefined,
  ...kind.settings,
});

export const trueHeatPerKilogram = ({ random }: Site): number =>
  FUELS.chips.energyContent * CONFIGURED_EFFICIENCY * (1 + random.between(-EFFICIENCY_ERROR, EFFICIENCY_ERROR));

/** What the meter shows, in kilograms of fuel. */
export const countOf = ({ sensor, building }: Site, time: Instant): number =>
  CAPACITY * (sensor.count?.(time, building.burnt) ?? building.burnt);

export const dipOf = ({ building, random }: Site): number =>
  Math.round(CAPACITY * clamp(building.level + DIP_ERROR * random.normal(), 0, 1));

/** Only an order's first truck may be late or short. */
export function sendTruck({ trucks, random, troubled }: Site, order: string, now: Instant, due: Instant): void {
  const bringsTheRest = trucks.some((truck) => truck.order === order);
  const late = troubled && !bringsTheRest && random.next() < LATE.share;
  const short = troubled && !bringsTheRest && !late && random.next() < SHORT.share;
  const planned = late
    ? due + random.between(LATE.leastDays, LATE.mostDays) * DAY
    : now + random.between(0.1, 1) * (due - now);
  const arrives = Math.max(now + HOUR, Math.floor(planned / HOUR) * HOUR);
  const brings = short ? random.between(SHORT.least, SHORT.most) : 1;
  trucks.push({ order, arrives, due, lateBy: arrives - due, brings, bringsTheRest, unloaded: null, calledOff: false });
}
