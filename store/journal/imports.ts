import type { Instant } from '../../core/clock.ts';
import type { Database } from '../database.ts';
import { Documents } from '../documents.ts';

/** One file of past levels. */
export interface LevelImport {
  id: number;
  vessel: string;
  /** Every reading that it added has this time of arrival, by which it is known here and in InfluxDB. */
  received: Instant;
  actor: string;
  fileName: string | null;
  /** The times of its first and last reading. */
  from: Instant;
  to: Instant;
  total: number;
  added: number;
  /** Readings that were already there, and so do not belong to this import. */
  known: number;
  /** One that was cut short by a crash stays in `storing` or `undoing`, and can be undone from either. */
  state: 'storing' | 'stored' | 'undoing' | 'undone';
  undone: { at: Instant; by: string } | null;
  /** InfluxDB has yet to be asked to delete its copies. */
  toPurge: boolean;
}

const MOST_LISTED = 100;

export class Imports extends Documents<LevelImport> {
  constructor(db: Database) {
    super(db, 'level_imports');
  }

  /** Newest first. */
  ofVessel(vessel: string): LevelImport[] {
    return this.where('vessel = ? ORDER BY received DESC LIMIT ?', vessel, MOST_LISTED);
  }

  /** The present time, unless an earlier import of this vessel already has it. */
  nextReceived(vessel: string, now: Instant): Instant {
    const latest = this.db.value<Instant>('SELECT max(received) FROM level_imports WHERE vessel = ?', vessel);
    return Math.max(now, (latest ?? 0) + 1);
  }

  /** The `received` of each import that was undone. */
  undoneOf(vessel: string): Set<Instant> {
    const sql = "SELECT received FROM level_imports WHERE vessel = ? AND state IN ('undoing', 'undone')";
    return new Set(this.db.tuples<[Instant]>(sql, vessel).flat());
  }

  awaitingPurge(): LevelImport[] {
    return this.where("state = 'undone' AND doc ->> 'toPurge'");
  }

  remove(id: number): void {
    this.db.run('DELETE FROM level_imports WHERE id = ?', id);
  }
}
