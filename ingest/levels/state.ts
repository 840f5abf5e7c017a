import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import type { Jump, LevelSummary, RejectReason } from '../../core/model/levels.ts';
import type { Text } from '../../core/text.ts';
import type { Day } from '../../core/time.ts';
import type { Counter } from './sensor/counter.ts';
import { type Health, LIVE } from './sensor/health.ts';

export interface Point {
  time: Instant;
  level: number;
}

/** A reading that waits for later ones to explain it. */
export interface Held extends Point {
  /** How much higher its level may really have been, where that was worked back from later readings. */
  doubt?: number;
}

/** A level, and how sure the model is of it. */
export interface Estimate extends Point {
  variance: number;
}

/** What has been learned of a vessel's use. All three are amounts a day. */
export interface Pace {
  /** The mean of the last week; null until a whole day has been seen. */
  rate: number | null;
  peak: number;
  /** The least of the last fortnight's days; null until there are a few. */
  least: number | null;
}

/** How far use has been shared out among days. It lags behind the belief while a coarse gauge stands still. */
export interface Books extends Point, Pace {
  /** The use counter at `time`, at the last midnight, and at the last quarter of a day. */
  counted: number;
  atMidnight: number;
  atQuarter: number;
  /** Use in each finished quarter of the present day. */
  quarters: number[];
  /** The first day that is seen whole, and the first that no gap in the readings has blurred. */
  firstDay: Day;
  firstSharpDay: Day;
}

/** What the model holds true at one moment. It is never changed, so an earlier one can be returned to. */
export interface Belief extends Estimate {
  source: LevelSummary['source'];
  /** The use counter: falls in level, without deliveries and losses. */
  consumed: number;
  /** The fuel that the heat meter had counted by then. */
  metered: number;
  anchor: Anchor | null;
  books: Books;
}

/** A level that the sensor has shown while the vessel held something else. */
export interface FalseLevel {
  level: number;
  /** On how many days running, for how long at most, and when last. */
  spells: number;
  longest: number;
  lastAt: Instant;
}

/** What has been learned of the sensor. Amounts are in the vessel's unit. */
export interface Habits {
  samples: number;
  last: Point | null;
  /** The standard deviation of a reading. */
  noise: number;
  /** The mean difference between the last few readings. */
  wobble: number;
  /** The last difference, and how much one differs from the next at quiet times. Heavy use hides the noise, but not this. */
  change: number;
  roughness: number;
  /** Whether the last reading rose by more than noise would. */
  climbing: boolean;
  /** The smallest difference that it has lately shown. */
  finest: number | null;
  /** How far the reading swings in a day with the temperature, and the swing of the day in progress. */
  drift: number;
  swing: { since: Instant; lowest: number; rise: number } | null;
  /** The last few falls, with 0 for a gradual one, and whether the reading had stood still before each. */
  moves: { size: number; afterRest: boolean }[];
  /** 0 unless the gauge moves in steps. */
  step: number;
  /** The share of readings at which a false echo begins. */
  echoRate: number;
  falseLevels: FalseLevel[];
}

/** The readings since the level was last seen to fall. On a vessel in use, each reading starts a new one. */
export interface Standstill {
  start: Belief;
  /** The last reading in it, and how many there have been. */
  reading: number;
  readings: number;
  /** Their mean, and the sum of the differences between them. */
  mean: number;
  travel: number;
  /** The sensor's noise and roughness at the start, and how far the level must fall to show life. */
  noise: number;
  roughness: number;
  band: number;
  /** How the level got there. */
  after: 'fall' | 'jump' | 'start';
  /** The latest dip that agreed with the sensor. */
  checked: Point | null;
  /** Its noise has seemed to be gone at some time. */
  hasFaded?: boolean;
}

/** The latest sudden change, kept so that it can be added to or taken back. */
export interface LastJump extends Jump {
  before: Belief;
  /** Whether an order or a note accounts for it. */
  expected: boolean;
  /** False for one too small to be a delivery or a loss, or made during a pause. */
  reported: boolean;
}

/** What the readings in doubt look like so far. */
export interface Suspicion {
  kind: 'theft' | 'dropout';
  before: Point;
  after: Point;
}

export interface Leak {
  since: Instant;
  rate: number;
  /** The usual use a day in the quiet `quarters`. */
  usual: number;
  quarters: number[];
}

/** Readings that have fallen steeply, one after another. Each fall that is clear of the noise is a mark. */
export interface Drain {
  before: Belief;
  first: Point;
  last: Point;
  marks: number;
  /** The largest fall between two marks. */
  largest: number;
  believed: boolean;
}

export interface PastDay {
  day: Day;
  quarters: number[];
  /** Whether readings came often enough to tell this day from its neighbours. */
  sharp: boolean;
}

/** A meter of heat, or of fuel burnt. */
export interface Meter {
  counter: Counter;
  health: Health;
  /** The time on its last reading, and all the fuel that it has counted. */
  time: Instant;
  fuel: number;
  /** The belief when it last moved, or at the last dip since. */
  base: Belief | null;
  /** Between dips: the fuel that it counted at the configured efficiency, and what was really burnt. */
  tried: { counted: number; burnt: number };
  /** When its decimal point moved, until a dip has checked the stock. */
  shiftedAt: Instant | null;
}

