import { inSlices } from '../../core/slices.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../context.ts';
import type { Forwarder } from '../influx/forwarder.ts';

const ROWS_AT_A_TIME = 2000;

/** How long raw readings stay in SQLite, and what then becomes of them. Null if they all stay. */
async function ruleFor(
  { config }: Context,
  forwarder: Forwarder | null,
): Promise<{ days: number; fate: 'moved' | 'discarded' } | null> {
  const { influx, retention } = config;
  if (influx && (await forwarder?.mayTakeOver())) return { days: influx.keepLocalDays, fate: 'moved' };
  if (retention.readingDays === undefined) return null;
  // While InfluxDB is merely out of reach, it may well hold what `retention` would call gone.
  return influx && !forwarder?.keepsTooBriefly ? null : { days: retention.readingDays, fate: 'discarded' };
}

/**
 * Trims raw readings that InfluxDB has taken over or that `retention` gives up, and old hourly levels.
 * `summarisedUpTo` is the last id that the levels have taken in. Daily figures and the ledger stay for ever.
 */
export async function trimHistory(
  context: Context,
  summarisedUpTo: number,
  forwarder: Forwarder | null = null,
): Promise<void> {
  const { config, clock, readings, levels, meta, db } = context;
  const now = clock.now();
  const rule = await ruleFor(context, forwarder);
  // A clock that jumps years ahead must not empty the store, so age counts from the vessel's own newest reading.
  const trimVessel = (vessel: string): boolean => {
    const newest = Math.min(now, levels.summary(vessel)?.heardAt ?? 0);
    levels.clear(vessel, 0, newest - config.retention.hourlyDays * DAY);
    if (!rule) return false;
    const before = newest - rule.days * DAY;
    const first = readings.ofVessel(vessel, { time: 0, twin: -1 }, before, 1)[0]?.time;
    if (first === undefined) return false;
    const safeUpTo = Math.min(summarisedUpTo, forwarder?.cursor ?? Number.POSITIVE_INFINITY);
    // The newest row always stays, or SQLite would hand out its id again behind the cursors.
    const trimmed = readings.trim(vessel, before, Math.min(safeUpTo + 1, readings.lastId()), ROWS_AT_A_TIME);
    if (trimmed > 0) {
      const mark = `${rule.fate}:${vessel}`;
      meta.set(mark, Math.max(before, meta.get(mark, 0)));
      meta.set(`first:${vessel}`, Math.min(first, meta.get(`first:${vessel}`, first)));
    }
    return trimmed === ROWS_AT_A_TIME;
  };
  const waiting = levels.known().map(({ vessel }) => vessel);
  await inSlices(
    waiting,
    (vessel) => trimVessel(vessel) && waiting.push(vessel),
    (slice) => db.transaction(slice),
  );
}
