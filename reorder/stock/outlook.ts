import type { Instant } from '../../core/clock.ts';
import type { LevelSummary, Range, Run, Trust } from '../../core/model/levels.ts';
import type { Forecast } from '../forecast/forecast.ts';
import type { Threshold } from './policy.ts';

/** Where a vessel stands now and what is coming. */
export interface Outlook {
  at: Instant;
  measured: LevelSummary | null;
  /** The measured level, or once that is old, the forecast's estimate. Null if there has never been one. */
  level: number | null;
  estimated: boolean;
  /** The most that may be in the vessel; an order must fit on top of this. */
  fullest: number;
  /** How much more than `level` it holds if the notes that wait for the site are right. */
  claimed: number;
  /** A standby generator is running. The forecast is then that it goes on. */
  run: Run | null;
  paused: boolean;
  /** The use that the level leaves out, because the vessel is read by hand and has been paused since. */
  spared: number;
  /** Where the true level lies now. Orders are timed on the low end. */
  range: Range | null;
  trust: Trust;
  /** Somebody should measure the level by hand. */
  dipWanted: boolean;
  /** A truck may be unloading this very minute, so nothing should be ordered. */
  rising: boolean;
  silent: boolean;
  forecast: Forecast | null;
  /** Days left at expected and at high use. At the horizon they mean "at least". */
  autonomy: { expected: number; low: number } | null;
  runOutAt: Instant | null;
  /** The contract's days of stock, and the level that they take at expected and at high use. */
  reserve: { days: number; expected: number; high: number };
  threshold: Threshold | null;
  orderByAt: Instant | null;
  need: 'ordinary' | 'urgent' | null;
}
