import { conflict, found, invalidField } from '../../core/errors.ts';
import type { Limits } from '../../core/model/limits.ts';
import type { Account, Token, User } from '../../core/model/people.ts';
import { digest, newToken } from '../../core/secrets.ts';
import { CalendarFeeds } from '../../store/accounts/calendar-feeds.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import { type ContactChange, changeContact } from './contacts.ts';
import { type Grant, rightsOf } from './grants.ts';
import { hashPassword } from './passwords.ts';
import * as say from './phrases.ts';

export interface UserChange extends Partial<Omit<Grant, 'name'>> {
  password?: string | undefined;
  contact?: ContactChange | undefined;
}

export const SHORTEST_PASSWORD = 10;

function hashOf(password: string): Promise<string> {
  if (password.length < SHORTEST_PASSWORD)
    throw invalidField('password', say.shortPassword({ count: SHORTEST_PASSWORD }));
  return hashPassword(password);
}

function checkName(name: string, existing: readonly Account[]): void {
  if (!/^[\p{L}\p{N}]([\p{L}\p{N} ._@-]{0,62}[\p{L}\p{N}])?$/u.test(name)) throw invalidField('name', say.badName());
  const taken = [SYSTEM, ...existing.map((account) => account.name)];
  if (taken.some((other) => other.toLowerCase() === name.toLowerCase())) throw conflict(say.nameTaken({ name }));
}

/** Users and API tokens. Only hashes of their secrets are kept, and every change is in the audit trail. */
export class Accounts {
  constructor(private readonly context: Context) {}

  users(): User[] {
    return this.context.users.all();
  }

  tokens(): Token[] {
    return this.context.tokens.all();
  }

  async addUser(
    grant: Grant & Pick<UserChange, 'contact'>,
    password: string,
    actor: string,
    onlyIfFirst = false,
  ): Promise<void> {
    const { db, users, clock, ledger, config } = this.context;
    const { name, role, contact } = grant;
    const hash = await hashOf(password);
    db.transaction(() => {
      checkName(name, this.users());
      if (onlyIfFirst && users.anyExist()) throw conflict(say.alreadySetUp());
      const rights = rightsOf(config, grant);
      users.add({ ...rights, createdAt: clock.now() }, hash);
      ledger.record(actor, `user:${name}`, 'user-added', say.userAdded({ name, role }));
      if (rights.limits) this.recordLimits('user', name, rights.limits, actor);
      if (contact) changeContact(this.context, this.user(name), contact, actor);
    });
  }

  /** Changes what is given, all of it or none. A new password signs the user out everywhere. */
  async changeUser(given: string, change: UserChange, actor: string): Promise<void> {
    const { db, users, ledger } = this.context;
    const hash = change.password === undefined ? null : await hashOf(change.password);
    db.transaction(() => {
      const user = this.user(given);
      const { name } = user;
      if (change.role || change.supplier || change.limits !== undefined) this.changeRights(user, change, actor);
      if (change.contact) changeContact(this.context, this.user(name), change.contact, actor);
      if (hash === null) return;
      users.setPasswordHash(name, hash);
      this.endSecretsOf(name);
      ledger.record(actor, `user:${name}`, 'password-changed', say.passwordChanged({ name }));
    });
  }

  removeUser(given: string, actor: string): void {
    const { db, users, devices, ledger } = this.context;
    db.transaction(() => {
      const { name } = this.user(given);
      this.keepAnAdmin(name);
      users.remove(name);
      this.endSecretsOf(name);
      devices.removeOfUser(name);
      ledger.record(actor, `user:${name}`, 'user-removed', say.userRemoved({ name }));
    });
  }

  /** Returns the secret, which cannot be shown again. */
  addToken(grant: Grant & { vessels?: string[] | undefined }, actor: string): string {
    const { db, tokens, clock, ledger, config } = this.context;
    const { name, role, vessels = [] } = grant;
    const secret = `sw_${newToken()}`;
    db.transaction(() => {
      checkName(name, this.tokens());
      for (const vessel of vessels) found(config.vessels.get(vessel), vessel);
      const rights = rightsOf(config, grant);
      tokens.add({ ...rights, vessels: vessels.length > 0 ? vessels : null, createdAt: clock.now() }, digest(secret));
      ledger.record(actor, `token:${name}`, 'token-added', say.tokenAdded({ name, role }));
      if (rights.limits) this.recordLimits('token', name, rights.limits, actor);
    });
    return secret;
  }

  removeToken(given: string, actor: string): void {
    const { db, tokens, ledger } = this.context;
    db.transaction(() => {
      const name = found(tokens.remove(given), given);
      this.endSecretsOf(`token:${name}`);
      ledger.record(actor, `token:${name}`, 'token-removed', say.tokenRemoved({ name }));
    });
  }

  private user(name: string): User {
    return found(this.context.users.named(name), name);
  }

  /** Otherwise they would outlive a stolen password, or come back with a new account of the same name. */
  private endSecretsOf(name: string): void {
    this.context.signIns.removeOfUser(name);
    new CalendarFeeds(this.context.meta).revoke(name);
  }

  private changeRights(user: User, change: UserChange, actor: string): void {
    const { users, ledger, config } = this.context;
    const { name } = user;
    const { role = user.role, supplier = role === 'supplier' ? user.supplier : null, limits } = change;
    const rights = rightsOf(config, { name, role, supplier, limits }, user.limits);
    if (role !== 'admin') this.keepAnAdmin(name);
    users.setRights(rights);
    if (role !== user.role || rights.supplier !== user.supplier)
      ledger.record(actor, `user:${name}`, 'role-changed', say.roleChanged({ name, role }));
    if (JSON.stringify(rights.limits) === JSON.stringify(user.limits)) return;
    this.recordLimits('user', name, rights.limits, actor);
    // Sites chosen under the old limits might leave the user hearing of none of the new ones.
    users.setContact(name, { ...user.contact, sites: [] });
  }

  private recordLimits(kind: 'user' | 'token', name: string, limits: Limits | null, actor: string): void {
    const text = limits
      ? say.limited({ name, to: [...limits.sites, ...limits.contracts].join(', ') })
      : say.unlimited({ name });
    this.context.ledger.record(actor, `${kind}:${name}`, 'limits-changed', text, { detail: limits });
  }

  private keepAnAdmin(name: string): void {
    const admins = this.users().filter((user) => user.role === 'admin');
    if (admins.length === 1 && admins[0]?.name === name) throw conflict(say.lastAdmin());
  }
}
