// The weather and the use of the years that a study plays. They are made up from a fixed seed, so a study repeats.
import { isInSeason, type Vessel } from '../../core/config/model.ts';
import type { YearKind } from '../../core/model/study.ts';
import { mean, total } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import { DAY, type Day, firstDayOf, isoDay } from '../../core/time.ts';
import { HORIZON_DAYS } from '../forecast/cache.ts';
import { climateFromNormals } from '../forecast/climate.ts';
import { PERSISTENCE } from '../forecast/weather.ts';

/** A Monday in July, when heating is at rest. The forecast learns from here on, as it would in service. */
export const FIRST_DAY = firstDayOf('2030-07');
export const YEARS_PLAYED = 3;
export const DAYS_PLAYED = firstDayOf(`${2030 + YEARS_PLAYED}-07`) - FIRST_DAY;

/** How much warmer than the normals each kind of year is. Where use follows no weather, it differs by a share instead. */
export const WARMER_CELSIUS = 1.5;
export const LIGHTER_PERCENT = 10;
export const HEATED_BELOW = 15;
/** The part of a year's heating fuel that goes whatever the weather, as for hot water. */
export const BASE_PERCENT = 10;
export const CLOSED_PERCENT = 30;
export const DAILY_VARIATION_PERCENT = 15;
export const SPELL_CELSIUS = 3;

const LEANING: Record<YearKind, number> = { mild: 1, normal: 0, cold: -1 };

export interface Years {
  /** By day from `FIRST_DAY`. It goes on past the days played, to tell how long their stock would last. */
  use: Float64Array;
  temperatures: Map<Day, number>;
}

export const monthIndexOf = (day: Day): number => new Date(day * DAY).getUTCMonth();

export const followsWeather = ({ usage, station }: Vessel): boolean =>
  usage === 'heating' && station.normals !== undefined;

const DAYS = Array.from({ length: DAYS_PLAYED + HORIZON_DAYS }, (_, index) => FIRST_DAY + index);

/** The normals, with cold and warm spells that last for days. */
function temperaturesOf(normals: readonly number[], warmer: number): number[] {
  const climate = climateFromNormals(normals);
  const random = new Random(1, 'weather');
  let spell = 0;
  const spells = DAYS.map(() => {
    spell = PERSISTENCE * spell + SPELL_CELSIUS * Math.sqrt(1 - PERSISTENCE ** 2) * random.normal();
    return spell;
  });
  const bias = mean(spells);
  return DAYS.map((day, index) => climate(day) + (spells[index] ?? 0) - bias + warmer);
}

/** How a day's use stands to another's, before it is scaled to the totals that the user gave. */
function weightsOf(vessel: Vessel, leaning: number): number[] {
  const random = new Random(1, 'use');
  const coldIn = (warmer: number): number[] =>
    temperaturesOf(vessel.station.normals ?? [], warmer).map((celsius) => Math.max(0, HEATED_BELOW - celsius));
  const base = followsWeather(vessel) ? (mean(coldIn(0)) * BASE_PERCENT) / (100 - BASE_PERCENT) || 1 : 1;
  const cold = followsWeather(vessel) ? coldIn(leaning * WARMER_CELSIUS) : null;
  return DAYS.map((day, index) => {
    const wanted = cold ? base + (cold[index] ?? 0) : 1 - (leaning * LIGHTER_PERCENT) / 100;
    const share = isInSeason(vessel, day) ? (vessel.closedDays.has(day) ? CLOSED_PERCENT / 100 : 1) : 0;
    return wanted * share * Math.max(0, 1 + (DAILY_VARIATION_PERCENT / 100) * random.normal());
  });
}

/** Normal years come to `monthlyUse`, or else to the vessel's yearly use. The others differ by their weather alone. */
export function yearsOf(vessel: Vessel, kind: YearKind, monthlyUse: readonly number[] | undefined): Years {
  const normal = weightsOf(vessel, 0).slice(0, DAYS_PLAYED);
  const weightIn = (month: number): number =>
    total(normal.filter((_, index) => !monthlyUse || monthIndexOf(FIRST_DAY + index) === month));
  const scales = Array.from(
    { length: 12 },
    (_, month) => (YEARS_PLAYED * (monthlyUse?.[month] ?? vessel.annualUse ?? 0)) / (weightIn(month) || 1),
  );
  const use = Float64Array.from(
    weightsOf(vessel, LEANING[kind]),
    (weight, index) => weight * (scales[monthIndexOf(FIRST_DAY + index)] ?? 0),
  );
  const celsius = followsWeather(vessel)
    ? temperaturesOf(vessel.station.normals ?? [], LEANING[kind] * WARMER_CELSIUS)
    : [];
  return { use, temperatures: new Map(celsius.map((value, index) => [FIRST_DAY + index, value])) };
}

/** A calendar's last twelve months, repeated in each year that is played. */
export function repeatedYearly(closed: ReadonlySet<Day>): Set<Day> {
  const last = Math.max(...closed);
  const dates = new Set([...closed].filter((day) => day > last - 365).map((day) => isoDay(day).slice(5)));
  return new Set(DAYS.filter((day) => dates.has(isoDay(day).slice(5))));
}
