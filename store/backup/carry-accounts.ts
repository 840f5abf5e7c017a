import type { Database, Parameter } from '../database.ts';
import { Meta } from '../meta.ts';

/** Everything that says who may come in, with what rights, and where their alerts go. */
const ACCOUNT_TABLES = ['users', 'tokens', 'logins', 'devices'];
/** The calendar feeds' secrets, and the key that every push subscription is tied to. */
const ACCOUNT_KEYS = ['calendar-feeds', 'vapidKeys'];

const namesIn = (db: Database): string[] =>
  db.tuples<[string]>("SELECT name FROM users UNION ALL SELECT 'token:' || name FROM tokens").map(([name]) => name);

/**
 * Gives a restored backup the accounts of the database that it replaces, so that what was revoked or changed since
 * stays so. Both must be of the newest format. Returns the users and tokens of the backup that no longer exist.
 */
export function carryAccounts(restored: Database, replaced: Database): string[] {
  const current = new Set(namesIn(replaced));
  const revoked = namesIn(restored).filter((name) => !current.has(name));
  for (const table of ACCOUNT_TABLES) {
    restored.run(`DELETE FROM ${table}`);
    for (const row of replaced.tuples<Parameter[]>(`SELECT * FROM ${table}`))
      restored.run(`INSERT INTO ${table} VALUES (${row.map(() => '?').join(', ')})`, ...row);
  }
  const kept = new Meta(replaced);
  for (const key of ACCOUNT_KEYS) {
    const value = kept.get<unknown>(key, null);
    if (value !== null) new Meta(restored).set(key, value);
  }
  return revoked;
}
