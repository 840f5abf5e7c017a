import type { LogEntry } from '../../core/model/logbook.ts';
import type { Database } from '../database.ts';
import { Documents } from '../documents.ts';

export class Logbook extends Documents<LogEntry> {
  constructor(db: Database) {
    super(db, 'logbook');
  }

  /** Newest first. */
  standing(): LogEntry[] {
    return this.where("NOT doc ->> 'withdrawn' ORDER BY doc ->> 'day' DESC, id DESC");
  }

  addFile(entry: number, content: Uint8Array): number {
    return this.db.run('INSERT INTO logbook_files (entry, content) VALUES (?, ?)', entry, content).id;
  }

  file(id: number): Uint8Array | undefined {
    return this.db.value<Uint8Array>('SELECT content FROM logbook_files WHERE id = ?', id);
  }
}
