import type { Measure } from './measures.ts';
import type { Points } from './points.ts';

/** A file of past levels, oldest first, and how it was understood. */
export interface LevelHistory extends Points {
  /** What `kinds` points to. */
  measures: Measure[];
  timeColumn: string;
  column: string;
  /** Every column of numbers, of which `column` is one. */
  columns: string[];
  series: string | null;
  /** The zone in which its times were read; null if each gave its own. */
  timezone: string | null;
  /** Rows that say there is no value. */
  blank: number;
  /** In the vessel's unit; null if no value fits it. */
  range: { lowest: number; highest: number } | null;
  /** Values that the vessel cannot hold. They are stored, but give no level. */
  impossible: number;
}
