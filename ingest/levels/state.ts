import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import type { LevelSummary, RejectReason, Step } from '../../core/model/levels.ts';
import type { Text } from '../../core/text.ts';
import type { Day } from '../../core/time.ts';

export interface Point {
  time: Instant;
  level: number;
}

/** Readings that left the trusted level and are held until they either return or prove themselves. */
export interface Run {
  side: 'up' | 'down';
  /** Where the level stood before. */
  base: Point;
  points: Point[];
  /** The reading at which the jump last grew, how often it did, and how many readings have come since. */
  peak: Point;
  moves: number;
  sincePeak: number;
  /** What the run looks like while it is still held. */
  looksLike: 'theft' | 'dropout' | null;
}

export interface PastStep extends Step {
  before: number;
  /** The use counter just before the step. */
  consumed: number;
}

/** All that the cleaning remembers about one vessel. It is plain JSON, and can always be rebuilt from the readings. */
export interface TrackerState
  extends Pick<
    LevelSummary,
    'source' | 'heardAt' | 'receivedAt' | 'interval' | 'temperature' | 'batteryVolts' | 'batteryPercent' | 'signal'
  > {
  startedAt: Instant | null;
  trusted: Point | null;
  /** A dip reading beside a healthy sensor: shown until the sensor speaks again. */
  dip: Point | null;
  /** Trusted levels of the last day, about half an hour apart. */
  recent: Point[];
  run: Run | null;
  lastStep: PastStep | null;
  /** A small sudden fall that was let through; undoing it is no delivery. */
  sag: Point | null;
  importedUntil: Instant;

  lastRaw: Point | null;
  samples: number;
  noise: number;
  /** The share of readings that differ upwards from the one before. */
  jitter: number;
  /** The smallest change the sensor has shown. */
  resolution: number | null;
  /** The size of recent rises that came back down. */
  swing: number;
  flat: { since: Instant; readings: number; rate: number; longRate: number; jittery: boolean; stuck: boolean } | null;

  /** Running use: falls in level, net of noise, without deliveries and losses. */
  consumed: number;
  /** The use counter at the last midnight and the last quarter of a day. */
  reported: number;
  quarterMark: number;
  /** The first day that is seen whole. */
  firstDay: Day | null;
  /** Use in each quarter of the last few weeks' days, oldest first; the last day may be incomplete. */
  quarters: number[];
  /** Use per day: over the last week, over all remembered days, and at its peak. */
  rate: number | null;
  longRate: number;
  peakRate: number;

  faults: { count: number; since: Instant; text: Text | null } | null;
  falseLevel: { since: Instant; until: Instant } | null;
  theft: { since: Instant; quantity: number } | null;
  leak: { since: Instant; rate: number; usual: number; quarters: number[] } | null;
  meter: { reading: number; time: Instant; beforeReset: number | null } | null;
}

export interface Findings {
  level(point: Point): void;
  rejected(time: Instant, level: number | null, reason: RejectReason): void;
  /** `use` is NaN where it is unknown. */
  day(day: Day, use: number, closingLevel: number): void;
  step(step: Step): void;
  /** The step, or the suspected theft that began at its start, turned out to be the sensor. */
  retracted(step: Step): void;
}

/** One vessel's cleaning in progress. */
export interface Tracking {
  state: TrackerState;
  vessel: Vessel;
  findings: Findings;
  /** The day's mean outdoor temperature, where known. */
  outdoors?: (day: Day) => number | undefined;
}

export const freshState = (): TrackerState => ({
  source: 'sensor',
  heardAt: null,
  receivedAt: null,
  interval: null,
  temperature: null,
  batteryVolts: null,
  batteryPercent: null,
  signal: null,
  startedAt: null,
  trusted: null,
  dip: null,
  recent: [],
  run: null,
  lastStep: null,
  sag: null,
  importedUntil: 0,
  lastRaw: null,
  samples: 0,
  noise: 0,
  jitter: 0,
  resolution: null,
  swing: 0,
  flat: null,
  consumed: 0,
  reported: 0,
  quarterMark: 0,
  firstDay: null,
  quarters: [],
  rate: null,
  longRate: 0,
  peakRate: 0,
  faults: null,
  falseLevel: null,
  theft: null,
  leak: null,
  meter: null,
});
