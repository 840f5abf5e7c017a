import type { Instant } from '../../core/clock.ts';
import type { Database } from '../database.ts';

// Where each vessel's raw readings are is kept in `meta`: `moved:<vessel>` and `discarded:<vessel>` hold the times
// before which they went to InfluxDB or are gone, and `first:<vessel>` the earliest that ever left SQLite.

/** The latest time before which some vessel's readings are only in InfluxDB; 0 if none were ever moved. */
export const latestMove = (db: Database): Instant =>
  db.value<number>("SELECT max(CAST(value AS INTEGER)) FROM meta WHERE key GLOB 'moved:*'") ?? 0;

/** Records that what was moved to InfluxDB is gone from there, as far as `before`. */
export function markMovedAsLost(db: Database, before: Instant): void {
  db.run(
    `INSERT INTO meta SELECT 'discarded:' || substr(key, length('moved:') + 1), min(CAST(value AS INTEGER), CAST(? AS INTEGER))
     FROM meta WHERE key GLOB 'moved:*'
     ON CONFLICT DO UPDATE SET value = max(CAST(value AS INTEGER), CAST(excluded.value AS INTEGER))`,
    before,
  );
}
