import type { Instant } from '../core/clock.ts';
import { mean } from '../core/numbers.ts';
import type { Random } from '../core/random.ts';
import { DAY } from '../core/time.ts';

const TEMPERATE = [5, 6, 9, 11, 15, 20, 23, 23, 19, 14, 9, 6];
const HEATING_BELOW = 15;

/** Normal temperatures with cold and mild spells, and colder nights. */
export class SimulatedWeather {
  private day = 0;
  private anomaly = 0;

  constructor(
    private readonly random: Random,
    private readonly normals: readonly number[] = TEMPERATE,
  ) {}

  /** Times must not go back. */
  at(time: Instant): number {
    const day = Math.floor(time / DAY);
    if (day !== this.day) [this.day, this.anomaly] = [day, 0.8 * this.anomaly + 1.7 * this.random.normal()];
    const daily = -3 * Math.cos(2 * Math.PI * ((time % DAY) / DAY - 0.15));
    return (this.normals[new Date(time).getUTCMonth()] ?? 0) + this.anomaly + daily;
  }

  /** The need for heat at this moment, as a multiple of the year's mean. */
  demandAt(time: Instant): number {
    const usual = mean(this.normals.map((normal) => Math.max(0, HEATING_BELOW - normal))) + 0.5;
    return Math.max(0, HEATING_BELOW - this.at(time)) / usual;
  }
}
