import type { Day } from '../../core/time.ts';
import { highPath } from './high-path.ts';
import { expectedFrom, fitModel, type ModelInput } from './model.ts';
import { ownSeason } from './own-season.ts';
import type { Weather } from './weather.ts';

/** How far back a forecast looks. */
export const HISTORY_DAYS = 1130;

export interface Forecast {
  first: Day;
  expected: Float32Array;
  high: Float32Array;
  knownDays: number;
  follows: Weather['source'] | 'recent-use';
}

/** Forecasts daily use from the day after the history ends. The service, the CLI and the benchmarks all call this. */
export function forecastUse(given: ModelInput, highPercent = 90): Forecast | null {
  const firstKnown = given.use.findIndex((amount) => !Number.isNaN(amount));
  const skipped = Math.max(firstKnown < 0 ? given.use.length : firstKnown, given.use.length - HISTORY_DAYS);
  const history = { first: given.first + skipped, use: given.use.subarray(skipped) };
  const weather = given.weather ?? ownSeason(history, given.days);
  const model = fitModel({ ...given, ...history, weather });
  if (!model) return null;
  const first = history.first + history.use.length;
  const expected = expectedFrom(model, history.use.length, given.days);
  const high = highPath(
    model,
    history.use,
    expected,
    weather?.doubt.subarray(first - weather.first),
    highPercent / 100,
  );
  // A slope that adds under a tenth to a cold day is no dependence worth naming.
  const follows = weather && 10 * model.slope > 0.1 * model.constant ? weather.source : 'recent-use';
  return {
    first,
    expected: new Float32Array(expected),
    high,
    knownDays: model.knownDays,
    follows,
  };
}
