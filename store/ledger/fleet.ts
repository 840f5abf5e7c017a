import type { Instant } from '../../core/clock.ts';
import type { FleetImport, Refuelling, Vehicle, Withdrawal } from '../../core/model/billing.ts';
import type { Database } from '../database.ts';
import { Documents } from '../documents.ts';

/** Rows read, or deleted, at a time: a few milliseconds' work. */
const BATCH = 200;

/** A row counts while a list that holds it stands. Rows from before lists were recorded belong to none. */
const standing = (row: string): string => `(
  NOT EXISTS (SELECT 1 FROM import_lines WHERE refuelling = ${row}.id)
  OR EXISTS (SELECT 1 FROM import_lines JOIN fleet_imports ON fleet_imports.id = import
    WHERE refuelling = ${row}.id AND state = 'imported'))`;
const SALE = 'coalesce(refuellings.corrects, refuellings.id)';
const LATEST = `${standing('refuellings')} AND NOT EXISTS (SELECT 1 FROM refuellings AS newer
  WHERE newer.corrects = +${SALE} AND newer.id > refuellings.id AND ${standing('newer')})`;
const WITHDRAWN = `EXISTS (SELECT 1 FROM withdrawn_sales WHERE sale = ${SALE})`;

export class Vehicles extends Documents<Vehicle> {
  constructor(db: Database) {
    super(db, 'vehicles');
  }

  remove(id: number): void {
    this.db.run('DELETE FROM vehicles WHERE id = ?', id);
  }

  ofContract(contract: string): Vehicle[] {
    return this.where('contract = ? ORDER BY plateKey', contract);
  }
}

/**
 * The lines of stations' lists. A corrected sale is a new row that names the first, so that withdrawing a list brings
 * back what was there before it. Long results are read lazily, in batches, so that callers can pause between rows.
 */
export class Refuellings extends Documents<Refuelling> {
  constructor(db: Database) {
    super(db, 'refuellings');
  }

  /** The sales that count, each in its latest version, oldest first. */
  current(contract: string, from: Instant = 0, to: Instant = Number.MAX_SAFE_INTEGER): Iterable<Refuelling> {
    return this.inBatches(`${LATEST} AND NOT ${WITHDRAWN}`, contract, from, to);
  }

  withdrawn(contract: string, from: Instant, to: Instant): Iterable<Refuelling> {
    return this.inBatches(`${LATEST} AND ${WITHDRAWN}`, contract, from, to);
  }

  /** Every version that a standing list holds, of withdrawn sales too. */
  versions(contract: string, from: Instant, to: Instant): Iterable<Refuelling> {
    return this.inBatches(standing('refuellings'), contract, from, to);
  }

  /** The versions of the sales that no standing list holds any more. */
  lapsed(contract: string, from: Instant, to: Instant): Iterable<Refuelling> {
    const anyStands = `EXISTS (SELECT 1 FROM refuellings AS other
      WHERE (other.id = ${SALE} OR other.corrects = +${SALE}) AND ${standing('other')})`;
    return this.inBatches(`NOT ${standing('refuellings')} AND NOT ${anyStands}`, contract, from, to);
  }

  latestOf(sale: number): Refuelling | undefined {
    return this.where(`id IN (SELECT ?1 UNION SELECT id FROM refuellings WHERE corrects = ?1) AND ${LATEST}`, sale)[0];
  }

  withdrawalOf(sale: number): Withdrawal | null {
    return JSON.parse(this.db.value<string>('SELECT doc FROM withdrawn_sales WHERE sale = ?', sale) ?? 'null');
  }

  setWithdrawal(sale: number, withdrawal: Withdrawal | null): void {
    if (withdrawal) this.db.run('INSERT INTO withdrawn_sales VALUES (?, ?)', sale, JSON.stringify(withdrawal));
    else this.db.run('DELETE FROM withdrawn_sales WHERE sale = ?', sale);
  }

  private *inBatches(condition: string, contract: string, from: Instant, to: Instant): Generator<Refuelling> {
    let after = { time: from, id: 0 };
    for (;;) {
      const rows = this.where(
        `contract = ?1 AND time >= ?2 AND time < ?3 AND (time > ?2 OR id > ?4) AND ${condition} ORDER BY time, id LIMIT ${BATCH}`,
        contract,
        after.time,
        to,
        after.id,
      );
      yield* rows;
      const last = rows[BATCH - 1];
      if (!last) return;
      after = last;
    }
  }
}

/** The lists that were imported, and which rows each one holds. */
export class FleetImports extends Documents<FleetImport> {
  constructor(db: Database) {
    super(db, 'fleet_imports');
  }

  /** Newest first. */
  finished(): FleetImport[] {
    return this.where("state != 'staged' ORDER BY id DESC");
  }

  staged(): FleetImport[] {
    return this.where("state = 'staged'");
  }

  hold(list: number, refuelling: number): void {
    this.db.run('INSERT OR IGNORE INTO import_lines VALUES (?, ?)', refuelling, list);
  }

  /** Whether the list holds nothing, or exactly the rows of one that stands. */
  repeatsAnother(list: number): boolean {
    const [size = 0, anyRow = 0] =
      this.db.tuples<[number, number]>(
        'SELECT count(*), max(refuelling) FROM import_lines WHERE import = ?',
        list,
      )[0] ?? [];
    const sql = `SELECT 1 FROM import_lines AS holder JOIN fleet_imports ON id = holder.import
      WHERE holder.refuelling = ?1 AND state = 'imported'
        AND (SELECT count(*) FROM import_lines WHERE import = id) = ?2
        AND NOT EXISTS (SELECT refuelling FROM import_lines WHERE import = ?3
          EXCEPT SELECT refuelling FROM import_lines WHERE import = id)`;
    return size === 0 || this.db.value(sql, anyRow, size, list) !== undefined;
  }

  /** Removes a list that never counted, and the rows that only it holds, one batch for each step of the iterator. */
  *discard(list: number): Generator<void> {
    for (;;) {
      const rows = this.db.tuples<[number]>(
        `SELECT refuelling FROM import_lines WHERE import = ? LIMIT ${BATCH}`,
        list,
      );
      if (rows.length === 0) break;
      this.db.transaction(() => {
        for (const [row] of rows) {
          this.db.run('DELETE FROM import_lines WHERE refuelling = ? AND import = ?', row, list);
          this.db.run("DELETE FROM refuellings WHERE id = ? AND doc ->> 'import' = CAST(? AS INTEGER)", row, list);
        }
      });
      yield;
    }
    this.db.run('DELETE FROM fleet_imports WHERE id = ?', list);
  }
}
