import { join } from 'node:path';
import { Database } from '../database.ts';
import { Meta } from '../meta.ts';

export interface WaitingMessage {
  id: number;
  topic: string;
  payload: string;
}

/** The readings that a Modbus bridge has taken and its broker has not yet acknowledged, in a file of their own. */
export class BridgeBuffer {
  readonly meta: Meta;
  private readonly db: Database;

  constructor(dataDir: string) {
    this.db = new Database(join(dataDir, 'bridge.db'));
    this.db.makeDurable();
    this.db.exec(`CREATE TABLE IF NOT EXISTS waiting (id INTEGER PRIMARY KEY, topic TEXT NOT NULL, payload TEXT NOT NULL);
      CREATE TABLE IF NOT EXISTS meta (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID`);
    this.meta = new Meta(this.db);
  }

  /** Returns how many of the oldest were dropped to keep at most `most`. */
  add(topic: string, payload: string, most: number): number {
    const { id } = this.db.run('INSERT INTO waiting (topic, payload) VALUES (?, ?)', topic, payload);
    return this.forgetUpTo(id - most);
  }

  oldest(limit: number): WaitingMessage[] {
    return this.db.all<WaitingMessage>('SELECT * FROM waiting ORDER BY id LIMIT ?', limit);
  }

  forgetUpTo(id: number): number {
    return this.db.run('DELETE FROM waiting WHERE id <= ?', id).changes;
  }

  count(): number {
    return this.db.value<number>('SELECT count(*) FROM waiting') ?? 0;
  }

  close(): void {
    this.db.close();
  }
}
