import type { Vessel } from '../../core/config/model.ts';
import type { Basis } from '../../core/model/figures.ts';
import type { Day } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { Seasons } from './seasons.ts';

/** One vessel's month. Quantities are in the vessel's unit. */
export interface VesselMonth {
  use: number;
  /** What a normal year's weather would have made of `use`. Null where the temperatures are lacking. */
  corrected: number | null;
  /** The days whose use is known, and the heat that they wanted. */
  knownDays: number;
  wanted: number;
  basis: Basis;
}

/** `starts` are the first days of consecutive months, and one more for the end. `seasons` begin on the first. */
export function vesselMonths(
  context: Context,
  vessel: Vessel,
  starts: readonly Day[],
  seasons: Seasons | null,
): VesselMonth[] {
  const [start = 0] = starts;
  const { first, values } = context.days.series(vessel.id, 'use', start, starts.at(-1) ?? start);
  const measured = context.levels.summary(vessel.id);
  const isGauged = measured?.source === 'import' || (measured?.hasSensor === true && !vessel.heatMeter);
  return starts.slice(1).map((end, index): VesselMonth => {
    const from = starts[index] ?? end;
    let [use, knownDays, wanted, normal, recordedDays] = [0, 0, 0, 0, 0];
    for (let day = from; day < end; day++) {
      const used = values[day - first] ?? Number.NaN;
      if (Number.isNaN(used)) continue;
      use += used;
      knownDays += 1;
      wanted += seasons?.actual[day - start] ?? 1;
      normal += seasons?.normal[day - start] ?? 1;
      if (seasons?.recorded.has(day)) recordedDays += 1;
    }
    const corrected = recordedDays > knownDays / 2 ? (use * normal) / wanted : null;
    const whole = isGauged ? 'measured' : 'estimated';
    return {
      use,
      corrected,
      knownDays,
      wanted,
      basis: knownDays === end - from ? whole : knownDays > 0 ? 'incomplete' : 'none',
    };
  });
}
