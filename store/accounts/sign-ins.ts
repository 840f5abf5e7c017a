import type { Instant } from '../../core/clock.ts';
import type { Database } from '../database.ts';

/** One made with a token holds the token's hash, and ends when the token does. */
export interface SignIn {
  user: string | null;
  tokenHash: string | null;
}

/** The browsers that are signed in, by the hash of their cookie. */
export class SignIns {
  constructor(private readonly db: Database) {}

  current(hash: string, now: Instant): SignIn | undefined {
    return this.db.get('SELECT user, tokenHash FROM logins WHERE hash = ? AND expires > ?', hash, now);
  }

  add(hash: string, { user, tokenHash }: SignIn, expires: Instant): void {
    this.db.run('INSERT INTO logins VALUES (?, ?, ?, ?)', hash, user, tokenHash, expires);
  }

  remove(hash: string): void {
    this.db.run('DELETE FROM logins WHERE hash = ?', hash);
  }

  removeOfUser(name: string): void {
    this.db.run('DELETE FROM logins WHERE user = ?', name);
  }

  removeExpired(now: Instant): void {
    this.db.run('DELETE FROM logins WHERE expires < ?', now);
  }
}
