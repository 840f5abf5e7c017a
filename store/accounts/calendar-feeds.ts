import { digest, newToken } from '../../core/secrets.ts';
import type { Meta } from '../meta.ts';

const KEY = 'calendar-feeds';

interface Feed {
  /** The user or token whose plan it shows. */
  owner: string;
  hash: string;
}

/** The secret addresses of calendar feeds, one for each user or token. Only a secret's hash is kept. */
export class CalendarFeeds {
  constructor(private readonly meta: Meta) {}

  /** Makes a new secret, which ends the owner's former one. */
  renew(owner: string): string {
    const secret = newToken();
    this.meta.set(KEY, [...this.othersThan(owner), { owner, hash: digest(secret) }]);
    return secret;
  }

  revoke(owner: string): void {
    this.meta.set(KEY, this.othersThan(owner));
  }

  has(owner: string): boolean {
    return this.all().some((feed) => feed.owner === owner);
  }

  ownerOf(secret: string): string | undefined {
    const hash = digest(secret);
    return this.all().find((feed) => feed.hash === hash)?.owner;
  }

  private all(): Feed[] {
    return this.meta.get<Feed[]>(KEY, []);
  }

  private othersThan(owner: string): Feed[] {
    return this.all().filter((feed) => feed.owner !== owner);
  }
}
