import { randomUUID } from 'node:crypto';
import type { Instant } from '../../core/clock.ts';
import type { OrderPurpose } from '../../core/model/orders.ts';
import type { Language, Text } from '../../core/text.ts';
import { MINUTE } from '../../core/time.ts';
import type { Database } from '../database.ts';
import { Documents } from '../documents.ts';

export type Channel = 'email' | 'webhook' | 'mqtt' | 'push';

/** How far off a retry could be planned before notices kept the time of their last try. */
const FORMER_LONGEST_WAIT = 5 * MINUTE;

export interface Attachment {
  filename: string;
  contentType: string;
  content: Buffer;
}

export interface Content {
  subject: Text;
  body: Text;
  /** The installation's, unless given. */
  language?: Language | undefined;
  /** Kept, in base64, only until the mail has gone. */
  attachments?: { filename: string; contentType: string; base64: string }[] | undefined;
  /** The ledger subject under which the proof of sending is recorded. */
  about?: string | undefined;
  /** What goes to a gateway or a phone in place of a mail. */
  event?: { type: string; data: object } | undefined;
  /** For a reminder, the alerts that it is about. It is not sent once they have all been dealt with. */
  remindsOf?: number[] | undefined;
}

/** A mail in its sender's own words. */
export interface Message {
  to: string[];
  language: Language;
  subject: Text;
  body: Text;
  attachments?: Attachment[];
  /** The order among whose notices and on whose timeline it shows. */
  order?: number | null;
  /** A ledger subject such as `penalty:12`; the order, unless given. */
  about?: string;
  /** A link's secret that the body holds, to be blanked in what is kept. */
  link?: string | null;
}

export interface Notice {
  id: number;
  /** The same on every attempt, so that a receiver can drop a repeat. */
  uid: string;
  purpose: OrderPurpose | 'alert' | 'message';
  order: number | null;
  channel: Channel;
  /** Who it went to, or for one still queued, who it was meant for. */
  to: string[];
  /** For an alert that is not a mail: the id of the device, or the key of the gateway. */
  target?: string | undefined;
  /** The addresses that took this mail at an earlier try. Each such try is kept as a sent notice of its own. */
  served?: string[];
  /** Those addresses were enough to count as notice, so the rest hold nothing up. */
  counted?: boolean;
  /** An alert has said that its recipient is not taking it. */
  reported?: boolean;
  /** The words of an alert or a message; an order's notice is written when it is sent. */
  content: Content | null;
  /** The secret of the order's link, kept only until the notice has gone. */
  link: string | null;
  state: 'queued' | 'sent' | 'dropped';
  queuedAt: Instant;
  nextAt: Instant;
  attempts: number;
  triedAt?: Instant;
  error: string | null;
  /** The evidence: when and how the other side accepted it, and what it said. */
  receipt: { at: Instant; answer: string; text: string; sha256: string } | null;
}

export type NewNotice = Pick<Notice, 'purpose' | 'order' | 'channel' | 'to' | 'target' | 'content' | 'link'>;

export class Outbox extends Documents<Notice> {
  constructor(db: Database) {
    super(db, 'outbox');
  }

  queue(notice: NewNotice, now: Instant): Notice {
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

  /** Call inside the transaction that makes the mail necessary. Null if there is nobody to send it to. */
  queueMail(message: Message, now: Instant): Notice | null {
    const { to, language, subject, body, about, order = null, link = null } = message;
    if (to.length === 0) return null;
    const attachments = message.attachments?.map(({ filename, contentType, content }) => ({
      filename,
      contentType,
      base64: content.toString('base64'),
    }));
    const content = { subject, body, language, attachments, about };
    return this.queue({ purpose: 'message', order, channel: 'email', to, content, link }, now);
  }

  /** One last tried in the future dates from before the clock was put back, and is due too. Orders go first. */
  due(channel: Channel, now: Instant, limit: number): Notice[] {
    const triedAt = `coalesce(doc ->> 'triedAt', nextAt - ${FORMER_LONGEST_WAIT})`;
    const condition = `state = 'queued' AND channel = ? AND (nextAt <= ? OR ${triedAt} > ?)`;
    return this.where(`${condition} ORDER BY "order" IS NULL, id LIMIT ?`, channel, now, now, limit);
  }

  ofOrder(order: number): Notice[] {
    return this.where('"order" = ? ORDER BY id', order);
  }

  queued(): Notice[] {
    return this.where("state = 'queued' ORDER BY nextAt");
  }

  /** Whether anything about the order has reached anybody, even if that was not enough to count as notice. */
  anySent(order: number): boolean {
    return this.count(`"order" = ? AND state = 'sent'`, order) > 0;
  }

  queuedCount(): number {
    return this.count("state = 'queued'");
  }

  /** Why the oldest notice that has failed is still waiting. */
  firstError(): string | null {
    return this.where("state = 'queued' AND doc ->> 'error' IS NOT NULL LIMIT 1")[0]?.error ?? null;
  }

  drop(notice: Notice): void {
    this.save({ ...withoutSecrets(notice), state: 'dropped' });
  }
}

/** What is kept of a notice that will not be sent again: neither its link's secret nor its files. */
export function withoutSecrets(notice: Notice): Notice {
  const { content, link } = notice;
  if (!content) return { ...notice, link: null };
  const blank = (text: string): string => (link ? text.replaceAll(link, '…') : text);
  const body = { en: blank(content.body.en), es: blank(content.body.es), ca: blank(content.body.ca) };
  return { ...notice, link: null, content: { ...content, body, attachments: undefined } };
}
