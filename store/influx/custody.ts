// Whether InfluxDB can be trusted with the only copy of a reading: it has kept what it took, and will go on keeping it.
import type { Instant } from '../../core/clock.ts';
import type { Config } from '../../core/config/model.ts';
import type { Text } from '../../core/text.ts';
import { DAY, HOUR } from '../../core/time.ts';
import type { Context } from '../context.ts';
import type { Influx, Retention } from './client.ts';
import * as say from './phrases.ts';

/** Where the retention is unknown, only a reading this recent is sure not to have expired. */
const SURELY_KEPT = DAY;
const EXPIRY_MARGIN = HOUR;
const CHECKED_AT_A_TIME = 2000;

/** After a `gap` it still holds older readings. */
export type Loss = 'wiped' | 'gap';

/** Asks for confirmed readings that cannot have expired. A wipe takes the oldest, and an old backup lacks the latest. */
export async function lossIn(
  { readings }: Context,
  influx: Influx,
  { span, now }: Retention,
  confirmedUpTo: number,
  lastChecked: number,
): Promise<Loss | null> {
  const since = Math.max(0, now - (span ?? SURELY_KEPT) + EXPIRY_MARGIN);
  for (const { vessel, time } of readings.witnesses(confirmedUpTo, since)) {
    if (!(await influx.holds(vessel, time))) return (await influx.holds(vessel, time - DAY, DAY)) ? 'gap' : 'wiped';
  }
  for (const { vessel, time } of [confirmedUpTo, lastChecked].flatMap((id) => readings.confirmed(id, since))) {
    if (!(await influx.holds(vessel, time))) return 'gap';
  }
  return null;
}

/** Why readings must stay in SQLite, or null if InfluxDB keeps them for as long as the config wants them kept. */
export function retentionFault(config: Config, { span }: Retention): Text | null {
  if (span === null) return say.unknownRetention();
  const wanted = (config.retention.readingDays ?? Number.POSITIVE_INFINITY) * DAY;
  return span >= wanted ? null : say.shortRetention({ days: span / DAY });
}

/** Whether InfluxDB has a point at the time of each of the vessel's confirmed readings in a span. */
export async function hasWholeSpan(
  { readings }: Context,
  influx: Influx,
  vessel: string,
  { from, before }: { from: Instant; before: Instant },
  confirmedUpTo: number,
): Promise<boolean> {
  const longest = (influx.settings.queryHours ?? Number.POSITIVE_INFINITY) * HOUR;
  for (let start = from; start < before; ) {
    const end = Math.min(before, start + longest);
    const times = readings.confirmedTimes(vessel, start, end, confirmedUpTo, CHECKED_AT_A_TIME);
    const [first, last] = [times[0], times.at(-1)];
    if (first !== undefined && last !== undefined) {
      const held = await influx.timesOf(vessel, first, last + 1);
      if (!times.every((time) => held.has(time))) return false;
    }
    start = last !== undefined && times.length === CHECKED_AT_A_TIME ? last + 1 : end;
  }
  return true;
}
