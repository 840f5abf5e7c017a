import type { Instant } from '../clock.ts';
import type { Text } from '../text.ts';

/** What is known of a vessel's level after cleaning. */
export interface LevelSummary {
  /** The last level that can be trusted, and when it was measured. */
  level: number | null;
  time: Instant | null;
  source: 'sensor' | 'manual' | 'heat-meter' | 'import';
  /** A jump that later readings have yet to confirm. */
  unconfirmed: { level: number; time: Instant } | null;
  /** The time on the newest reading of any kind, and when it arrived. */
  heardAt: Instant | null;
  receivedAt: Instant | null;
  /** The usual time between readings. */
  interval: number | null;
  fault: Text | null;
  noise: number;
  density: number;
  temperature: number | null;
  batteryVolts: number | null;
  batteryPercent: number | null;
  signal: number | null;
}

/** A sudden change in level: a delivery, or a loss. */
export interface Step {
  kind: 'rise' | 'loss';
  /** The last reading before it. */
  start: Instant;
  /** The first reading that shows all of it. */
  end: Instant;
  quantity: number;
}

export type RejectReason = 'spike' | 'dropout' | 'impossible' | 'device' | 'stuck';
