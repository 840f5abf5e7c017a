import { z } from 'zod';
import type { Station } from '../../core/config/model.ts';
import { messageOf } from '../../core/errors.ts';
import { withoutCredentials } from '../../core/log.ts';
import { type Day, HOUR, MINUTE, parseIsoDay, SECOND } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';

const [REFRESH, RETRY] = [3 * HOUR, 15 * MINUTE];
// The API's own limits are 92 and 16; a forecast says little beyond ten days.
const [PAST_DAYS, FORECAST_DAYS] = [92, 10];

const replySchema = z.object({
  daily: z.object({ time: z.array(z.string()), temperature_2m_mean: z.array(z.number().nullable()) }),
});

async function fetchTemperatures({ openMeteo, timezone }: Station): Promise<[Day, number][]> {
  if (!openMeteo) return [];
  const { baseUrl, apiKey, latitude, longitude } = openMeteo;
  const query = {
    latitude,
    longitude,
    timezone,
    daily: 'temperature_2m_mean',
    past_days: PAST_DAYS,
    forecast_days: FORECAST_DAYS,
    ...(apiKey ? { apikey: apiKey } : {}),
  };
  const search = new URLSearchParams(
    Object.entries(query).map(([key, value]): [string, string] => [key, String(value)]),
  );
  const response = await fetch(`${baseUrl.replace(/\/$/, '')}/v1/forecast?${search}`, {
    signal: AbortSignal.timeout(15 * SECOND),
  });
  const body: unknown = await response.json().catch(() => null);
  if (!response.ok)
    throw new Error(`HTTP ${response.status}: ${(body as { reason?: string } | null)?.reason ?? response.statusText}`);
  const daily = replySchema.safeParse(body).data?.daily;
  if (!daily) throw new Error('the reply has no daily temperatures');
  return daily.time.flatMap((date, index): [Day, number][] => {
    const [day, celsius] = [parseIsoDay(date), daily.temperature_2m_mean[index] ?? null];
    return day !== null && celsius !== null && Math.abs(celsius) < 60 ? [[day, celsius]] : [];
  });
}

/** Fetches temperatures for the stations that opted in. A failure leaves the forecast on its normals. */
export class OpenMeteo {
  readonly errors = new Map<string, string>();
  private readonly lastTry = new Map<string, number>();

  constructor(private readonly context: Context) {}

  /** True if any temperature was stored. */
  async refresh(): Promise<boolean> {
    const { config, clock, db, temperatures, log } = this.context;
    let stored = false;
    for (const station of config.stations) {
      const wait = this.errors.has(station.id) ? RETRY : REFRESH;
      if (!station.openMeteo || Math.abs(clock.now() - (this.lastTry.get(station.id) ?? 0)) < wait) continue;
      this.lastTry.set(station.id, clock.now());
      try {
        const days = await fetchTemperatures(station);
        db.transaction(() => {
          for (const [day, celsius] of days) temperatures.setModelled(station.id, day, celsius);
        });
        this.errors.delete(station.id);
        stored = true;
      } catch (error) {
        const cause = withoutCredentials(messageOf(error)).replaceAll(station.openMeteo.apiKey ?? '\0', '…');
        if (!this.errors.has(station.id)) log.warn(`Open-Meteo gave no temperatures: ${cause}`);
        this.errors.set(station.id, cause);
      }
    }
    return stored;
  }
}
