import type { Instant } from '../core/clock.ts';
import type { Database } from './database.ts';
import type { Meta } from './meta.ts';

export interface UnmatchedMessage {
  topic: string;
  reason: string;
  /** The vessel it was meant for, where one is known. */
  vessel: string | null;
  payload: string;
  time: Instant;
  count: number;
}

const MOST_KEPT = 500;
const MOST_PAYLOAD_BYTES = 4096;

/** The newest message of each topic and reason that gave no reading. */
export class Unmatched {
  constructor(
    private readonly db: Database,
    private readonly meta: Meta,
  ) {}

  add(topic: string, payload: Buffer, reason: string, vessel: string | null, time: Instant): void {
    const key = [topic.slice(0, 300), reason.slice(0, 300)];
    const earlier = this.db.value<number>('SELECT count FROM unmatched WHERE topic = ? AND reason = ?', ...key) ?? 0;
    const text = payload.subarray(0, MOST_PAYLOAD_BYTES).toString().replaceAll('\0', '\ufffd');
    this.db.run('INSERT OR REPLACE INTO unmatched VALUES (?, ?, ?, ?, ?, ?)', ...key, vessel, text, time, earlier + 1);
    if (earlier === 0)
      this.db.run(
        'DELETE FROM unmatched WHERE rowid <= (SELECT rowid FROM unmatched ORDER BY rowid DESC LIMIT 1 OFFSET ?)',
        MOST_KEPT,
      );
    this.meta.increase('unmatched');
  }

  total(): number {
    return this.meta.get('unmatched', 0);
  }

  recent(): UnmatchedMessage[] {
    return this.db.all<UnmatchedMessage>('SELECT * FROM unmatched ORDER BY rowid DESC');
  }
}
