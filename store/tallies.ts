import type { Limits } from '../core/model/limits.ts';
import type { Database } from './database.ts';
import { isWithinSql, labelsOf } from './limits.ts';

type Table = Parameters<typeof isWithinSql>[0];

/** How many records are in each state, within somebody's limits: the menu's badges and the metrics. */
export class Tallies {
  constructor(private readonly db: Database) {}

  openOrdersByState(limits: Limits | undefined): Map<string, number> {
    return this.byState('orders', 'closedAt IS NULL', limits);
  }

  /** Those that lack a note or its acceptance. */
  pendingDeliveries(limits: Limits | undefined): number {
    const counts = this.byState('deliveries', "state IN ('detected', 'noted', 'objected')", limits);
    return [...counts.values()].reduce((sum, count) => sum + count, 0);
  }

  proposedPenalties(limits: Limits | undefined): number {
    return this.byState('penalties', "state = 'proposed'", limits).get('proposed') ?? 0;
  }

  private byState(table: Table, condition: string, limits: Limits | undefined): Map<string, number> {
    const within = limits ? `AND ${isWithinSql(table)}` : '';
    const sql = `SELECT state, count(*) FROM ${table} WHERE ${condition} ${within} GROUP BY state`;
    return new Map(this.db.tuples<[string, number]>(sql, ...(limits ? [labelsOf(limits)] : [])));
  }
}
