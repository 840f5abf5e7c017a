import type { Statement } from '../../core/model/billing.ts';
import type { Month } from '../../core/time.ts';
import type { Database } from '../database.ts';
import { Documents } from '../documents.ts';

/** Closed months. The database refuses to change or delete one. */
export class Statements extends Documents<Statement> {
  constructor(db: Database) {
    super(db, 'statements');
  }

  /** Oldest first. */
  closedMonths(contract: string): Month[] {
    return this.db
      .tuples<[Month]>('SELECT month FROM statements WHERE contract = ? ORDER BY month', contract)
      .map(([month]) => month);
  }

  ofMonth(contract: string, month: Month): Statement | undefined {
    return this.where('contract = ? AND month = ?', contract, month)[0];
  }
}
