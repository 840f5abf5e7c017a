import type { Instant } from '../core/clock.ts';
import { isInSeason, type Vessel } from '../core/config/model.ts';
import { convertStock, type Material, measures } from '../core/model/units.ts';
import type { Random } from '../core/random.ts';
import { DAY, dayOf, HOUR, startOfDay, weekdayIndex } from '../core/time.ts';
import type { SimulatedWeather } from './weather.ts';

const WEEK = 7 * DAY;
const FALSE_ECHO_CHANCE = 0.003;
/** What the hours and days of low heating leave of the year's use, so that the total still comes out. */
const MEAN_OCCUPANCY = 0.38;

/** A tank or silo with a boiler behind it and an imperfect sensor on top. */
export class SimulatedVessel {
  level: number;
  /** All that has been burnt. */
  private burnt = 0;
  /** Real chips never weigh quite what the config says. */
  private readonly material: Material;

  constructor(
    readonly vessel: Vessel,
    private readonly weather: SimulatedWeather,
    private readonly random: Random,
  ) {
    this.level = vessel.capacity * random.between(0.45, 0.9);
    this.material = { ...vessel, density: vessel.density * (vessel.solid ? 1.08 : 1) };
  }

  burn(time: Instant, elapsed: number): void {
    const { annualUse = 3 * this.vessel.capacity, usage, closedDays, timezone, unusable } = this.vessel;
    const day = dayOf(time, timezone);
    const hour = (time - startOfDay(day, timezone)) / HOUR;
    const occupied = hour > 6 && hour <= 19 ? (weekdayIndex(day) < 5 && !closedDays.has(day) ? 1 : 0.25) : 0.12;
    const loads = {
      heating: () => (this.weather.demandAt(time) * occupied) / MEAN_OCCUPANCY,
      steady: () => 1,
      // A generator takes its week's fuel in one test run.
      standby: () => (Math.floor((time - elapsed) / WEEK) < Math.floor(time / WEEK) ? WEEK / elapsed : 0),
    };
    const load = isInSeason(this.vessel, day) ? loads[usage]() : 0;
    const used = ((annualUse * elapsed) / (365 * DAY)) * load * Math.max(0, 1 + 0.2 * this.random.normal());
    const left = Math.max(Math.min(this.level, unusable), this.level - used);
    this.burnt += this.level - left;
    this.level = left;
  }

  /** What its meter shows, in the meter's unit. */
  count({ unit, efficiencyPercent }: NonNullable<Vessel['heatMeter']>): number {
    const efficiency = measures(unit, 'energy') ? efficiencyPercent / 100 : 1;
    return efficiency * convertStock(this.burnt, this.vessel.unit, unit, this.material);
  }

  /** Returns what fitted, in the unit it was offered in. */
  fill(quantity: number, unit: string): number {
    const room = convertStock(this.vessel.capacity - this.level, this.vessel.unit, unit, this.material);
    const taken = Math.min(quantity, room);
    this.level += convertStock(taken, unit, this.vessel.unit, this.material);
    return taken;
  }

  measure(): number {
    const { capacity, solid } = this.vessel;
    if (this.random.next() < FALSE_ECHO_CHANCE) return capacity * this.random.between(0.02, 0.98);
    return Math.max(0, this.level + capacity * (solid ? 0.004 : 0.001) * this.random.normal());
  }
}
