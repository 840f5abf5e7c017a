// Queries that compare a restored database with the one it replaces.
import type { Instant } from '../../core/clock.ts';
import type { Order } from '../../core/model/orders.ts';
import { type Database, LINEAGE } from '../database.ts';
import { Orders } from '../ledger/orders.ts';
import { Meta } from '../meta.ts';
import { Outbox } from '../notices/outbox.ts';

/** Whether both come from one installation. A new one, started before somebody thought of the backup, knows nothing. */
export function areRelated(restored: Database, replaced: Database): boolean {
  const [ours, theirs] = [restored, replaced].map((db) => new Meta(db).get<string | null>(LINEAGE, null));
  if (ours && theirs) return ours === theirs;
  // Earlier releases stored no lineage, but the ledger's first event never changes.
  const [first, other] = [restored, replaced].map((db) =>
    db.value<string>('SELECT doc FROM events ORDER BY id LIMIT 1'),
  );
  return first === undefined ? other !== undefined : first === other;
}

const countersOf = (db: Database): [key: string, last: number][] =>
  db.tuples("SELECT key, CAST(value AS INTEGER) FROM meta WHERE key GLOB 'number:*'");

/** No series of document numbers goes back. */
export function carryCounters(restored: Database, replaced: Database): void {
  const meta = new Meta(restored);
  for (const [key, last] of countersOf(replaced)) meta.set(key, Math.max(last, meta.get(key, 0)));
}

/** Moves every series on by `gap`, among them the `expected` ones that had not begun when the backup was made. */
export function skipNumbers(db: Database, expected: readonly string[], gap: number): void {
  const meta = new Meta(db);
  const keys = new Set([...countersOf(db).map(([key]) => key), ...expected.map((series) => `number:${series}`)]);
  for (const key of keys) meta.set(key, meta.get(key, 0) + gap);
}

/** Notices that have gone out or been dropped since stay so, and suppliers' links that were withdrawn stay withdrawn. */
export function carryNotices(restored: Database, replaced: Database): void {
  const outbox = new Outbox(restored);
  const laterOutbox = new Outbox(replaced);
  for (const notice of outbox.queued()) {
    const later = laterOutbox.get(notice.id);
    if (later?.uid === notice.uid && later.state !== 'queued') outbox.save(later);
  }
  for (const [hash] of restored.tuples<[string]>('SELECT hash FROM order_links')) {
    if (!replaced.get('SELECT 1 FROM order_links WHERE hash = ?', hash))
      restored.run('DELETE FROM order_links WHERE hash = ?', hash);
  }
}

/** Each calendar feed keeps the address that it had last, or stays revoked. */
export function carryCalendarFeeds(restored: Database, replaced: Database): void {
  new Meta(restored).set('calendar-feeds', new Meta(replaced).get('calendar-feeds', []));
}

/** How many entries of the audit trail are later than the backup's last. */
export function eventsSince(restored: Database, replaced: Database): number {
  const last = restored.value<number>('SELECT max(id) FROM events') ?? 0;
  return replaced.value<number>('SELECT count(*) FROM events WHERE id > ?', last) ?? 0;
}

const identitiesOf = (db: Database): [id: number, identity: string][] =>
  db.tuples("SELECT id, number || '@' || createdAt FROM orders ORDER BY id");

/** The replaced database's orders: those that the backup lacks, and the later state of those that it has open. */
export function laterOrders(restored: Database, replaced: Database): { lost: Order[]; since: Map<string, Order> } {
  const known = new Set(identitiesOf(restored).map(([, identity]) => identity));
  const open = new Set(openOrders(restored).map(({ number, createdAt }) => `${number}@${createdAt}`));
  const orders = new Orders(replaced);
  const chosen = (wanted: (identity: string) => boolean): Order[] =>
    identitiesOf(replaced).flatMap(([id, identity]) => (wanted(identity) ? (orders.get(id) ?? []) : []));
  return {
    lost: chosen((identity) => !known.has(identity)),
    since: new Map(chosen((identity) => open.has(identity)).map((order) => [order.number, order])),
  };
}

export function openOrders(db: Database): Order[] {
  const orders = new Orders(db);
  return db.tuples<[number]>('SELECT id FROM orders WHERE closedAt IS NULL').flatMap(([id]) => orders.get(id) ?? []);
}

export const lastOrderId = (db: Database): number => db.value<number>('SELECT max(id) FROM orders') ?? 0;

/** About when a backup was made: the last thing that it saw happen. */
export function lastActivity(db: Database): Instant | undefined {
  return db.value<Instant>(
    `SELECT max(time) FROM (SELECT * FROM (SELECT time FROM events ORDER BY id DESC LIMIT 1)
     UNION ALL SELECT * FROM (SELECT received FROM readings ORDER BY id DESC LIMIT 1))`,
  );
}
