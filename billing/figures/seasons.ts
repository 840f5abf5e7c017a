// How much heat each day wanted at a place, as it was and as it is in a mild, a normal and a cold year.

import type { Station } from '../../core/config/model.ts';
import type { Spread } from '../../core/model/figures.ts';
import type { Day } from '../../core/time.ts';
import { climateFromRecord } from '../../reorder/forecast/climate.ts';
import { BASE_LOAD_SHARE } from '../../reorder/forecast/model.ts';
import { DAYS_IN_A_YEAR } from '../../reorder/forecast/series.ts';
import { USUAL_BASE, type Weather, weatherFor } from '../../reorder/forecast/weather.ts';
import type { Context } from '../../store/context.ts';

/** A mild and a cold year lie this far from the normals. Where use follows no weather, it differs by a share instead. */
export const YEARS_DIFFER = { celsius: 1.5, percent: 10 };

const DAYS_IN_A_MONTH = 30.44;

/** Each list has one figure a day, from the first day asked for. */
export interface Seasons {
  actual: Float64Array;
  normal: Float64Array;
  /** The days whose temperature is on record. */
  recorded: ReadonlyMap<Day, number>;
  /** A whole year's sum. */
  yearly: Spread;
}

function normalsOf(station: Station, record: ReadonlyMap<Day, number>): readonly number[] | undefined {
  const climate = station.normals ? null : climateFromRecord(record);
  return climate ? Array.from({ length: 12 }, (_, month) => climate((month + 0.5) * DAYS_IN_A_MONTH)) : station.normals;
}

/** Degree days, plus what a building takes whatever the weather. Null where the place has no climate. */
export function seasonsAt({ temperatures }: Context, station: Station, first: Day, end: Day): Seasons | null {
  const recorded = temperatures.since(station.id, 0);
  const normals = normalsOf(station, recorded);
  if (!normals) return null;
  const weatherIf = (warmer: number, record: ReadonlyMap<Day, number> = new Map()): Weather =>
    weatherFor(
      first,
      end,
      record,
      normals.map((celsius) => celsius + warmer),
    ) as Weather;
  const normal = weatherIf(0);
  const base = ((normal.yearly ?? 0) * BASE_LOAD_SHARE) / (1 - BASE_LOAD_SHARE) || 1;
  const daily = ({ degreeDays }: Weather): Float64Array =>
    (degreeDays[USUAL_BASE] as Float64Array).map((cold) => cold + base / DAYS_IN_A_YEAR);
  const yearly = (warmer: number): number => (weatherIf(warmer).yearly ?? 0) + base;
  return {
    actual: daily(weatherIf(0, recorded)),
    normal: daily(normal),
    recorded,
    yearly: { low: yearly(YEARS_DIFFER.celsius), expected: yearly(0), high: yearly(-YEARS_DIFFER.celsius) },
  };
}
