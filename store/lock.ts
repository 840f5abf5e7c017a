import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { conflict, invalid, messageOf, Refusal } from '../core/errors.ts';
import { Database } from './database.ts';
import { explained, LOCK_FILE, markIfEverLocked } from './folder.ts';

export interface Lock {
  release(): void;
}

/** Holds a file lock through SQLite. The system drops it with the process, so a crash leaves nothing stale. */
export function tryLock(dataDir: string): Lock | null {
  let holder: Database | undefined;
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    markIfEverLocked(dataDir);
    holder = new Database(join(dataDir, LOCK_FILE), { waitMilliseconds: 0 });
    holder.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    return { release: () => holder?.close() };
  } catch (error) {
    holder?.close();
    if (/locked|busy/i.test(messageOf(error))) return null;
    const fault = explained(error, dataDir);
    throw fault instanceof Refusal ? fault : invalid(`The data folder ${dataDir} cannot be used: ${messageOf(error)}`);
  }
}

export function lockFolder(dataDir: string): Lock {
  const lock = tryLock(dataDir);
  if (!lock) throw conflict(`The data folder ${dataDir} is in use: another silowatch is already running on it.`);
  return lock;
}
