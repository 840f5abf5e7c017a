import type { Instant } from '../core/clock.ts';
import { clamp } from '../core/numbers.ts';
import type { Random } from '../core/random.ts';
import { DAY, HOUR } from '../core/time.ts';
import { during, type Span, spells } from './spells.ts';
import { generator, type OwnUse, PUMP_MONTHS, summerPump } from './uses.ts';

/** A way of measuring a vessel, with its own faults. Levels are shares of capacity. */
export interface SimulatedSensor {
  everyHours: number;
  /** What it reports when the vessel holds `level`; null if nothing arrives. Call it in order of time. */
  read(time: Instant, level: number): number | null;
  /** What a meter shows once the boiler has burnt that much, where that is not simply so. */
  count?(time: Instant, burnt: number): number;
  /** Whether it was frozen, false or silent at any time in that span. */
  failed(from: Instant, to: Instant): boolean;
}

export interface SensorKind {
  description: string;
  fuel: 'oil' | 'chips';
  measures: 'level' | 'heat';
  /** The smallest theft that it could show, as a share of capacity, given the most that a day may burn. */
  resolves(heaviestDay: number): number;
  /** Whether it cannot do without a caretaker who answers when asked. */
  needsCaretaker: boolean;
  /** Keys for the vessel's config, and what it feeds if that is not the building's boiler. */
  settings?: object;
  use?(random: Random, season: Span): OwnUse;
  /** Whether its losses run out over hours, where others' go at once. */
  bursts?: boolean;
  build(random: Random, from: Instant, to: Instant): SimulatedSensor;
}

const TENTH = 0.1;

const inSteps = (level: number, step: number): number => Math.round(level / step) * step;

function flawless(everyHours: number, read: SimulatedSensor['read']): SimulatedSensor {
  return { everyHours, read, failed: () => false };
}

function clean(random: Random, everyHours = 2): SimulatedSensor {
  const noise = random.between(0.0005, 0.002);
  return flawless(everyHours, (_, level) => level + noise * random.normal());
}

/** The surface hangs while the auger digs under it, and slides when the hollow is large enough. */
function heap(random: Random): SimulatedSensor {
  let surface = 0;
  let hollow = 0;
  return flawless(2, (_, level) => {
    if (level > surface || surface - level > hollow) {
      surface = level;
      hollow = random.between(0.01, 0.09);
    }
    return surface + 0.005 * random.normal();
  });
}

/** Ripples make a float at the edge of a step flicker between the two. */
function stepped(everyHours: number, step: number, ripple: number): SensorKind['build'] {
  return (random) => flawless(everyHours, (_, level) => inSteps(level + ripple * random.normal(), step));
}

function ultrasonic(random: Random, from: Instant, to: Instant): SimulatedSensor {
  const noise = random.between(0.003, 0.01);
  const drift = random.between(0.005, 0.02);
  const echoChance = random.between(0.01, 0.04);
  const strut = random.between(0.6, 0.95);
  const outages = spells(random, { from, to }, 40, 1, 6);
  let echo: number | null = null;
  return {
    everyHours: 2,
    failed: (since, until) => during(outages, since, until) !== undefined,
    read(time, level) {
      // Echoes come off one strut, or from anywhere, and a third of them repeat.
      if (echo !== null && random.next() > 0.3) echo = null;
      else if (echo === null && random.next() < echoChance) echo = random.next() < 0.3 ? strut : random.next();
      // The speed of sound changes with the temperature, so the error grows with the air above the fuel.
      const warmth = Math.sin((2 * Math.PI * (time - 9 * HOUR)) / DAY);
      const shown = echo ?? level + drift * (1.2 - level) * warmth;
      return during(outages, time) ? null : shown + noise * random.normal();
    },
  };
}

/** A clean sensor that for weeks at a time shows what `failure` makes of its last true reading. */
function failing(failure: (last: number, random: Random) => number | null): SensorKind['build'] {
  return (random, from, to) => {
    const sensor = clean(random);
    const failures = spells(random, { from, to }, 150, 14, 56);
    let last = 0;
    return {
      everyHours: sensor.everyHours,
      failed: (since, until) => during(failures, since, until) !== undefined,
      read(time, level) {
        if (during(failures, time)) return failure(last, random);
        last = sensor.read(time, level) ?? last;
        return last;
      },
    };
  };
}

