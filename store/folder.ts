// What the data folder says about itself, and its faults in words.
import { existsSync, writeFileSync } from 'node:fs';
import { statfs } from 'node:fs/promises';
import { join } from 'node:path';
import { invalid, messageOf, Refusal } from '../core/errors.ts';
import * as say from './phrases.ts';

export const DATABASE_FILE = 'silowatch.db';
export const LOCK_FILE = 'lock';
export const USED_MARK = 'in-use';

export const wasUsed = (dataDir: string): boolean => existsSync(join(dataDir, USED_MARK));

export function markUsed(dataDir: string): void {
  if (wasUsed(dataDir)) return;
  const note = `While this file is here, silowatch will not start without its ${DATABASE_FILE}.\n`;
  writeFileSync(join(dataDir, USED_MARK), note);
}

/** Earlier releases left no mark, but they left their lock file. Call it before taking the lock. */
export function markIfEverLocked(dataDir: string): void {
  if (existsSync(join(dataDir, LOCK_FILE))) markUsed(dataDir);
}

export async function freeMegabytes(folder: string): Promise<number> {
  const { bavail, bsize } = await statfs(folder);
  return Math.floor((bavail * bsize) / 2 ** 20);
}

/** A fault of SQLite or the file system as a sentence that says what to do. Any other error is returned as it is. */
export function explained(error: unknown, folder: string): unknown {
  if (error instanceof Refusal) return error;
  const cause = messageOf(error);
  if (/disk image is malformed|malformed database schema|not a database|database.*corrupt/i.test(cause))
    return invalid(say.damaged({ folder, cause }));
  if (/readonly database|unable to open database|\b(EACCES|EPERM|EROFS|ENOTDIR|EEXIST)\b/i.test(cause))
    return invalid(say.notWritable({ folder, cause }));
  if (/disk is full|disk I\/O|\b(ENOSPC|EDQUOT|EIO)\b/i.test(cause))
    return new Refusal('unavailable', say.diskTrouble({ folder, cause }));
  return error;
}
