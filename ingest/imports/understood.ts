import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import { invalid } from '../../core/errors.ts';
import { type Quantity, unitLabel } from '../../core/model/units.ts';
import { rounded } from '../../core/numbers.ts';
import { DAY, isoTime } from '../../core/time.ts';
import type { LevelHistory } from './level-history.ts';
import type { Measure } from './measures.ts';
import * as say from './phrases.ts';

/** What a person checks before a history is stored. */
export interface Understood {
  timeColumn: string;
  column: string;
  /** Every column of numbers that could be chosen instead. */
  columns: string[];
  series: string | null;
  /** The file's units, and where each was found. */
  units: { unit: string; quantity: Quantity; foundIn: Measure['from'] }[];
  /** The zone in which its times were read; null if each gave its own. */
  timezone: string | null;
  readings: number;
  blank: number;
  impossible: number;
  from: Date;
  to: Date;
  /** In the vessel's unit. Null for a heat meter's counts. */
  lowest: number | null;
  highest: number | null;
  unit: string;
}

export function understoodOf(history: LevelHistory, vessel: Vessel): Understood {
  const { timeColumn, column, columns, series, timezone, blank, impossible, times, range } = history;
  return {
    timeColumn,
    column,
    columns,
    series,
    units: history.measures.map(({ name, quantity, from }) => ({ unit: name, quantity, foundIn: from })),
    timezone,
    readings: times.length,
    blank,
    impossible,
    from: new Date(times[0] ?? 0),
    to: new Date(times.at(-1) ?? 0),
    lowest: range && rounded(range.lowest),
    highest: range && rounded(range.highest),
    unit: vessel.unit,
  };
}

/** Refuses a history that cannot be this vessel's past. */
export function refuseImplausible(
  { times, impossible }: Pick<LevelHistory, 'times' | 'impossible'>,
  vessel: Vessel,
  now: Instant,
): void {
  const last = times.at(-1) ?? 0;
  if (last > now + DAY) throw invalid(say.inTheFuture({ time: isoTime(last) }));
  if (impossible === times.length)
    throw invalid(say.nothingFits({ capacity: vessel.capacity, unit: unitLabel(vessel.unit) }));
}
