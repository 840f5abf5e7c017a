// Moves what was stamped on a wrong time. The audit trail alone keeps its stamps, since nothing may change it.
import { type Misstamped, MOST_AHEAD } from '../core/judged-clock.ts';
import { total } from '../core/numbers.ts';
import { DAY, SECOND } from '../core/time.ts';
import type { Context } from './context.ts';
import { FUTURE_POINTS } from './influx/purge.ts';

const TABLES = ['orders', 'deliveries', 'penalties', 'alerts', 'outbox'];
/** These name a time that was agreed or worked out, and not the moment at which something was stored. */
const NOT_STAMPS = ['due', 'lastSlotEnd', 'arrivalAt', 'to'];

function restampDocuments({ db }: Context, { from, to, shift }: Misstamped): void {
  const moved = (key: string, value: unknown): unknown =>
    typeof value === 'number' && value >= from && value <= to + MOST_AHEAD && !NOT_STAMPS.includes(key)
      ? value + shift
      : value;
  for (const table of TABLES) {
    const sql = `SELECT id, doc FROM ${table} WHERE EXISTS (SELECT 1 FROM json_tree(doc) WHERE type = 'integer' AND atom BETWEEN ? AND ?)`;
    for (const [id, doc] of db.tuples<[number, string]>(sql, from, to + MOST_AHEAD))
      db.run(`UPDATE ${table} SET doc = ? WHERE id = ?`, JSON.stringify(JSON.parse(doc, moved)), id);
  }
}

function restampReadings({ readings, levels }: Context, vessel: string, { from, to, shift }: Misstamped): number {
  const isVoided = readings.voidedOf(vessel);
  // One that came later with such a time has it from a sensor that was right.
  const wrong = readings
    .ofVessel(vessel, { time: from, twin: -1 }, to + MOST_AHEAD + 1, Number.MAX_SAFE_INTEGER)
    .filter(({ received }) => received >= from && received <= to + MOST_AHEAD);
  for (const entry of wrong) {
    // The first reading on the right time may come at the very moment at which the wrong ones end.
    const time = entry.time + shift - (entry.time === to ? SECOND : 0);
    readings.replace(entry, { ...entry, time, received: entry.received + shift });
    if (isVoided(entry)) readings.setVoided(vessel, { time, twin: 0 }, true);
  }
  // Orders that rested on the wrong time are looked at again too, whether or not any reading came.
  levels.requestRebuild(vessel, Math.min(from, from + shift));
  return wrong.length;
}

/** Returns how many readings were moved. Call it in a transaction. */
export function restamp(context: Context, span: Misstamped): number {
  const { db, levels, clock, meta } = context;
  restampDocuments(context, span);
  const tomorrow = Math.floor(clock.now() / DAY) + 1;
  db.run('DELETE FROM service_days WHERE day > ?', tomorrow);
  db.run("DELETE FROM temperatures WHERE day > ? AND source = 'measured'", tomorrow);
  if (span.shift < 0) meta.set(FUTURE_POINTS, true);
  return total(levels.known().map(({ vessel }) => restampReadings(context, vessel, span)));
}
