import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Instant } from '../../core/clock.ts';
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
  if (!clock.isSettled) return;
  const now = clock.now();
  const rule = await ruleFor(context, forwarder);
  // Age counts from the vessel's own newest reading, so that a long outage does not empty the store.
  const newestOf = (vessel: string): Instant => Math.min(now, levels.summary(vessel)?.heardAt ?? 0);
  const vessels = levels.known().map(({ vessel }) => vessel);
  const together = (slice: () => void): void => db.transaction(slice);
  await inSlices(
    vessels,
    (vessel) => levels.clear(vessel, 0, newestOf(vessel) - config.retention.hourlyDays * DAY),
    together,
  );
  if (!rule) return;

  // The newest row always stays, or SQLite would hand out its id again behind the cursors.
  const belowId = Math.min(summarisedUpTo + 1, (forwarder?.cursor ?? Number.POSITIVE_INFINITY) + 1, readings.lastId());
  const waiting: { vessel: string; first: Instant; before: Instant }[] = [];
  for (const vessel of vessels) {
    const before = newestOf(vessel) - rule.days * DAY;
    const first = readings.ofVessel(vessel, { time: 0, twin: -1 }, before, 1)[0]?.time;
    if (first !== undefined && rule.fate === 'moved' && !(await forwarder?.holdsSpan(vessel, first, before))) return;
    if (first !== undefined) waiting.push({ vessel, first, before });
    await nextTurn();
  }
  const trim = (span: (typeof waiting)[number]): void => {
    const { vessel, first, before } = span;
    const trimmed = readings.trim(vessel, before, belowId, ROWS_AT_A_TIME);
    if (trimmed === 0) return;
    const mark = `${rule.fate}:${vessel}`;
    meta.set(mark, Math.max(before, meta.get(mark, 0)));
    meta.set(`first:${vessel}`, Math.min(first, meta.get(`first:${vessel}`, first)));
    if (trimmed === ROWS_AT_A_TIME) waiting.push(span);
  };
  await inSlices(waiting, trim, together);
}