/** The gauged tank takes all of a load that it has room for, and levels out with its twin over some hours. */
function onTwin(random: Random): SimulatedSensor {
  const sensor = clean(random);
  const keptPerReading = Math.exp(-sensor.everyHours / random.between(1, 5));
  let [last, excess] = [1, 0];
  return flawless(sensor.everyHours, (time, level) => {
    excess = Math.min(1 - level, keptPerReading * excess + Math.max(0, level - last));
    last = level;
    return sensor.read(time, level + excess);
  });
}

/** It blinks to 0, stops for weeks and then counts on from where it was, and one day moves its decimal point. */
function failingMeter(random: Random, from: Instant, to: Instant): SimulatedSensor {
  const stops = spells(random, { from, to }, 150, 14, 42);
  const shift = random.between(from, to);
  let [shown, last] = [random.between(1, 20), 0];
  return {
    everyHours: 6,
    read: () => null,
    failed: (since, until) => during([...stops, { from: shift, to: shift }], since, until) !== undefined,
    count(time, burnt) {
      if (!during(stops, time)) shown += burnt - last;
      last = burnt;
      return random.next() < 0.01 ? 0 : shown * (time < shift ? 1 : 10);
    },
  };
}

/** One litre in a tank of 2,000. */
const wobble = (random: Random): number => (random.next() < 0.5 ? 0 : 0.0005);

const oilLevel = { fuel: 'oil', measures: 'level', needsCaretaker: false, resolves: () => TENTH } as const;
const unreliable = { ...oilLevel, needsCaretaker: true };
const never = (): number => Number.POSITIVE_INFINITY;

export const SENSOR_KINDS = {
  clean: { ...oilLevel, description: 'Clean, every 2 hours', build: (random) => clean(random) },
  heap: { ...oilLevel, description: 'Heap that sticks and slides', fuel: 'chips', resolves: never, build: heap },
  float: { ...oilLevel, description: 'Float in 5% steps', resolves: () => 3 * 0.05, build: stepped(2, 0.05, 0.002) },
  daily: {
    ...oilLevel,
    description: 'Daily, 1 cm steps',
    resolves: (heaviestDay) => TENTH + 2 * heaviestDay,
    build: stepped(24, 1 / 120, 0.001),
  },
  ultrasonic: { ...oilLevel, description: 'Ultrasonic with echoes, drift and outages', build: ultrasonic },
  dial: {
    ...oilLevel,
    description: 'Dial in eighths, twice a day',
    resolves: (heaviestDay) => 3 / 8 + heaviestDay,
    build: stepped(12, 1 / 8, 0),
  },
  switches: {
    ...oilLevel,
    description: 'Point switches at each quarter',
    resolves: never,
    build: () => flawless(6, (_, level) => Math.floor(4 * level) / 4),
  },
  meter: {
    ...unreliable,
    description: 'Heat meter alone',
    fuel: 'chips',
    measures: 'heat',
    resolves: never,
    build: () => ({ everyHours: 6, read: () => null, failed: () => false }),
  },
  freezes: { ...unreliable, description: 'Freezes for weeks', build: failing((last, random) => last + wobble(random)) },
  full: { ...unreliable, description: 'Reads full for weeks', build: failing((_, random) => 0.97 + wobble(random)) },
  silent: { ...unreliable, description: 'Silent for weeks', build: failing(() => null) },
  'failing-meter': {
    ...unreliable,
    description: 'Heat meter that blinks, stops and shifts',
    fuel: 'chips',
    measures: 'heat',
    resolves: never,
    build: failingMeter,
  },
  generator: {
    ...oilLevel,
    description: 'Standby generator',
    settings: { usage: 'standby', annualUse: undefined },
    use: generator,
    resolves: () => 0,
    build: (random) => clean(random, 1),
  },
  pump: {
    ...oilLevel,
    description: 'Summer pump',
    settings: { usage: 'steady', monthsOfUse: PUMP_MONTHS, annualUse: undefined },
    use: summerPump,
    build: (random) => clean(random),
  },
  twins: { ...oilLevel, description: 'Twin tanks, one gauged', build: onTwin },
  bursts: { ...oilLevel, description: 'Losses over 6 to 24 hours', bursts: true, build: (random) => clean(random, 1) },
} satisfies Record<string, SensorKind>;

export type SensorKindName = keyof typeof SENSOR_KINDS;

/** What the sensor would send: no device reports under nothing or over its range. */
export function reportOf(sensor: SimulatedSensor, time: Instant, level: number): number | null {
  const read = sensor.read(time, level);
  return read === null ? null : clamp(read, 0, 1);
}
