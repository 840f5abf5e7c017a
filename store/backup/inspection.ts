// Looks at a database without changing it, also while a service is running on it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Instant } from '../../core/clock.ts';
import { invalid } from '../../core/errors.ts';
import { Database, refuseDamaged, refuseUnreadable } from '../database.ts';
import { DATABASE_FILE, explained, LOCK_FILE, wasUsed } from '../folder.ts';
import * as say from '../phrases.ts';

/** Undefined where there is no database yet. */
function reading<T>(dataDir: string, read: (db: Database) => T): T | undefined {
  const file = join(dataDir, DATABASE_FILE);
  if (!existsSync(file) || refuseUnreadable(file) === 0) return undefined;
  const db = new Database(file, { readOnly: true });
  try {
    return read(db);
  } catch (error) {
    throw explained(error, dataDir);
  } finally {
    db.close();
  }
}

/** True for a sound database and false for a folder that was never used; anything else is refused. */
export function hasSoundDatabase(dataDir: string): boolean {
  const sound = reading(dataDir, (db) => {
    refuseDamaged(db, dataDir);
    return true;
  });
  if (!sound && (wasUsed(dataDir) || existsSync(join(dataDir, LOCK_FILE))))
    throw invalid(say.databaseGone({ folder: dataDir }));
  return sound ?? false;
}

/** When the last reading came; 0 if none did, or if the database cannot tell, which `hasSoundDatabase` explains. */
export function lastArrival(dataDir: string): Instant {
  try {
    return reading(dataDir, (db) => db.value<Instant>('SELECT received FROM readings ORDER BY id DESC LIMIT 1')) ?? 0;
  } catch {
    return 0;
  }
}
