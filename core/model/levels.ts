import type { Instant } from '../clock.ts';
import type { Text } from '../text.ts';

/** The least and the most that may be in a vessel. */
export interface Range {
  low: number;
  high: number;
}

/**
 * How far the level can be relied on. Programs read these names, so a released one never changes.
 *
 * - `good`: measured by a sensor that behaves, or by a fresh dip.
 * - `rough`: measured by a sensor that works, but in wide steps or with much noise.
 * - `estimated`: worked out from a heat meter, or carried forward from an old measurement.
 * - `unsure`: the reading stands still, and a frozen sensor cannot be told from an idle boiler.
 * - `faulty`: the sensor is not believed.
 * - `unknown`: nothing has been measured yet.
 */
export type TrustCode = 'good' | 'rough' | 'estimated' | 'unsure' | 'faulty' | 'unknown';

export interface Trust {
  code: TrustCode;
  text: Text;
}

/**
 * How a source of readings is doing.
 *
 * - `live`: its readings move with the fuel.
 * - `resting`: they stand still, for no longer than is ordinary.
 * - `doubted`: they stand still and may be hiding use, so they prove nothing.
 * - `failed`: they are not believed.
 */
export type HealthState = 'live' | 'resting' | 'doubted' | 'failed';

/** The reading has not been seen to fall since this time, though the level may have. */
export interface Rest {
  since: Instant;
  /** The likeliest and the least level at `since`. */
  level: number;
  least: number;
  /** How much can be burnt before a working sensor must show it. */
  hidden: number;
  /** How much more than it reads the vessel may hold, if the gauge has steps that it has yet to show. */
  above?: number;
  /** The level before a rise that nobody expected, and that no fall has proved real since. */
  unproven: number | null;
  /** The readings have lost their usual noise, which is a cause for doubt even where no use is expected. */
  lifeless: boolean;
  /** Whether enough steps have been timed for the forecast to say that some of this one is gone. */
  timed: boolean;
  /** The daily use just before. */
  pace: number;
}

/** A standby generator's long run, or a loss that looks like one. */
export interface Run {
  since: Instant;
  perHour: number;
}

/** What is known of a vessel's level after cleaning. */
export interface LevelSummary {
  /** The last level that can be trusted, and when it was measured. */
  level: number | null;
  time: Instant | null;
  unit: string;
  /** Where the true level lay at `time`. */
  range: Range | null;
  /** The smallest sudden change that this sensor can vouch for. */
  resolution: number;
  /** The step of a coarse gauge, or 0. */
  step: number;
  rest: Rest | null;
  /** Until when measurements are known to have followed the level. */
  provenUntil: Instant | null;
  /** A load of up to `size` may have come unseen in a gap that ended at `until`. */
  blind: { until: Instant; size: number } | null;
  /** As much of a load may be burnt before the next reading shows it. */
  useBetweenReadings?: number;
  source: 'sensor' | 'manual' | 'heat-meter' | 'import';
  /** The last measurement was the supplier's own. */
  bySupplier?: boolean;
  /** What a heat meter has counted beyond empty since `provenUntil`. Loads that nobody vouches for may have fed it. */
  overdrawn?: number;
  run?: Run | null;
  /** What it was seen to burn in its last long run. */
  burnPerHour?: number | null;
  meterHealth?: HealthState | undefined;
  /** The boiler's, once dips have shown it. */
  efficiencyPercent?: number | null;
  /** Whether a level sensor or a heat meter has ever reported. */
  hasSensor: boolean;
  /** A jump that later readings have yet to confirm. */
  unconfirmed: { level: number; time: Instant } | null;
  /** When the first such reading came, which after an outage is long after `time`. */
  unconfirmedSince?: Instant | null;
  /** The time on the newest reading of any kind, and when it arrived. */
  heardAt: Instant | null;
  /** The newest reading that was no dip. */
  sentAt?: Instant | null;
  receivedAt: Instant | null;
  /** The usual time between readings. */
  interval: number | null;
  fault: Text | null;
  /** The fault is such that the sensor's present readings are not believed. */
  distrusted: boolean;
  noise: number;
  density: number;
  temperature: number | null;
  batteryVolts: number | null;
  batteryPercent: number | null;
  signal: number | null;
}

/** A sudden change in level: a delivery, or a loss. */
export interface Jump {
  kind: 'rise' | 'loss';
  /** The last reading before it. */
  start: Instant;
  /** The first reading that shows all of it. */
  end: Instant;
  quantity: number;
  /** How far `quantity` may be out, either way, given the sensor and the use that it could not see. */
  margin?: number;
}

export type RejectReason = 'spike' | 'dropout' | 'impossible' | 'device' | 'stuck';

/** A stick and a sensor that both work may differ by this share of capacity, and on a heap by more. */
const DIP_AGREEMENT = { liquid: 0.06, solid: 0.12 };

/** How far a dip may be from a sensor with that resolution without contradicting it. */
export function dipTolerance({ capacity, solid }: { capacity: number; solid: boolean }, resolution: number): number {
  return Math.max(resolution, DIP_AGREEMENT[solid ? 'solid' : 'liquid'] * capacity);
}
