// Whether InfluxDB can be trusted with the only copy of a reading: it has kept what it took, and will go on keeping it.
import type { Config } from '../../core/config/model.ts';
import type { Text } from '../../core/text.ts';
import { DAY, HOUR } from '../../core/time.ts';
import type { Context } from '../context.ts';
import type { Influx, Retention } from './client.ts';
import * as say from './phrases.ts';

/** Where the retention is unknown, only a reading this recent is sure not to have expired. */
const SURELY_KEPT = DAY;
const EXPIRY_MARGIN = HOUR;

/** Asks for the oldest confirmed readings that cannot have expired. Those are missing after any kind of wipe. */
export async function hasLostReadings(
  { readings }: Context,
  influx: Influx,
  { span, now }: Retention,
  confirmedUpTo: number,
): Promise<boolean> {
  const since = Math.max(0, now - (span ?? SURELY_KEPT) + EXPIRY_MARGIN);
  for (const { vessel, time } of readings.witnesses(confirmedUpTo, since)) {
    if (!(await influx.holds(vessel, time))) return true;
  }
  return false;
}

/** Why readings must stay in SQLite, or null if InfluxDB keeps them for as long as the config wants them kept. */
export function retentionFault(config: Config, { span }: Retention): Text | null {
  if (span === null) return say.unknownRetention();
  const wanted = (config.retention.readingDays ?? Number.POSITIVE_INFINITY) * DAY;
  return span >= wanted ? null : say.shortRetention({ days: span / DAY });
}
