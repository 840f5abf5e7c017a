import { randomUUID } from 'node:crypto';
import type { Instant } from '../core/clock.ts';
import type { OrderPurpose } from '../core/model/orders.ts';
import type { Text } from '../core/text.ts';
import type { Database } from './database.ts';
import { Documents } from './documents.ts';

export type Channel = 'email' | 'webhook' | 'mqtt';

export interface Notice {
  id: number;
  /** The same on every attempt, so that a receiver can drop a repeat. */
  uid: string;
  purpose: OrderPurpose | 'alert';
  order: number | null;
  channel: Channel;
  /** Who it went to, or for one still queued, who it was meant for. */
  to: string[];
  /** An alert's own words; an order's notice is written when it is sent. */
  content: { subject: Text; body: Text } | null;
  /** The secret of the order's link, kept only until the notice has gone. */
  link: string | null;
  state: 'queued' | 'sent' | 'dropped';
  queuedAt: Instant;
  nextAt: Instant;
  attempts: number;
  error: string | null;
  /** The evidence: when and how the other side accepted it, and what it said. */
  receipt: { at: Instant; answer: string; text: string; sha256: string } | null;
}

export class Outbox extends Documents<Notice> {
  constructor(db: Database) {
    super(db, 'outbox');
  }

  queue(notice: Pick<Notice, 'purpose' | 'order' | 'channel' | 'to' | 'content' | 'link'>, now: Instant): Notice {
    return this.add({
      ...notice,
      uid: randomUUID(),
      state: 'queued',
      queuedAt: now,
      nextAt: now,
      attempts: 0,
      error: null,
      receipt: null,
    });
  }

  /** A retry planned beyond `latest` dates from before the clock was put back, and is due too. Orders go first. */
  due(channel: Channel, now: Instant, latest: Instant, limit: number): Notice[] {
    const condition = `state = 'queued' AND channel = ? AND (nextAt <= ? OR nextAt > ?) ORDER BY "order" IS NULL, id LIMIT ?`;
    return this.where(condition, channel, now, latest, limit);
  }

  ofOrder(order: number): Notice[] {
    return this.where('"order" = ? ORDER BY id', order);
  }

  drop(notice: Notice): void {
    this.save({ ...notice, state: 'dropped', link: null });
  }
}
