import type { Clock, Instant } from '../core/clock.ts';
import { FailureLimiter } from '../core/failures.ts';
import { phrase, type Text } from '../core/text.ts';
import type { Access, Rights } from './access.ts';

/** Never holds a password. */
export interface RefusedLogin {
  /** Of the latest attempt. */
  time: Instant;
  /** Empty for a client that gave none. */
  username: string;
  address: string;
  count: number;
  reason: Text;
}

export interface LoginRefusal {
  /** The CONNACK's return code in MQTT 3.1.1, which aedes turns into MQTT 5's reason code. */
  returnCode: number;
  /** For the log. */
  complaint: string;
}

const BAD_CREDENTIALS = 4;
const NOT_AUTHORISED = 5;
const MOST_LISTED = 20;
const LONGEST_NAME = 100;

const noName = phrase('it gave no user name', 'no indicó ningún usuario', 'no ha indicat cap usuari');
const unknownName = phrase('there is no such user', 'ese usuario no existe', 'aquest usuari no existeix');
const wrongPassword = phrase('the password is wrong', 'la contraseña no es correcta', 'la contrasenya no és correcta');

/** Checks the logins of MQTT clients, limits guessing, and remembers the latest refusals for whoever sets a sensor up. */
export class Logins {
  private readonly failures: FailureLimiter;
  private readonly refusals = new Map<string, RefusedLogin>();

  constructor(
    failedPerMinute: number,
    private readonly clock: Clock,
  ) {
    this.failures = new FailureLimiter(failedPerMinute);
  }

  /** The newest first. One disappears when that user signs in from that address. */
  get refused(): RefusedLogin[] {
    return [...this.refusals.values()].reverse();
  }

  check(access: Access, address: string, username = '', password?: Buffer): Rights | LoginRefusal {
    // Counted per user too, so that one misconfigured sensor does not lock out the others behind its router.
    const key = `${address} ${username}`;
    const blocked = this.failures.blocked(key);
    const rights = blocked ? undefined : access.signIn(username, password);
    if (rights) {
      this.refusals.delete(key);
      return rights;
    }
    this.remember(
      key,
      address,
      username,
      username === '' ? noName : access.knows(username) ? wrongPassword : unknownName,
    );
    if (blocked) return { returnCode: NOT_AUTHORISED, complaint: 'has failed to sign in too often' };
    this.failures.fail(key);
    return username === ''
      ? { returnCode: NOT_AUTHORISED, complaint: 'gave no user name' }
      : { returnCode: BAD_CREDENTIALS, complaint: 'gave a wrong user name or password' };
  }

  private remember(key: string, address: string, username: string, reason: () => Text): void {
    const count = (this.refusals.get(key)?.count ?? 0) + 1;
    const time = this.clock.now();
    this.refusals.delete(key);
    this.refusals.set(key, { time, username: username.slice(0, LONGEST_NAME), address, count, reason: reason() });
    const [oldest = ''] = this.refusals.keys();
    if (this.refusals.size > MOST_LISTED) this.refusals.delete(oldest);
  }
}
