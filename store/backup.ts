import {
  chmodSync,
  closeSync,
  copyFileSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { conflict, invalid, messageOf } from '../core/errors.ts';
import { DATABASE_FILE, Database, refuseUnreadable } from './database.ts';
import { lockFolder } from './lock.ts';

function verify(file: string): void {
  refuseUnreadable(file);
  const copy = new Database(file, { readOnly: true });
  try {
    const verdict =
      copy.version > 0 && copy.get("SELECT 1 FROM sqlite_schema WHERE name = 'level_states'")
        ? copy.value<string>('PRAGMA integrity_check')
        : 'it is not a silowatch database';
    if (verdict !== 'ok') throw new Error(verdict);
  } catch (error) {
    throw invalid(`${file} cannot be used: ${messageOf(error)}`);
  } finally {
    copy.close();
  }
}

/** The file only gets its name once it is whole and on disk. */
function putInPlace(partial: string, target: string): void {
  chmodSync(partial, 0o600);
  const handle = openSync(partial, 'r+');
  fsyncSync(handle);
  closeSync(handle);
  renameSync(partial, target);
}

/** Writes a consistent copy of the database, also while the service is writing to it. */
export function backUp(dataDir: string, target: string): void {
  const source = join(dataDir, DATABASE_FILE);
  if (!existsSync(source)) throw invalid(`There is nothing to back up in ${dataDir}.`);
  if (existsSync(target)) throw conflict(`${target} already exists, and was left as it is.`);
  const partial = `${target}.partial`;
  mkdirSync(dirname(target), { recursive: true });
  rmSync(partial, { force: true });
  const db = new Database(source, { readOnly: true });
  try {
    db.run('VACUUM INTO ?', partial);
    verify(partial);
    putInPlace(partial, target);
  } finally {
    db.close();
    rmSync(partial, { force: true });
  }
}

/** Returns where the database that was there has been moved to, if there was one. */
export function restore(backup: string, dataDir: string, stamp: string): string | null {
  if (!existsSync(backup)) throw invalid(`${backup}: no such file`);
  verify(backup);
  const lock = lockFolder(dataDir);
  try {
    const target = join(dataDir, DATABASE_FILE);
    const kept = existsSync(target) ? join(dataDir, `before-restore-${stamp}.db`) : null;
    copyFileSync(backup, `${target}.partial`);
    for (const suffix of ['', '-wal', '-shm']) {
      if (kept && existsSync(target + suffix)) renameSync(target + suffix, kept + suffix);
      else rmSync(target + suffix, { force: true });
    }
    putInPlace(`${target}.partial`, target);
    return kept;
  } finally {
    lock.release();
  }
}
