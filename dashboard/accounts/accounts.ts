import type { Instant } from '../../core/clock.ts';
import { conflict, found, invalid } from '../../core/errors.ts';
import { digest, newToken } from '../../core/secrets.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger.ts';
import * as say from '../phrases.ts';
import { hashPassword } from './passwords.ts';
import type { Role } from './roles.ts';

export interface Account {
  name: string;
  role: Role;
  supplier: string | null;
  createdAt: Instant;
}

export interface Grant {
  name: string;
  role: Role;
  supplier?: string | null | undefined;
}

export const SHORTEST_PASSWORD = 10;

/** Users and API tokens. Only hashes of their secrets are kept, and every change is in the audit trail. */
export class Accounts {
  constructor(private readonly context: Context) {}

  users(): Account[] {
    return this.context.db.all('SELECT name, role, supplier, createdAt FROM users ORDER BY name');
  }

  tokens(): (Account & { vessels: string[] | null })[] {
    const rows = this.context.db.all<Account & { vessels: string }>(
      'SELECT name, role, supplier, vessels, createdAt FROM tokens ORDER BY name',
    );
    return rows.map((row) => ({ ...row, vessels: JSON.parse(row.vessels) }));
  }

  async addUser(grant: Grant, password: string, actor: string, onlyIfFirst = false): Promise<void> {
    const { db, clock, ledger } = this.context;
    const { name, role } = grant;
    const hash = await this.hash(password);
    db.transaction(() => {
      this.checkName(name, this.users());
      if (onlyIfFirst && this.users().length > 0) throw conflict(say.alreadyDone());
      db.run(
        'INSERT INTO users (name, role, supplier, passwordHash, createdAt) VALUES (?, ?, ?, ?, ?)',
        name,
        role,
        this.supplierOf(grant),
        hash,
        clock.now(),
      );
      ledger.record(actor, `user:${name}`, 'user-added', say.userAdded({ name, role }));
    });
  }

  setRole(grant: Grant, actor: string): void {
    const { db, ledger } = this.context;
    db.transaction(() => {
      const { name } = this.user(grant.name);
      if (grant.role !== 'admin') this.keepAnAdmin(name);
      db.run('UPDATE users SET role = ?, supplier = ? WHERE name = ?', grant.role, this.supplierOf(grant), name);
      ledger.record(actor, `user:${name}`, 'role-changed', say.roleChanged({ name, role: grant.role }));
    });
  }

  /** Also signs the user out everywhere. */
  async setPassword(given: string, password: string, actor: string): Promise<void> {
    const { db, ledger } = this.context;
    const hash = await this.hash(password);
    db.transaction(() => {
      const { name } = this.user(given);
      db.run('UPDATE users SET passwordHash = ? WHERE name = ?', hash, name);
      db.run('DELETE FROM logins WHERE user = ?', name);
      ledger.record(actor, `user:${name}`, 'password-changed', say.passwordChanged({ name }));
    });
  }

  removeUser(given: string, actor: string): void {
    const { db, ledger } = this.context;
    db.transaction(() => {
      const { name } = this.user(given);
      this.keepAnAdmin(name);
      db.run('DELETE FROM users WHERE name = ?', name);
      db.run('DELETE FROM logins WHERE user = ?', name);
      ledger.record(actor, `user:${name}`, 'user-removed', say.userRemoved({ name }));
    });
  }

  /** Returns the secret, which cannot be shown again. */
  addToken(grant: Grant & { vessels?: string[] | undefined }, actor: string): string {
    const { db, clock, ledger, config } = this.context;
    const { name, role, vessels } = grant;
    const secret = `sw_${newToken()}`;
    db.transaction(() => {
      this.checkName(name, this.tokens());
      for (const vessel of vessels ?? []) found(config.vessels.get(vessel), vessel);
      db.run(
        'INSERT INTO tokens (name, role, supplier, vessels, hash, createdAt) VALUES (?, ?, ?, ?, ?, ?)',
        name,
        role,
        this.supplierOf(grant),
        JSON.stringify(vessels?.length ? vessels : null),
        digest(secret),
        clock.now(),
      );
      ledger.record(actor, `token:${name}`, 'token-added', say.tokenAdded({ name, role }));
    });
    return secret;
  }

  removeToken(name: string, actor: string): void {
    const { db, ledger } = this.context;
    db.transaction(() => {
      found(db.run('DELETE FROM tokens WHERE name = ?', name).changes || null, name);
      ledger.record(actor, `token:${name}`, 'token-removed', say.tokenRemoved({ name }));
    });
  }

  private user(name: string): Account {
    return found(this.context.db.get<Account>('SELECT name, role FROM users WHERE name = ?', name), name);
  }

  private hash(password: string): Promise<string> {
    if (password.length < SHORTEST_PASSWORD) throw invalid(say.shortPassword({ count: SHORTEST_PASSWORD }));
    return hashPassword(password);
  }

  private checkName(name: string, existing: readonly Account[]): void {
    if (!/^[\p{L}\p{N}]([\p{L}\p{N} ._@-]{0,62}[\p{L}\p{N}])?$/u.test(name)) throw invalid(say.badName());
    if (
      [SYSTEM, ...existing.map((account) => account.name)].some((taken) => taken.toLowerCase() === name.toLowerCase())
    )
      throw conflict(say.nameTaken({ name }));
  }

  private supplierOf({ role, supplier }: Grant): string | null {
    const { suppliers } = this.context.config;
    if (role !== 'supplier') return null;
    if (!supplier || !suppliers.has(supplier))
      throw invalid(say.needsSupplier({ known: [...suppliers.keys()].join(', ') || '—' }));
    return supplier;
  }

  private keepAnAdmin(name: string): void {
    const admins = this.users().filter((user) => user.role === 'admin');
    if (admins.length === 1 && admins[0]?.name === name) throw conflict(say.lastAdmin());
  }
}
