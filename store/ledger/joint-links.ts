import type { Instant } from '../../core/clock.ts';
import { digest } from '../../core/secrets.ts';
import type { Database } from '../database.ts';

/** Links that reach all the orders of one mail. Only the hash of a link's secret is kept. */
export class JointLinks {
  constructor(private readonly db: Database) {}

  add(token: string, orders: number[], expires: Instant): void {
    this.db.run('INSERT OR REPLACE INTO joint_links VALUES (?, ?, ?)', digest(token), JSON.stringify(orders), expires);
  }

  /** The ids of the link's orders; none if it is wrong or has expired. */
  ordersOf(token: string, now: Instant): number[] {
    const sql = 'SELECT orders FROM joint_links WHERE hash = ? AND expires > ?';
    return JSON.parse(this.db.value<string>(sql, digest(token), now) ?? '[]');
  }
}
