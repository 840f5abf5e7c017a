import { type Reach, withinReach } from '../accounts/limits.ts';
import type { Database } from '../database.ts';
import { Documents, type Page } from '../documents.ts';
import { type LedgerEvent, SYSTEM } from './ledger.ts';

export interface AuditFilter {
  actor?: string | undefined;
  onlyPeople: boolean;
  reach: Reach | undefined;
}

/** The ledger as a manager reads it. */
export class Audit extends Documents<LedgerEvent> {
  constructor(db: Database) {
    super(db, 'events');
  }

  newest({ actor, onlyPeople, reach }: AuditFilter, page: Page): { items: LedgerEvent[]; total: number } {
    const filters = {
      'actor = ?': actor,
      'actor != ?': onlyPeople ? SYSTEM : undefined,
      ...withinReach('events', 'events.subject', reach),
    };
    return this.page(filters, 'id DESC', page);
  }
}
