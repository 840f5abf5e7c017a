import type { Day } from '../../core/time.ts';
import { type Climate, climateFromNormals, climateFromRecord } from './climate.ts';

/** The outdoor temperatures below which a building may start to heat. The best fit is chosen for each vessel. */
export const BASES = [11, 13, 15, 17, 19];
export const USUAL_BASE = 2;

/** A cold or warm spell keeps this much of its strength from one day to the next. */
export const PERSISTENCE = 0.8;
/** Walls remember yesterday's weather. */
const INERTIA = 0.3;
const USUAL_SPREAD = 3;

/** Degree days for a run of days, past and future, shared by all the vessels of a place. */
export interface Weather {
  first: Day;
  /** By base, then by day. */
  degreeDays: Float64Array[];
  /** The standard deviation of each day's temperature; 0 where it is known. */
  doubt: Float64Array;
  /** Degree days in a normal year at the usual base; null with no climate to go by. */
  yearly: number | null;
  source: 'temperatures' | 'normals' | 'earlier-years';
}

/** The mean of max(0, x) for x spread around `centre`: even a mild month has cold days. */
function softPositive(centre: number, spread: number): number {
  const scale = 0.58 * spread;
  return scale < 0.01 ? Math.max(0, centre) : scale * Math.log1p(Math.exp(centre / scale));
}

function spreadAround(climate: Climate, record: ReadonlyMap<Day, number>): number {
  let squares = 30 * USUAL_SPREAD ** 2;
  for (const [day, celsius] of record) squares += (celsius - climate(day)) ** 2;
  return Math.sqrt(squares / (record.size + 30));
}

/** Fills the days from `first` up to `end`: a known temperature where there is one, else a drift back to normal. */
export function weatherFor(
  first: Day,
  end: Day,
  record: ReadonlyMap<Day, number>,
  normals?: readonly number[],
): Weather | null {
  const seasonal = normals ? climateFromNormals(normals) : climateFromRecord(record);
  const latest = [...record.values()].slice(-30);
  if (!seasonal && latest.length === 0) return null;
  const latestMean = latest.reduce((sum, celsius) => sum + celsius, 0) / latest.length;
  const climate = seasonal ?? ((): number => latestMean);
  const spread = seasonal ? spreadAround(seasonal, record) : USUAL_SPREAD;

  const degreeDays = BASES.map(() => new Float64Array(end - first));
  const doubt = new Float64Array(end - first);
  let [anomaly, certainty, felt] = [0, 0, climate(first)];
  for (let index = 0; index < end - first; index++) {
    const normal = climate(first + index);
    const known = record.get(first + index);
    [anomaly, certainty] = known === undefined ? [anomaly * PERSISTENCE, certainty * PERSISTENCE] : [known - normal, 1];
    felt = INERTIA * felt + (1 - INERTIA) * (normal + anomaly);
    const unknown = spread * Math.sqrt(1 - certainty ** 2);
    doubt[index] = unknown;
    for (const [position, days] of degreeDays.entries())
      days[index] = softPositive((BASES[position] ?? 0) - felt, Math.hypot(1.5, 0.85 * unknown));
  }
  let yearly = 0;
  for (let day = 0; day < 365; day++)
    yearly += softPositive((BASES[USUAL_BASE] ?? 0) - climate(first + day), Math.hypot(1.5, 0.85 * spread));
  return {
    first,
    degreeDays,
    doubt,
    yearly: seasonal ? yearly : null,
    source: record.size === 0 ? 'normals' : 'temperatures',
  };
}