/** The last real measurement behind a level that a meter has carried on. */
export interface Anchor {
  time: Instant;
  metered: number;
  /** Since then: the fuel burnt beyond empty, delivered beyond full, and perhaps burnt while the meter had stopped. */
  overdrawn?: number;
  overfilled?: number;
  uncounted?: number;
}

type Heard = 'heardAt' | 'receivedAt' | 'interval' | 'temperature' | 'batteryVolts' | 'batteryPercent' | 'signal';

/** All that the model remembers about one vessel. It is plain JSON, and can be made again from the readings. */
export interface TrackerState extends Pick<LevelSummary, Heard | 'blind' | 'hasSensor'> {
  startedAt: Instant | null;
  importedUntil: Instant;
  /** The time on the newest reading that was no dip. */
  sentAt: Instant | null;
  sensorHealth: Health;
  /** When the present sensor took over, and whether its first reading is still to come. */
  sensorSince: Instant;
  awaitsNewSensor: boolean;
  habits: Habits;

  belief: Belief | null;
  /** The belief before it, in case the last reading was false. Null after the very first. */
  previous: Belief | null;
  /** The belief before the last fall that was heavier than usual, in case that was an echo. */
  beforeSurprise: Belief | null;
  held: Held[];
  /** How many readings have been weighed since a moment in the last few minutes. */
  weighed: { since: Instant; count: number };
  suspicion: Suspicion | null;
  /** Shown in place of the belief: a dip beside a healthy sensor, or the newest reading of a burst. */
  shown: (Point & { byHand: boolean }) | null;
  standstill: Standstill | null;
  jump: LastJump | null;
  days: PastDay[];

  faults: { count: number; since: Instant; text: Text | null } | null;
  falseAlarm: { since: Instant; until: Instant } | null;
  theft: { since: Instant; quantity: number } | null;
  /** When the theft began that people were last told of. */
  toldTheft: Instant | null;
  leak: Leak | null;
  drain: Drain | null;
  /** The last reading of each of two tanks that have a sensor each. */
  twins: { first?: Point; second?: Point };
  /** What a generator was seen to burn in its last long run. */
  burnPerHour: number | null;
  /** A load that is still spreading into a twin tank: its highest reading, and the last that was seen to fall. */
  levelling: { top: Point; last: Point } | null;
  meter: Meter | null;
  /** The last time that the supplier measured the level itself. */
  suppliersDipAt?: Instant;
}

/** Where the model reports what it finds. */
export interface Findings {
  level(point: Point): void;
  rejected(time: Instant, level: number | null, reason: RejectReason): void;
  /** `use` is NaN where it is unknown. */
  day(day: Day, use: number, closingLevel: number): void;
  jump(jump: Jump): void;
  /** The jump, or the suspected theft that began at its start, turned out to be the sensor. */
  retracted(jump: Jump): void;
  /** The levels after `time`, and the days from `day` on, rested on false readings. */
  forget(time: Instant, day: Day): void;
}

/** A load that was ordered, or that a delivery note says came. */
export interface Load {
  quantity: number;
  /** When it could have come. */
  from: Instant;
  to: Instant;
  noted: boolean;
}

/** What is known besides the readings. It is only asked when a reading needs explaining. */
export interface Evidence {
  loads(from: Instant, to: Instant): Load[];
  /** Whether people have said that the level would change for other reasons, as during a pause. */
  excused(from: Instant, to: Instant): boolean;
  /** The day's mean outdoor temperature. */
  outdoors(day: Day): number | undefined;
}

export const NO_EVIDENCE: Evidence = { loads: () => [], excused: () => false, outdoors: () => undefined };

/** The model at work on one vessel. */
export interface Tracking {
  state: TrackerState;
  vessel: Vessel;
  findings: Findings;
  evidence: Evidence;
}

/** The part of the state that belongs to one sensor, and goes when that is replaced. */
export const freshSensor = () =>
  ({
    sentAt: null,
    interval: null,
    temperature: null,
    batteryVolts: null,
    batteryPercent: null,
    signal: null,
    sensorHealth: LIVE,
    habits: {
      samples: 0,
      last: null,
      noise: 0,
      wobble: 0,
      change: 0,
      roughness: 0,
      climbing: false,
      finest: null,
      drift: 0,
      swing: null,
      moves: [],
      step: 0,
      echoRate: 0,
      falseLevels: [],
    },
    beforeSurprise: null,
    standstill: null,
    jump: null,
    drain: null,
    twins: {},
    levelling: null,
    faults: null,
    falseAlarm: null,
  }) satisfies Partial<TrackerState>;

export const freshState = (): TrackerState => ({
  ...freshSensor(),
  heardAt: null,
  receivedAt: null,
  blind: null,
  hasSensor: false,
  startedAt: null,
  importedUntil: 0,
  sensorSince: 0,
  awaitsNewSensor: false,
  belief: null,
  previous: null,
  held: [],
  weighed: { since: 0, count: 0 },
  suspicion: null,
  shown: null,
  days: [],
  theft: null,
  toldTheft: null,
  leak: null,
  burnPerHour: null,
  meter: null,
});
