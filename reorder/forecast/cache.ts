import type { Station, Vessel } from '../../core/config/model.ts';
import type { Day } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { type Forecast, HISTORY_DAYS } from './forecast.ts';
import { forecastFor } from './usage.ts';
import { type Weather, weatherFor } from './weather.ts';

export const HORIZON_DAYS = 120;
/** A sensor silent for longer is carried forward from this far back. */
const LONGEST_CARRY = 365;
const LONGEST_FORECAST = 400;

/** Makes each vessel's forecast from the stored summaries, and keeps it until the day or the weather changes. */
export class Forecasts {
  private readonly kept = new Map<string, { from: Day; today: Day; forecast: Forecast | null }[]>();
  private readonly weathers = new Map<string, { today: Day; weather: Weather | null }>();

  constructor(private readonly context: Context) {}

  forget(vessel: string): void {
    this.kept.delete(vessel);
  }

  forgetAll(): void {
    this.kept.clear();
    this.weathers.clear();
  }

  /** From `from`, the day of the last measurement, to the horizon. */
  of(vessel: Vessel, from: Day, today: Day): Forecast | null {
    const kept = this.kept.get(vessel.id) ?? [];
    const known = kept.find((entry) => entry.from === from && entry.today === today);
    if (known) return known.forecast;
    const forecast = this.make(vessel, Math.min(today, Math.max(from, today - LONGEST_CARRY)), today, HORIZON_DAYS);
    // Two serve a reading that stands still: one as of today, and one as of the day that it stopped.
    const others = kept.filter((entry) => entry.today === today).slice(-1);
    this.kept.set(vessel.id, [...others, { from, today, forecast }]);
    return forecast;
  }

  make(vessel: Vessel, from: Day, today: Day, daysAhead: number): Forecast | null {
    const { days, config } = this.context;
    const { first, values: use } = days.series(vessel.id, 'use', from - HISTORY_DAYS, from);
    const weather = vessel.usage === 'heating' ? this.weatherAt(vessel.station, today) : null;
    const length = today - from + Math.min(daysAhead, LONGEST_FORECAST);
    return forecastFor(vessel, { first, use, days: length, weather }, config.forecast.highPercent);
  }

  private weatherAt(station: Station, today: Day): Weather | null {
    let entry = this.weathers.get(station.id);
    if (entry?.today !== today) {
      const first = today - HISTORY_DAYS - LONGEST_CARRY;
      entry = {
        today,
        weather: weatherFor(
          first,
          today + LONGEST_FORECAST,
          this.context.temperatures.since(station.id, first),
          station.normals,
        ),
      };
      this.weathers.set(station.id, entry);
    }
    return entry.weather;
  }
}
