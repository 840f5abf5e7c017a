import type { Clock, Instant } from '../../core/clock.ts';
import type { Text } from '../../core/text.ts';
import type { Database } from '../database.ts';
import { Documents } from '../documents.ts';

/** The actor of whatever the service does by itself. No account can take this name. */
export const SYSTEM = 'silowatch';

export interface LedgerEvent {
  id: number;
  time: Instant;
  actor: string;
  /** What it happened to, such as `order:12` or `user:caretaker`. */
  subject: string;
  /** The order on whose timeline it shows. */
  order: number | null;
  type: string;
  text: Text;
  /** The values as they then stood. */
  detail?: unknown;
}

/** Who did what, and when. The database refuses to change or delete an event. */
export class Ledger extends Documents<LedgerEvent> {
  constructor(
    db: Database,
    private readonly clock: Clock,
  ) {
    super(db, 'events');
  }

  record(
    actor: string,
    subject: string,
    type: string,
    text: Text,
    more: { order?: number | null; detail?: unknown } = {},
  ): void {
    this.add({ time: this.clock.now(), actor, subject, type, text, order: more.order ?? null, detail: more.detail });
  }

  ofOrder(order: number): LedgerEvent[] {
    return this.where('"order" = ? ORDER BY id', order);
  }

  about(subject: string): LedgerEvent[] {
    return this.where('subject = ? ORDER BY id', subject);
  }
}
