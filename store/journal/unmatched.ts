import type { Instant } from '../../core/clock.ts';
import { type Text, untranslated } from '../../core/text.ts';
import type { Database } from '../database.ts';
import type { Meta } from '../meta.ts';

export interface UnmatchedMessage {
  topic: string;
  /** Always in English. */
  reason: string;
  reasonText: Text;
  /** The vessel it was meant for, where one is known. */
  vessel: string | null;
  payload: string;
  time: Instant;
  count: number;
}

type Row = Omit<UnmatchedMessage, 'reasonText'> & { reasonText: string | null };

const MOST_KEPT = 500;
const LONGEST_KEY = 300;
/** An uplink that many gateways heard must still be whole, to be decoded when its sensor is added. */
const MOST_PAYLOAD_BYTES = 16_384;
const SHOWN_CHARACTERS = 4096;

/** The newest message of each topic and reason that gave no reading. */
export class Unmatched {
  constructor(
    private readonly db: Database,
    private readonly meta: Meta,
  ) {}

  add(topic: string, payload: Buffer, reason: Text, vessel: string | null, time: Instant): void {
    const key = [topic.slice(0, LONGEST_KEY), reason.en.slice(0, LONGEST_KEY)];
    const earlier = this.db.value<number>('SELECT count FROM unmatched WHERE topic = ? AND reason = ?', ...key) ?? 0;
    this.db.run(
      'INSERT OR REPLACE INTO unmatched (topic, reason, reasonText, vessel, payload, time, count) VALUES (?, ?, ?, ?, ?, ?, ?)',
      ...key,
      JSON.stringify(reason),
      vessel,
      payload.subarray(0, MOST_PAYLOAD_BYTES).toString().replaceAll('\0', '\ufffd'),
      time,
      earlier + 1,
    );
    if (earlier === 0)
      this.db.run(
        'DELETE FROM unmatched WHERE rowid <= (SELECT rowid FROM unmatched ORDER BY rowid DESC LIMIT 1 OFFSET ?)',
        MOST_KEPT,
      );
    this.meta.increase('unmatched');
  }

  /** Once a vessel has taken the topic. The total still counts its messages. */
  forget(topic: string): void {
    this.db.run('DELETE FROM unmatched WHERE topic = ?', topic.slice(0, LONGEST_KEY));
  }

  total(): number {
    return this.meta.get('unmatched', 0);
  }

  /** The newest first, with the start of each payload. */
  recent(): UnmatchedMessage[] {
    return this.recentWhole().map((message) => ({ ...message, payload: message.payload.slice(0, SHOWN_CHARACTERS) }));
  }

  /** The same, with all that was kept of each payload. */
  recentWhole(): UnmatchedMessage[] {
    return this.db.all<Row>('SELECT * FROM unmatched ORDER BY rowid DESC').map((row) => ({
      ...row,
      reasonText: row.reasonText === null ? untranslated(row.reason) : JSON.parse(row.reasonText),
    }));
  }
}
