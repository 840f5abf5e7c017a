import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { systemClock } from '../../core/clock.ts';
import { keeperOn } from '../../core/config/contract-on.ts';
import { Refusal } from '../../core/errors.ts';
import { FailureLimiter } from '../../core/failures.ts';
import type { Account, Token } from '../../core/model/people.ts';
import { digest, newToken, sameSecret } from '../../core/secrets.ts';
import type { Text } from '../../core/text.ts';
import { DAY, dayOf } from '../../core/time.ts';
import { CalendarFeeds } from '../../store/accounts/calendar-feeds.ts';
import type { Context } from '../../store/context.ts';
import * as say from '../phrases.ts';
import { passwordMatches } from './passwords.ts';
import type { Who } from './roles.ts';

export const LOGIN_LIFE = 30 * DAY;
const FAILURES_PER_MINUTE = { name: 5, address: 30 };
const ADMIN_BY_TOKEN: Who = { name: 'token:admin', role: 'admin', supplier: null, vessels: null };

const ADMIN_TOKEN_KEY = 'admin-token';

function whoIsUser({ config, clock }: Context, { name, role, supplier, limits }: Account): Who {
  const who = { name, role, supplier, vessels: null, limits: limits ?? undefined };
  if (role !== 'supplier') return who;
  const today = dayOf(clock.now(), config.timezone);
  const managed = [...config.contracts.values()].filter((contract) => keeperOn(contract, today) === supplier);
  return { ...who, manages: managed.map(({ id }) => id) };
}

const whoIsToken = (context: Context, token: Token): Who => ({
  ...whoIsUser(context, token),
  name: `token:${token.name}`,
  vessels: token.vessels,
});

export const csrfTokenOf = (login: string): string => digest(`csrf ${login}`).slice(0, 32);

/** Turns passwords, tokens and cookies into who is asking. Logins run on real time, whatever the service's clock. */
export class Logins {
  private readonly byName = new FailureLimiter(FAILURES_PER_MINUTE.name);
  private readonly byAddress = new FailureLimiter(FAILURES_PER_MINUTE.address);

  constructor(
    readonly context: Context,
    private readonly adminToken: string | undefined,
  ) {
    // Every admin token has the same name, so what one of them made must end when it is changed.
    const { meta } = context;
    const present = digest(`feed ${adminToken}`);
    const former = meta.get(ADMIN_TOKEN_KEY, present);
    if (former !== present) new CalendarFeeds(meta).revoke(ADMIN_BY_TOKEN.name);
    meta.set(ADMIN_TOKEN_KEY, present);
  }

  get setupFile(): string {
    return join(this.context.config.dataDir, 'setup-code');
  }

  /** Until the first user exists, whoever can read the data folder may create one. Null after that. */
  setupCode(): string | null {
    if (this.context.users.anyExist()) {
      rmSync(this.setupFile, { force: true });
      return null;
    }
    const kept = existsSync(this.setupFile) ? readFileSync(this.setupFile, 'utf8').trim() : '';
    if (kept) return kept;
    const code = newToken();
    writeFileSync(this.setupFile, `${code}\n`, { mode: 0o600 });
    return code;
  }

  byToken(token: string): Who | undefined {
    return this.byTokenHash(digest(token));
  }

  byCookie(login: string): Who | undefined {
    const signIn = this.context.signIns.current(digest(login), systemClock.now());
    if (signIn?.tokenHash) return this.byTokenHash(signIn.tokenHash);
    const user = signIn?.user ? this.context.users.named(signIn.user) : undefined;
    return user && whoIsUser(this.context, user);
  }

  /** Today's rights of a name as the audit trail writes it. Undefined once the account is gone. */
  whoIsNamed(name: string): Who | undefined {
    const { users, tokens } = this.context;
    const user = users.named(name);
    if (user) return whoIsUser(this.context, user);
    const known = [
      ...tokens.all().map((token) => whoIsToken(this.context, token)),
      ...(this.adminToken ? [ADMIN_BY_TOKEN] : []),
    ];
    return known.find((who) => who.name === name);
  }

  /** Counts a wrong guess from this address, and says so or says to wait. */
  refuse(address: string, text: Text): Refusal {
    if (this.byAddress.blocked(address)) return new Refusal('too-many', say.tooManyTries());
    this.byAddress.fail(address);
    return new Refusal('unauthenticated', text);
  }

  async checkPassword(name: string, password: string, address: string): Promise<string> {
    const key = `${address} ${name.toLowerCase()}`;
    if (this.byName.blocked(key) || this.byAddress.blocked(address)) throw new Refusal('too-many', say.tooManyTries());
    // Counted before the slow check, so that guesses sent all at once are limited too.
    this.byName.fail(key);
    const { users } = this.context;
    const user = users.named(name);
    if (!(await passwordMatches(password, users.passwordHash(name))) || !user)
      throw this.refuse(address, say.wrongCredentials());
    this.byName.forgive(key);
    return user.name;
  }

  /** Returns the cookie's value. */
  open(by: { user: string } | { token: string }, address: string): string {
    const { db, signIns, ledger } = this.context;
    const name = 'user' in by ? by.user : this.byToken(by.token)?.name;
    if (!name) throw this.refuse(address, say.wrongCredentials());
    const login = newToken();
    db.transaction(() => {
      const signIn = 'user' in by ? { user: by.user, tokenHash: null } : { user: null, tokenHash: digest(by.token) };
      signIns.removeExpired(systemClock.now());
      signIns.add(digest(login), signIn, systemClock.now() + LOGIN_LIFE);
      ledger.record(name, `user:${name}`, 'signed-in', say.signedIn(), { detail: { address } });
    });
    return login;
  }

  close(login: string): void {
    this.context.signIns.remove(digest(login));
  }

  private byTokenHash(hash: string): Who | undefined {
    if (this.adminToken && sameSecret(hash, digest(this.adminToken))) return ADMIN_BY_TOKEN;
    const token = this.context.tokens.byHash(hash);
    return token && whoIsToken(this.context, token);
  }
}
