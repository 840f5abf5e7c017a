import { closeSync, fdatasync, openSync } from 'node:fs';
import { conflict } from '../../core/errors.ts';
import type { Database } from '../database.ts';

/**
 * Splits a commit from its wait for the disk, so that the thread can serve sockets meanwhile. All that
 * `synchronous=FULL` adds to `NORMAL` is one sync of the write-ahead log after each commit (sqlite.org/wal.html).
 * Here that same sync is made on another thread.
 */
export class DeferredSync {
  private logFile: string | undefined;
  private logInDoubt = false;

  constructor(private readonly db: Database) {}

  /** What `commit` writes is not durable until a `sync` that began after it has succeeded. */
  withoutWaiting<T>(commit: () => T): T {
    this.db.exec('PRAGMA synchronous = NORMAL');
    try {
      return commit();
    } finally {
      this.db.exec('PRAGMA synchronous = FULL');
    }
  }

  sync(done: (error?: Error) => void): void {
    const finish = (error: Error | null): void => {
      this.logInDoubt ||= error !== null;
      done(error ?? undefined);
    };
    try {
      this.logFile ??= `${this.db.get<{ file: string }>('PRAGMA database_list')?.file}-wal`;
      // SQLite holds no lock on this file, so closing it here drops none.
      const descriptor = openSync(this.logFile, 'r+');
      fdatasync(descriptor, (error) => {
        closeSync(descriptor);
        finish(error);
      });
    } catch (error) {
      queueMicrotask(() => finish(error as Error));
    }
  }

  /**
   * Due before every commit. A failed sync may have left a gap in the log on disk, past which nothing would be read
   * after a power cut, so the log is first copied into the database and begun again.
   */
  mendLog(): void {
    if (!this.logInDoubt) return;
    if (this.db.value<number>('PRAGMA wal_checkpoint(RESTART)') !== 0) throw conflict('the database is busy');
    this.logInDoubt = false;
  }
}
