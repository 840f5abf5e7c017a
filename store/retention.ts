import { inSlices } from '../core/slices.ts';
import { DAY } from '../core/time.ts';
import type { Context } from './context.ts';

const ROWS_AT_A_TIME = 2000;

/**
 * Trims raw readings that InfluxDB has confirmed or that `retention` gives up, and old hourly levels.
 * `safeUpTo` is the last id that every reader of the journal has passed. Daily figures and the ledger stay for ever.
 */
export async function trimHistory(context: Context, safeUpTo: number): Promise<void> {
  const { config, clock, readings, levels, meta, db } = context;
  const now = clock.now();
  const days = config.influx?.keepLocalDays ?? config.retention.readingDays;
  // A clock that jumps years ahead must not empty the store, so age counts from the vessel's own newest reading.
  const trimVessel = (vessel: string): boolean => {
    const newest = Math.min(now, levels.summary(vessel)?.heardAt ?? 0);
    levels.clear(vessel, 0, newest - config.retention.hourlyDays * DAY);
    if (days === undefined) return false;
    const before = newest - days * DAY;
    const first = readings.ofVessel(vessel, { time: 0, twin: -1 }, before, 1)[0]?.time;
    // The newest row always stays, or SQLite would hand out its id again behind the cursors.
    const trimmed =
      first === undefined
        ? 0
        : readings.trim(vessel, before, Math.min(safeUpTo + 1, readings.lastId()), ROWS_AT_A_TIME);
    if (trimmed > 0 && first !== undefined) {
      const mark = `${config.influx ? 'moved' : 'discarded'}:${vessel}`;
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
