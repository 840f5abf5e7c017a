import type { Instant } from '../../core/clock.ts';
import { type Reach, withinReach } from '../accounts/limits.ts';
import type { Database } from '../database.ts';
import { Documents, type Filters, type Page } from '../documents.ts';
import { type LedgerEvent, SYSTEM } from './ledger.ts';

export interface AuditFilter {
  actor?: string | undefined;
  onlyPeople: boolean;
  reach: Reach | undefined;
  from?: Instant | undefined;
  to?: Instant | undefined;
}

const BATCH = 200;

const conditionsOf = ({ actor, onlyPeople, reach, from, to }: AuditFilter): Filters => ({
  'actor = ?': actor,
  'actor != ?': onlyPeople ? SYSTEM : undefined,
  'time >= ?': from,
  'time < ?': to,
  ...withinReach('events', 'events.subject', reach),
});

/** The ledger as a manager reads it. */
export class Audit extends Documents<LedgerEvent> {
  constructor(db: Database) {
    super(db, 'events');
  }

  newest(filter: AuditFilter, page: Page): { items: LedgerEvent[]; total: number } {
    return this.page(conditionsOf(filter), 'id DESC', page);
  }

  /** Oldest first, a batch at a time. */
  *batches(filter: AuditFilter): Generator<LedgerEvent[]> {
    for (let after = 0; ; ) {
      const events = this.filtered({ 'id > ?': after, ...conditionsOf(filter) }, 'id', { limit: BATCH, offset: 0 });
      const last = events.at(-1);
      if (!last) return;
      yield events;
      after = last.id;
    }
  }
}
