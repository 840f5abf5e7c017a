import type { Database } from './database.ts';

/** Cursors, counters and other single values. */
export class Meta {
  constructor(private readonly db: Database) {}

  get<T>(key: string, otherwise: T): T {
    const value = this.db.value<string>('SELECT value FROM meta WHERE key = ?', key);
    return value === undefined ? otherwise : (JSON.parse(value) as T);
  }

  set(key: string, value: unknown): void {
    this.db.run('INSERT OR REPLACE INTO meta VALUES (?, ?)', key, JSON.stringify(value));
  }

  increase(key: string): number {
    const next = this.get(key, 0) + 1;
    this.set(key, next);
    return next;
  }
}
