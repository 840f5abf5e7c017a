import { randomUUID } from 'node:crypto';
import { accessSync, constants, existsSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
// The only import of the driver: its API is node:sqlite's, which can replace it once Node 20 is dropped.
import { DatabaseSync } from '@photostructure/sqlite';
import { conflict, invalid, messageOf, Refusal } from '../core/errors.ts';
import { DATABASE_FILE, explained, markUsed, wasUsed } from './folder.ts';
import { MIGRATIONS } from './migrations/index.ts';
import * as say from './phrases.ts';

export type Parameter = string | number | null | Uint8Array;
type Connection = InstanceType<typeof DatabaseSync>;
type Statement = ReturnType<Connection['prepare']>;

export { DATABASE_FILE };
/** The key in `meta` of a random name that an installation's database shares with its backups. */
export const LINEAGE = 'lineage';
/** Checking a larger database at every start would take seconds. Each backup and `doctor` check it all the same. */
const MOST_BYTES_CHECKED = 64 * 2 ** 20;
/**
 * A busy journal rewrites the same pages in every commit, so rare checkpoints copy much less. An import writes new ones,
 * and copying as many of those at once would hold up the sensors for a tenth of a second.
 */
const CHECKPOINT_PAGES = { usually: 8000, inLongJob: 1000 };

export class Database {
  private readonly connection: Connection;
  private readonly statements = { objects: new Map<string, Statement>(), arrays: new Map<string, Statement>() };
  private depth = 0;
  private durable = false;
  /** Lets what is remembered of the database be dropped when a write is undone. */
  rollbacks = 0;

  constructor(file: string, options: { readOnly?: boolean; waitMilliseconds?: number } = {}) {
    this.connection = new DatabaseSync(file, {
      readOnly: options.readOnly ?? false,
      timeout: options.waitMilliseconds ?? 10_000,
    });
  }

  get version(): number {
    return this.value<number>('PRAGMA user_version') ?? 0;
  }

  get isCurrent(): boolean {
    return this.version === MIGRATIONS.length;
  }

  get bytesInUse(): number {
    const sql =
      'SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size';
    return this.value<number>(sql) ?? 0;
  }

  get inTransaction(): boolean {
    return this.connection.isTransaction;
  }

  exec(sql: string): void {
    this.connection.exec(sql);
  }

  run(sql: string, ...parameters: Parameter[]): { changes: number; id: number } {
    const result = this.prepared(sql).run(...parameters);
    return { changes: Number(result.changes), id: Number(result.lastInsertRowid) };
  }

  get<Row>(sql: string, ...parameters: Parameter[]): Row | undefined {
    return this.prepared(sql).get(...parameters) as Row | undefined;
  }

  all<Row>(sql: string, ...parameters: Parameter[]): Row[] {
    return this.prepared(sql).all(...parameters) as Row[];
  }

  /** Rows as arrays, which the driver builds in half the time of objects. */
  tuples<Row extends unknown[]>(sql: string, ...parameters: Parameter[]): Row[] {
    return this.prepared(sql, 'arrays').all(...parameters) as Row[];
  }

  /** The first column of the first row; undefined for no row or NULL. */
  value<T>(sql: string, ...parameters: Parameter[]): T | undefined {
    return (this.prepared(sql, 'arrays').get(...parameters) as [T | null] | undefined)?.[0] ?? undefined;
  }

  /** All of `work` is stored, or none of it. Transactions nest. */
  transaction<T>(work: () => T): T {
    const nested = this.depth > 0;
    this.run(nested ? 'SAVEPOINT nested' : 'BEGIN IMMEDIATE');
    this.depth += 1;
    try {
      const result = work();
      this.run(nested ? 'RELEASE nested' : 'COMMIT');
      return result;
    } catch (error) {
      this.rollbacks += 1;
      // After a full disk SQLite has already rolled back by itself.
      if (this.connection.isTransaction) this.exec(nested ? 'ROLLBACK TO nested; RELEASE nested' : 'ROLLBACK');
      throw error;
    } finally {
      this.depth -= 1;
    }
  }

  /** A transaction that does not wait for the disk. A power cut may lose it, until any other has been committed. */
  unsyncedTransaction<T>(work: () => T): T {
    if (!this.durable || this.depth > 0) return this.transaction(work);
    this.exec('PRAGMA synchronous = NORMAL');
    try {
      return this.transaction(work);
    } finally {
      this.exec('PRAGMA synchronous = FULL');
    }
  }

  /** For work that writes much, in many transactions. */
  async asLongJob<T>(work: () => Promise<T>): Promise<T> {
    this.exec(`PRAGMA wal_autocheckpoint = ${CHECKPOINT_PAGES.inLongJob}`);
    try {
      return await work();
    } finally {
      if (this.connection.isOpen) this.exec(`PRAGMA wal_autocheckpoint = ${CHECKPOINT_PAGES.usually}`);
    }
  }

  /** Durable before each commit returns. */
  makeDurable(): void {
    this.durable = true;
    this.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 67108864');
  }

  close(): void {
    if (!this.connection.isOpen) return;
    try {
      // The driver leaves the log beside the file, and somebody who copies the file alone must get it whole.
      if (this.durable) this.exec('PRAGMA wal_checkpoint(PASSIVE)');
    } catch {
      // On a full disk the log stays, and the next start reads it.
    }
    this.connection.close();
  }

  private prepared(sql: string, rows: 'objects' | 'arrays' = 'objects'): Statement {
    let statement = this.statements[rows].get(sql);
    if (!statement) {
      statement = this.connection.prepare(sql);
      statement.setReturnArrays(rows === 'arrays');
      this.statements[rows].set(sql, statement);
    }
    return statement;
  }
}

/** Looks without writing, so that a database this release cannot read stays exactly as it is. Returns its format. */
export function refuseUnreadable(file: string): number {
  let version: number;
  let reader: Database | undefined;
  try {
    reader = new Database(file, { readOnly: true });
    version = reader.version;
  } catch (error) {
    const fault = explained(error, dirname(file));
    throw fault instanceof Refusal ? fault : invalid(`${file} cannot be opened as a database: ${messageOf(error)}`);
  } finally {
    reader?.close();
  }
  if (version > MIGRATIONS.length) {
    throw conflict(
      `${file} was written by a newer silowatch (format ${version}; this one reads up to ${MIGRATIONS.length}). It was left untouched: upgrade silowatch.`,
    );
  }
  return version;
}

/** Reads every page. */
export function refuseDamaged(db: Database, folder: string): void {
  const verdict = db.value<string>('PRAGMA quick_check(1)') ?? '';
  if (verdict !== 'ok') throw invalid(say.damaged({ folder, cause: verdict.replace(/^\*{3}.*\n/, '') }));
}

export function migrate(db: Database): void {
  if (db.isCurrent) return;
  db.transaction(() => {
    for (const migration of MIGRATIONS.slice(db.version)) db.exec(migration);
    db.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
  });
}

export function openDatabase(dataDir: string): Database {
  const file = join(dataDir, DATABASE_FILE);
  let db: Database | undefined;
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    const version = existsSync(file) ? refuseUnreadable(file) : 0;
    if (version === 0 && wasUsed(dataDir)) throw invalid(say.databaseGone({ folder: dataDir }));
    // SQLite would open a read-only file quietly, and fail at the first reading.
    if (version > 0) accessSync(file, constants.W_OK);
    db = new Database(file);
    db.makeDurable();
    db.exec(`PRAGMA cache_size = -8000; PRAGMA wal_autocheckpoint = ${CHECKPOINT_PAGES.usually}`);
    if (db.bytesInUse <= MOST_BYTES_CHECKED) refuseDamaged(db, dataDir);
    migrate(db);
    if (!db.get("SELECT 1 FROM meta WHERE key = ? AND value != 'null'", LINEAGE))
      db.run('INSERT OR REPLACE INTO meta VALUES (?, ?)', LINEAGE, JSON.stringify(randomUUID()));
    markUsed(dataDir);
    return db;
  } catch (error) {
    db?.close();
    throw explained(error, dataDir);
  }
}
