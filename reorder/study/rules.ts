// The two ways of ordering that a study compares. A truck always comes at the last moment that is in time.

import { dueFor } from '../../contract/deadline.ts';
import { unloadedBy } from '../../contract/slots.ts';
import type { Config } from '../../core/config/model.ts';
import { DAY, HOUR, startOfDay, WEEKDAYS, weekdayOf } from '../../core/time.ts';
import { HORIZON_DAYS } from '../forecast/cache.ts';
import type { Forecast } from '../forecast/forecast.ts';
import { forecastFor } from '../forecast/usage.ts';
import { weatherFor } from '../forecast/weather.ts';
import { highPaths, needAt, type Situation, thresholdAt } from '../stock/policy.ts';
import type { Play, Rule } from './play.ts';
import { FIRST_DAY, followsWeather } from './years.ts';

const LOOKS_AT_HOUR = 9;

/** What the service knows on a morning: the use and the temperatures up to the day before. */
function forecastOn({ vessel, years }: Play, settings: Config['forecast'], dayIndex: number): Forecast | null {
  const today = FIRST_DAY + dayIndex;
  const known = new Map([...years.temperatures].slice(0, dayIndex));
  const weather = followsWeather(vessel)
    ? weatherFor(FIRST_DAY, today + HORIZON_DAYS, known, vessel.station.normals)
    : null;
  return forecastFor(
    vessel,
    { first: FIRST_DAY, use: years.use.subarray(0, dayIndex), days: HORIZON_DAYS, weather },
    settings.highPercent,
  );
}

/** Forecasts are the slow part. While the level is more than this share of capacity over the threshold, one serves a week. */
const FAR_OFF = 0.15;

/** The service's own forecast and ordering rules. */
export function serviceRule(play: Play, settings: Config['forecast']): Rule {
  const { vessel, terms, arrival } = play;
  let today: { index: number; madeOn: number; situation: Situation; isNear: boolean } | undefined;
  const situationOn = (index: number): Situation => ({
    vessel,
    terms,
    arrival,
    ...highPaths(forecastOn(play, settings, index), settings, vessel.timezone),
    nextLook: HOUR,
  });
  return (level, now, index) => {
    const isNear = (situation: Situation): boolean =>
      [now, now + DAY].some(
        (time) =>
          level - situation.high.between(now, now + DAY) - thresholdAt(situation, time).level <
          FAR_OFF * vessel.capacity,
      );
    if (today?.index !== index) {
      const kept = today && index - today.madeOn < WEEKDAYS.length && !isNear(today.situation) ? today : undefined;
      const situation = kept?.situation ?? situationOn(index);
      today = { index, madeOn: kept?.madeOn ?? index, situation, isNear: !kept && isNear(situation) };
    }
    const need = today.isNear ? needAt(today.situation, level, now) : null;
    if (need !== 'urgent') return need && arrival(now);
    return Math.min(arrival(now), unloadedBy(terms, dueFor(terms, 'urgent', now)));
  };
}

/** Somebody looks on the week's first unloading day, and gives notice if it is low. */
export function weeklyRule({ vessel, terms, arrival }: Play, thresholdPercent: number): Rule {
  const lookDay = WEEKDAYS.find((day) => terms.contract.unloading.days.includes(day));
  return (level, now, index) => {
    const day = FIRST_DAY + index;
    const isLooking = weekdayOf(day) === lookDay && now === startOfDay(day, vessel.timezone) + LOOKS_AT_HOUR * HOUR;
    return isLooking && level <= (thresholdPercent / 100) * vessel.capacity ? arrival(now) : null;
  };
}
