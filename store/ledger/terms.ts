import type { Instant } from '../../core/clock.ts';
import type { Contract } from '../../core/config/contract.ts';
import type { Company, Membership, TermsPeriod } from '../../core/model/terms.ts';
import type { Database } from '../database.ts';
import { Documents } from '../documents.ts';

/** The copy of a contract that an order, or a delivery with no order, kept. */
export interface KeptCopy {
  time: Instant;
  contract: Contract;
  supplier: Company | null;
}

/** When a vessel had orders or deliveries under a contract. */
export interface Activity {
  vessel: string;
  contract: string;
  name: string;
  site: string;
  siteName: string;
  first: Instant;
  last: Instant;
}

/** Which terms were in force when. The config gives the settings; this is the history of what it said. */
export class TermsRecord {
  constructor(private readonly db: Database) {}

  of(contract: string): TermsPeriod[] | undefined {
    const periods = this.db.value<string>('SELECT periods FROM contract_terms WHERE contract = ?', contract);
    return periods === undefined ? undefined : JSON.parse(periods);
  }

  set(contract: string, periods: readonly TermsPeriod[]): void {
    this.db.run('INSERT OR REPLACE INTO contract_terms VALUES (?, ?)', contract, JSON.stringify(periods));
  }

  /** The time of the contract's latest order, delivery or refuelling. */
  lastActivity(contract: string): Instant | undefined {
    return this.db.value<Instant>(
      `SELECT max(time) FROM (SELECT max(time) AS time FROM deliveries WHERE contract = ?1
       UNION ALL SELECT max(createdAt) FROM orders WHERE contract = ?1
       UNION ALL SELECT max(time) FROM refuellings WHERE contract = ?1)`,
      contract,
    );
  }

  /** Whether anything has been ordered, supplied, charged or closed under the contract. */
  isUsed(contract: string): boolean {
    return ['orders', 'deliveries', 'refuellings', 'penalties', 'statements'].some(
      (table) => this.db.value(`SELECT 1 FROM ${table} WHERE contract = ? LIMIT 1`, contract) !== undefined,
    );
  }

  /** Oldest first. A replacement keeps the terms of the order it replaces, so it says nothing about its own time. */
  keptCopies(contract: string): KeptCopy[] {
    const rows = this.db.tuples<[Instant, string, string | null]>(
      `SELECT createdAt AS time, doc -> '$.terms.contract', json_remove(doc -> 'supplier', '$.language') FROM orders
       WHERE contract = ?1 AND doc ->> 'replaces' IS NULL
       UNION ALL SELECT time, doc -> '$.terms.contract', NULL FROM deliveries WHERE contract = ?1 AND "order" IS NULL
       ORDER BY time`,
      contract,
    );
    return rows.map(([time, copy, supplier]) => ({
      time,
      contract: JSON.parse(copy),
      supplier: JSON.parse(supplier ?? 'null'),
    }));
  }
}

/** Which contract each vessel was under, and when. */
export class Memberships extends Documents<Membership> {
  constructor(db: Database) {
    super(db, 'memberships');
  }

  isEmpty(): boolean {
    return this.count('1') === 0;
  }

  knows(vessel: string): boolean {
    return this.count('vessel = ?', vessel) > 0;
  }

  standing(): Membership[] {
    return this.where('"to" IS NULL');
  }

  ofContract(contract: string): Membership[] {
    return this.where('contract = ? ORDER BY id', contract);
  }

  /** Oldest first. */
  activity(): Activity[] {
    return this.db.all(
      `SELECT vessel, contract, place ->> 'name' AS name, place ->> 'site' AS site, place ->> 'siteName' AS siteName,
         min(time) AS first, max(time) AS last
       FROM (SELECT vessel, contract, doc -> 'place' AS place, createdAt AS time FROM orders
         UNION ALL SELECT vessel, contract, doc -> 'place', time FROM deliveries WHERE "order" IS NULL)
       WHERE vessel IS NOT NULL GROUP BY vessel, contract ORDER BY first`,
    );
  }
}
