import {
  chmodSync,
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { conflict, invalid, messageOf } from '../../core/errors.ts';
import { Database, refuseUnreadable } from '../database.ts';
import { DATABASE_FILE, explained } from '../folder.ts';

/** For running `backUp` on another thread. */
export const BACKUP_MODULE = import.meta.url;
/** SQLite keeps a database in up to three files. */
const DATABASE_SUFFIXES = ['', '-wal', '-shm'];

export function verifyBackup(file: string): void {
  let copy: Database | undefined;
  try {
    copy = new Database(file, { readOnly: true });
    const verdict =
      copy.version > 0 && copy.get("SELECT 1 FROM sqlite_schema WHERE name = 'level_states'")
        ? copy.value<string>('PRAGMA integrity_check(1)')
        : 'it is not a silowatch database';
    if (verdict !== 'ok') throw new Error(verdict);
  } catch (error) {
    throw invalid(`${file} cannot be used: ${messageOf(error)}`);
  } finally {
    copy?.close();
  }
  refuseUnreadable(file);
}

export function removeDatabase(file: string): void {
  for (const suffix of [...DATABASE_SUFFIXES, '-journal']) rmSync(file + suffix, { force: true });
}

/** A consistent copy in one file, for its owner only, whatever is being written to the source meanwhile. */
export function copyDatabase(source: string, target: string): void {
  removeDatabase(target);
  writeFileSync(target, '', { mode: 0o600 });
  const db = new Database(source, { readOnly: true });
  try {
    db.run('VACUUM INTO ?', target);
  } finally {
    db.close();
  }
}

/** The file only gets its name once it is whole and on disk. */
export function putInPlace(partial: string, target: string): void {
  chmodSync(partial, 0o600);
  const handle = openSync(partial, 'r+');
  fsyncSync(handle);
  closeSync(handle);
  renameSync(partial, target);
}

/** Writes and verifies a copy of the database, also while the service is writing to it. */
export function backUp(dataDir: string, target: string): void {
  const source = join(dataDir, DATABASE_FILE);
  if (!statSync(source, { throwIfNoEntry: false })?.size) throw invalid(`There is nothing to back up in ${dataDir}.`);
  if (existsSync(target)) throw conflict(`${target} already exists, and was left as it is.`);
  const partial = `${target}.partial`;
  try {
    mkdirSync(dirname(target), { recursive: true });
    copyDatabase(source, partial);
    verifyBackup(partial);
    putInPlace(partial, target);
  } catch (error) {
    if (existsSync(partial)) removeDatabase(partial);
    throw explained(error, /malformed|not a database/.test(messageOf(error)) ? dataDir : dirname(target));
  }
}

/** Moves the database out of the way under a name of its own. Null if there was none. */
export function setAside(dataDir: string, stamp: string): string | null {
  const current = join(dataDir, DATABASE_FILE);
  let kept = join(dataDir, `before-restore-${stamp}.db`);
  for (let again = 2; existsSync(kept); again++) kept = join(dataDir, `before-restore-${stamp}-${again}.db`);
  const existed = existsSync(current);
  for (const suffix of DATABASE_SUFFIXES) if (existsSync(current + suffix)) renameSync(current + suffix, kept + suffix);
  return existed ? kept : null;
}
