import type { Limits } from '../../core/model/limits.ts';
import { isWithinSql, labelsOf } from '../accounts/limits.ts';
import type { Database } from '../database.ts';

/** Counts for the metrics, within somebody's limits. */
export class Tallies {
  constructor(private readonly db: Database) {}

  openOrdersByState(limits: Limits | undefined): Map<string, number> {
    const within = limits ? `AND ${isWithinSql('orders')}` : '';
    const sql = `SELECT state, count(*) FROM orders WHERE closedAt IS NULL ${within} GROUP BY state`;
    return new Map(this.db.tuples<[string, number]>(sql, ...(limits ? [labelsOf(limits)] : [])));
  }
}
