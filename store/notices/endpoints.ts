import type { Instant } from '../../core/clock.ts';
import type { Webhook } from '../../core/config/webhook.ts';
import { digest } from '../../core/secrets.ts';
import type { Database } from '../database.ts';

/** A hash, since an address may hold a secret of its own. A new address or a new secret makes a new endpoint. */
export const endpointKey = ({ url, secret }: Webhook): string => digest(`${url} ${secret}`);

/** What webhooks' receivers have asked for: to be left alone until a time, or, with no time, for good. */
export class Endpoints {
  constructor(private readonly db: Database) {}

  isGone(webhook: Webhook): boolean {
    const sql = 'SELECT 1 FROM endpoints WHERE key = ? AND waitUntil IS NULL';
    return this.db.get(sql, endpointKey(webhook)) !== undefined;
  }

  /** A wait that was asked for before the clock was put back no longer holds. */
  waitUntil(webhook: Webhook, now: Instant): Instant | undefined {
    const sql = 'SELECT waitUntil FROM endpoints WHERE key = ? AND askedAt <= ? AND waitUntil > ?';
    return this.db.value(sql, endpointKey(webhook), now, now);
  }

  leaveAlone(webhook: Webhook, now: Instant, until: Instant | null): void {
    this.db.run('INSERT OR REPLACE INTO endpoints VALUES (?, ?, ?)', endpointKey(webhook), now, until);
  }

  /** Forgets those that left the config, so that one that is put back is tried again. Returns their keys. */
  keepOnly(webhooks: Webhook[]): string[] {
    const kept = new Set(webhooks.map(endpointKey));
    const known = this.db.tuples<[string]>('SELECT key FROM endpoints').map(([key]) => key);
    const removed = known.filter((key) => !kept.has(key));
    for (const key of removed) this.db.run('DELETE FROM endpoints WHERE key = ?', key);
    return removed;
  }
}
