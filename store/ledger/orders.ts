import type { Instant } from '../../core/clock.ts';
import type { Limits } from '../../core/model/limits.ts';
import type { Order, OrderOutline, OrderState } from '../../core/model/orders.ts';
import { digest, newToken } from '../../core/secrets.ts';
import { withinLimits } from '../accounts/limits.ts';
import type { Database } from '../database.ts';
import { Documents, type Page } from '../documents.ts';

export interface OrderFilters {
  state?: OrderState | 'open' | 'closed' | undefined;
  vessel?: string | undefined;
  contract?: string | undefined;
  site?: string | undefined;
  supplier?: string | undefined;
  /** Part of the number, or of the name of the vessel, site or supplier. */
  search?: string | undefined;
  /** Only what this supplier has been, or is being, told of. */
  toldTo?: string | undefined;
  limits?: Limits | undefined;
}

type OutlineRow = [
  vessel: string,
  contract: string,
  state: OrderState,
  notifiedAt: Instant | null,
  arrivalAt: Instant | null,
  site: Order['place']['site'],
  supplier: string,
  due: Instant | null,
];

const TOLD_TO = `doc ->> '$.supplier.id' = ? AND (doc ->> 'notifiedAt' IS NOT NULL OR state IN ('awaiting-notice', 'delivered'))`;
const SEARCHED = `concat_ws(char(10), number, doc ->> '$.place.name', doc ->> '$.place.siteName', doc ->> '$.supplier.name')`;
const OPEN_BY_DEADLINE_THEN_NEWEST = "closedAt IS NOT NULL, iif(closedAt IS NULL, doc ->> '$.deadline.due', -id), id";
const LETTER_VARIANTS = ['aàáâäAÀÁÂÄ', 'eèéêëEÈÉÊË', 'iìíîïIÌÍÎÏ', 'oòóôöOÒÓÔÖ', 'uùúûüUÙÚÛÜ', 'nñNÑ', 'cçCÇ'];

/** A GLOB pattern that finds the text whatever its case and accents, which SQLite's LIKE does only for ASCII. */
function containing(text: string): string {
  const classes = [...text].map((character) => {
    const variants = LETTER_VARIANTS.find((letters) => letters.includes(character));
    if (character === ']' || character === '^') return character;
    return `[${variants ?? character.toLowerCase() + character.toUpperCase()}]`;
  });
  return `*${classes.join('')}*`;
}

/** Orders as they stand now; their history is in the ledger. An index allows one open order per vessel. */
export class Orders extends Documents<Order> {
  constructor(db: Database) {
    super(db, 'orders');
  }

  byNumber(number: string): Order | undefined {
    return this.where('number = ?', number)[0];
  }

  openFor(vessel: string): Order | undefined {
    return this.where('vessel = ? AND closedAt IS NULL', vessel)[0];
  }

  openIds(): number[] {
    return this.db
      .all<{ id: number }>('SELECT id FROM orders INDEXED BY one_open_order WHERE closedAt IS NULL')
      .map((row) => row.id);
  }

  vesselsWithOpenOrder(): Set<string> {
    const sql = 'SELECT json_group_array(vessel) FROM orders INDEXED BY one_open_order WHERE closedAt IS NULL';
    return new Set(JSON.parse(this.db.value<string>(sql) ?? '[]'));
  }

  /** The open orders of all vessels, by vessel. */
  openOutlines(): Map<string, OrderOutline> {
    const sql = `SELECT json_group_array(json_extract(doc, '$.vessel', '$.contract', '$.state', '$.notifiedAt',
        '$.arrivalAt', '$.place.site', '$.supplier.id', '$.deadline.due'))
      FROM orders INDEXED BY one_open_order WHERE closedAt IS NULL AND vessel IS NOT NULL`;
    const rows: OutlineRow[] = JSON.parse(this.db.value<string>(sql) ?? '[]');
    return new Map(
      rows.map(([vessel, contract, state, notifiedAt, arrivalAt, site, id, due]) => {
        const deadline = due === null ? null : { due };
        return [vessel, { contract, state, notifiedAt, arrivalAt, place: { site }, supplier: { id }, deadline }];
      }),
    );
  }

  /** The vessel's last two orders to have ended, newest first, leaving out those that were withdrawn as needless. */
  lastEnded(vessel: string): Order[] {
    const wasNeedless = "state = 'cancelled' AND doc ->> '$.cancellation.cause' IS 'unneeded'";
    return this.where(
      `vessel = ? AND closedAt IS NOT NULL AND NOT (${wasNeedless}) ORDER BY closedAt DESC, id DESC LIMIT 2`,
      vessel,
    );
  }

  /** Those that were open at some time from `since` on, oldest first. */
  ofVessel(vessel: string, since: Instant = 0): Order[] {
    return this.where('vessel = ? AND (closedAt IS NULL OR closedAt >= ?) ORDER BY id', vessel, since);
  }

