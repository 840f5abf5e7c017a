import type { Instant } from '../../core/clock.ts';
import { mean, total } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import { DAY } from '../../core/time.ts';
import type { UseFile } from '../../reorder/forecast/use-file.ts';
import { HeatedBuilding } from '../../simulators/heated-building.ts';
import { SENSOR_KINDS, type SensorKind, type SensorKindName, type SimulatedSensor } from '../../simulators/sensors.ts';

/** A vessel lasts from a fortnight to this many days of its building's heaviest quarter. */
const LASTS_DAYS = { least: 14, most: 90 };
const QUARTER_DAYS = 90;
/** A day missing from the file burns what the same weekday last did. */
const WEEK = 7;

export interface Truck {
  order: string;
  arrives: Instant;
  /** How long after the deadline; not above 0 if punctual. */
  lateBy: number;
  due: Instant;
  /** The share of the order that it brings. */
  brings: number;
  /** It follows an earlier truck for the same order. */
  bringsTheRest: boolean;
  /** What it unloaded, once it has. */
  unloaded: number | null;
  calledOff: boolean;
}

/** One simulated vessel, and all that really happened to it. */
export interface Site {
  id: string;
  kindName: SensorKindName;
  kind: SensorKind;
  /** Whether it has thefts, leaks, and short and late loads. */
  troubled: boolean;
  building: HeatedBuilding;
  sensor: SimulatedSensor;
  random: Random;
  /** As shares of capacity. */
  heaviestDay: number;
  yearlyUse: number;
  trucks: Truck[];
  dips: number;
  /** How often the service's range was looked at, and held the true level. */
  looks: number;
  covered: number;
}

export interface Season {
  name: string;
  file: UseFile;
  seed: number;
  from: Instant;
  to: Instant;
}

function withoutGaps(use: Float64Array): number[] {
  const filled: number[] = [];
  for (const [index, value] of use.entries()) filled.push(Number.isNaN(value) ? (filled[index - WEEK] ?? 0) : value);
  return filled;
}

/** Each seed starts on another day of the file, and so in another season. */
export function seasonOf(name: string, file: UseFile, seed: number, days: number): Season {
  const spare = Math.max(0, file.use.length - days);
  const from = (file.first + Math.floor(new Random(seed, name).next() * spare)) * DAY;
  return { name, file, seed, from, to: from + Math.min(days, file.use.length) * DAY };
}

/** A calm and a troubled vessel for each kind of sensor, all heating the season's building. */
export function sitesOf({ name, file, seed, from, to }: Season, kinds: readonly SensorKindName[]): Site[] {
  const use = withoutGaps(file.use);
  const heaviestQuarter =
    Math.max(...use.map((_, index) => total(use.slice(index, index + QUARTER_DAYS)))) / QUARTER_DAYS;
  return kinds.flatMap((kindName) =>
    [false, true].map((troubled): Site => {
      const id = `${kindName}-${troubled ? 'troubled' : 'calm'}`;
      const stream = (part: string): Random => new Random(seed, `${name} ${id} ${part}`);
      const kind: SensorKind = SENSOR_KINDS[kindName];
      const capacity =
        heaviestQuarter * LASTS_DAYS.least * (LASTS_DAYS.most / LASTS_DAYS.least) ** stream('size').next();
      const useOn = (day: number): number => (use[day - file.first] ?? 0) / capacity;
      return {
        id,
        kindName,
        kind,
        troubled,
        building: new HeatedBuilding(useOn, stream('building'), troubled && kind.fuel === 'oil' && !kind.use, {
          use: kind.use?.(stream('use'), { from, to }),
          bursts: kind.bursts,
        }),
        sensor: kind.build(stream('sensor'), from, to),
        random: stream('people'),
        heaviestDay: Math.max(...use) / capacity,
        yearlyUse: (365 * mean(use)) / capacity,
        trucks: [],
        dips: 0,
        looks: 0,
        covered: 0,
      };
    }),
  );
}
