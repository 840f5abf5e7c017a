import type { Instant } from '../../core/clock.ts';
import { type Account, type Contact, NO_CONTACT, type User } from '../../core/model/people.ts';
import type { Database } from '../database.ts';

type Row = Omit<Account, 'limits'> & { limits: string | null; contact: string | null };

const SELECT = 'SELECT name, role, supplier, limits, contact, createdAt FROM users';

const userOf = (row: Row): User => ({
  ...row,
  limits: JSON.parse(row.limits ?? 'null'),
  contact: { ...NO_CONTACT, ...JSON.parse(row.contact ?? '{}') },
});

/** People who sign in. A name matches whatever its case. */
export class Users {
  constructor(private readonly db: Database) {}

  all(): User[] {
    return this.db.all<Row>(`${SELECT} ORDER BY name`).map(userOf);
  }

  named(name: string): User | undefined {
    const row = this.db.get<Row>(`${SELECT} WHERE name = ?`, name);
    return row && userOf(row);
  }

  anyExist(): boolean {
    return this.db.get('SELECT 1 FROM users') !== undefined;
  }

  add({ name, role, supplier, limits, createdAt }: Account, passwordHash: string): void {
    const sql = 'INSERT INTO users (name, role, supplier, limits, passwordHash, createdAt) VALUES (?, ?, ?, ?, ?, ?)';
    this.db.run(sql, name, role, supplier, JSON.stringify(limits), passwordHash, createdAt);
  }

  setRights({ name, role, supplier, limits }: Omit<Account, 'createdAt'>): void {
    const sql = 'UPDATE users SET role = ?, supplier = ?, limits = ? WHERE name = ?';
    this.db.run(sql, role, supplier, JSON.stringify(limits), name);
  }

  setContact(name: string, contact: Contact): void {
    this.db.run('UPDATE users SET contact = ? WHERE name = ?', JSON.stringify(contact), name);
  }

  passwordHash(name: string): string | undefined {
    return this.db.value('SELECT passwordHash FROM users WHERE name = ?', name);
  }

  setPasswordHash(name: string, hash: string): void {
    this.db.run('UPDATE users SET passwordHash = ? WHERE name = ?', hash, name);
  }

  /** When the user's last morning digest was drawn up; for one who has had none, when the account was made. */
  digestedAt(name: string): Instant {
    return this.db.value('SELECT coalesce(digestedAt, createdAt) FROM users WHERE name = ?', name) ?? 0;
  }

  setDigestedAt(name: string, time: Instant): void {
    this.db.run('UPDATE users SET digestedAt = ? WHERE name = ?', time, name);
  }

  remove(name: string): void {
    this.db.run('DELETE FROM users WHERE name = ?', name);
  }
}
