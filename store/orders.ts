import type { Instant } from '../core/clock.ts';
import type { Order } from '../core/model/orders.ts';
import { digest, newToken } from '../core/secrets.ts';
import type { Database } from './database.ts';
import { Documents } from './documents.ts';

/** Orders as they stand now; their history is in the ledger. An index allows one open order per vessel. */
export class Orders extends Documents<Order> {
  constructor(db: Database) {
    super(db, 'orders');
  }

  byNumber(number: string): Order | undefined {
    return this.where('number = ?', number)[0];
  }

  openFor(vessel: string): Order | undefined {
    return this.where('vessel = ? AND closedAt IS NULL', vessel)[0];
  }

  openIds(): number[] {
    return this.db
      .all<{ id: number }>('SELECT id FROM orders INDEXED BY one_open_order WHERE closedAt IS NULL')
      .map((row) => row.id);
  }

  vesselsWithOpenOrder(approvedOnly: boolean): Set<string> {
    const sql = `SELECT json_group_array(vessel) FROM orders INDEXED BY one_open_order WHERE closedAt IS NULL${approvedOnly ? " AND state != 'awaiting-approval'" : ''}`;
    return new Set(JSON.parse(this.db.value<string>(sql) ?? '[]'));
  }

  lastFor(vessel: string): Order | undefined {
    return this.where('vessel = ? ORDER BY id DESC LIMIT 1', vessel)[0];
  }

  /** How late each of the contract's latest deliveries was, in milliseconds; negative if early. */
  lateness(contract: string, limit: number): number[] {
    const sql = `SELECT doc ->> 'deliveredAt' - (doc ->> '$.deadline.due') AS late FROM orders
      WHERE contract = ? AND closedAt IS NOT NULL AND state = 'delivered' AND late IS NOT NULL ORDER BY closedAt DESC LIMIT ?`;
    return this.db.all<{ late: number }>(sql, contract, limit).map((row) => row.late);
  }

  /** Makes the secret of a link to the order. Only its hash is kept. */
  newLink(order: number, expires: Instant): string {
    const token = newToken();
    this.db.run('INSERT INTO order_links VALUES (?, ?, ?)', digest(token), order, expires);
    return token;
  }

  byLink(token: string, now: Instant): Order | undefined {
    return this.where('id = (SELECT "order" FROM order_links WHERE hash = ? AND expires > ?)', digest(token), now)[0];
  }
}