  latest(limit: number): Order[] {
    return this.where('1 ORDER BY id DESC LIMIT ?', limit);
  }

  /** The latest order placed instead of this one. */
  successorOf({ contract, vessel, id, number }: Order): Order | undefined {
    const siblings = vessel === null ? 'contract = ?' : 'vessel = ?';
    const condition = `${siblings} AND id > ? AND doc ->> 'replaces' = ? ORDER BY id DESC LIMIT 1`;
    return this.where(condition, vessel ?? contract, id, number)[0];
  }

  approvedOpenOf(contract: string): Order[] {
    return this.where("contract = ? AND closedAt IS NULL AND state != 'awaiting-approval'", contract);
  }

  placedAt(id: number): Instant | undefined {
    return this.db.value<Instant>('SELECT createdAt FROM orders WHERE id = ?', id);
  }

  /** What the service report counts of the orders of a span. Thousands take long to read whole. */
  outcomesBetween(
    contract: string,
    from: Instant,
    to: Instant,
  ): Pick<Order, 'kind' | 'state' | 'automatic' | 'verdict'>[] {
    const sql = `SELECT json_group_array(json_extract(doc, '$.kind', '$.state', '$.automatic', '$.verdict'))
      FROM orders WHERE contract = ? AND createdAt >= ? AND createdAt < ?`;
    const rows: [Order['kind'], Order['state'], boolean, Order['verdict']][] = JSON.parse(
      this.db.value<string>(sql, contract, from, to) ?? '[]',
    );
    return rows.map(([kind, state, automatic, verdict]) => ({ kind, state, automatic, verdict }));
  }

  placedBetween(contract: string, from: Instant, to: Instant): Order[] {
    return this.where('contract = ? AND createdAt >= ? AND createdAt < ? ORDER BY id', contract, from, to);
  }

  /** The contract's orders that were late at some time after `since`, or have a delay penalty for such a time. */
  lateSince(contract: string, since: Instant): Order[] {
    const condition = `contract = ?1 AND (
      ((closedAt IS NULL OR closedAt > ?2) AND doc ->> '$.verdict.code' = 'late' AND doc ->> '$.verdict.owedUntil' > ?2)
      OR id IN (SELECT "order" FROM penalties WHERE contract = ?1 AND state != 'withdrawn' AND doc ->> 'kind' = 'delay'
        AND coalesce(doc ->> '$.period.until', doc ->> 'time') > ?2)) ORDER BY id`;
    return this.where(condition, contract, since);
  }

  /** Open orders that wait for approval, or for the supplier to be told. */
  countWaiting(limits?: Limits): number {
    return this.page({ "closedAt IS NULL AND state != 'notified'": null, ...withinLimits('orders', limits) }, 'id', {
      limit: 0,
      offset: 0,
    }).total;
  }

  list(filters: OrderFilters, page: Page): { items: Order[]; total: number } {
    const { state, search } = filters;
    const conditions = {
      'closedAt IS NULL': state === 'open' ? null : undefined,
      'closedAt IS NOT NULL': state === 'closed' ? null : undefined,
      'state = ?': state === 'open' || state === 'closed' ? undefined : state,
      'vessel = ?': filters.vessel,
      'contract = ?': filters.contract,
      "doc ->> '$.place.site' = ?": filters.site,
      "doc ->> '$.supplier.id' = ?": filters.supplier,
      [`${SEARCHED} GLOB ?`]: search ? containing(search) : undefined,
      [TOLD_TO]: filters.toldTo,
      ...withinLimits('orders', filters.limits),
    };
    return this.page(conditions, OPEN_BY_DEADLINE_THEN_NEWEST, page);
  }

  /** How late each of the contract's latest deliveries was, in milliseconds, by its verdict. */
  lateness(contract: string, limit: number): number[] {
    const sql = `SELECT doc ->> '$.verdict.lateBy' AS late FROM orders WHERE contract = ? AND closedAt IS NOT NULL
      AND state = 'delivered' AND doc ->> '$.verdict.code' IN ('on-time', 'late') ORDER BY closedAt DESC LIMIT ?`;
    return this.db.all<{ late: number }>(sql, contract, limit).map((row) => row.late);
  }

  /** Makes the secret of a link to the order. Only its hash is kept. */
  newLink(order: number, expires: Instant): string {
    const token = newToken();
    this.db.run('INSERT INTO order_links VALUES (?, ?, ?)', digest(token), order, expires);
    return token;
  }

  byLink(token: string, now: Instant): Order | undefined {
    return this.where('id = (SELECT "order" FROM order_links WHERE hash = ? AND expires > ?)', digest(token), now)[0];
  }
}
