import type { Clock, Instant } from '../../core/clock.ts';
import { groupBy } from '../../core/collections.ts';
import { ALERT_KINDS, type AlertKind, problemOf } from '../../core/model/alert-kinds.ts';
import type { Text } from '../../core/text.ts';
import { type Reach, withinReach } from '../accounts/limits.ts';
import type { Database } from '../database.ts';
import { Documents, type Page } from '../documents.ts';

export type { AlertKind };

export interface Alert {
  id: number;
  key: string;
  kind: AlertKind;
  severity: 'warning' | 'critical';
  vessel: string | null;
  order: number | null;
  /** For one about a contract as a whole. */
  contract?: string | undefined;
  text: Text;
  openedAt: Instant;
  closedAt: Instant | null;
  acknowledged: { at: Instant; by: string } | null;
  /** Handed to the outbox for the maintenance contacts. */
  announced: boolean;
  told?: Told;
}

/** How far the telling and retelling of an alert has got. */
export interface Told {
  /** When the `maintenance` addresses and the chats last heard of it. */
  listsAt: Instant;
  /** It has been seen not to threaten heat, so an acknowledgement given then does not cover a later threat. */
  wasHarmless?: boolean;
  /** Since when it has threatened heat. */
  pressingSince?: Instant;
  /** When people were last woken for it, and up to which turn. */
  woken?: { at: Instant; turn: number };
}

export interface AlertFilter {
  state: 'open' | 'closed' | 'all';
  vessel?: string | undefined;
  order?: number | undefined;
  reach?: Reach | undefined;
}

/** SQLite's way of saying "no limit". */
const EVERY_ROW: Page = { limit: -1, offset: 0 };

const MOST_GROUPED = 200;

const inReach = (reach: Reach | undefined) => ({
  ...withinReach('alerts', "coalesce('vessel:' || alerts.vessel, 'contract:' || (alerts.doc ->> 'contract'))", reach),
  'kind IN (SELECT value FROM json_each(?))': reach?.alertKinds && JSON.stringify(reach.alertKinds),
});

export type OpenAlert = Pick<Alert, 'kind' | 'severity'> & { vessel: string };

/** What an alert is about. `topic` tells apart several of one kind. */
export interface AlertSubject {
  vessel?: string | null;
  order?: number | null;
  /** Lets those who are limited to the contract see an alert that has no vessel or order. */
  contract?: string;
  topic?: string;
}

const keyOf = (kind: AlertKind, { vessel, order, contract, topic }: AlertSubject): string =>
  `${kind}:${order ? `#${order}` : (vessel ?? contract ?? '')}:${topic ?? ''}`;

export class Alerts extends Documents<Alert> {
  constructor(
    db: Database,
    private readonly clock: Clock,
  ) {
    super(db, 'alerts');
  }

  /** Keeps the alert open, with its present words, while there is a text for it. It is announced only once. */
  set(kind: AlertKind, subject: AlertSubject, text: Text | null): void {
    const key = keyOf(kind, subject);
    const [open] = this.where('key = ? AND closedAt IS NULL', key);
    if (open && !text) this.close(open);
    if (open && text && open.text.en !== text.en) this.save({ ...open, text });
    if (open || !text) return;
    const { vessel = null, order = null, contract } = subject;
    this.add({
      key,
      kind,
      severity: ALERT_KINDS[kind].severity,
      vessel,
      order,
      contract,
      text,
      openedAt: this.clock.now(),
      closedAt: null,
      acknowledged: null,
      announced: false,
    });
  }

  /** As `set` for several of a vessel's alerts, in one look-up. A text is only written for one that holds. */
  sync(vessel: string, conditions: Partial<Record<AlertKind, (() => Text) | null>>): void {
    const open = this.openKinds(vessel);
    for (const [kind, text] of Object.entries(conditions) as [AlertKind, (() => Text) | null][]) {
      if (text || open.includes(kind)) this.set(kind, { vessel }, text?.() ?? null);
    }
  }

  isOpen(kind: AlertKind, subject: AlertSubject & { vessel: string }): boolean {
    return this.openOfVessel(subject.vessel).some(({ key }) => key === keyOf(kind, subject));
  }

  openKinds(vessel: string): AlertKind[] {
    return this.db
      .tuples<[AlertKind]>('SELECT kind FROM alerts WHERE vessel = ? AND closedAt IS NULL', vessel)
      .map(([kind]) => kind);
  }

  /** The kind and severity of each vessel's open alerts, or of one vessel's. It reads no texts, so it suits long lists. */
  openByVessel(vessel?: string): Map<string, OpenAlert[]> {
    const sql = `SELECT json_group_array(json_object('vessel', vessel, 'kind', kind, 'severity', doc ->> 'severity'))
      FROM alerts WHERE closedAt IS NULL AND vessel ${vessel === undefined ? 'IS NOT NULL' : '= ?'}`;
    const rows: OpenAlert[] = JSON.parse(this.db.value<string>(sql, ...(vessel === undefined ? [] : [vessel])) ?? '[]');
    return groupBy(rows, (row) => row.vessel);
  }

  openOfOrder(order: number): Alert[] {
    return this.where('"order" = ? AND closedAt IS NULL', order);
  }

  openOfVessel(vessel: string): Alert[] {
    return this.where('vessel = ? AND closedAt IS NULL', vessel);
  }

  openOfKind(kind: AlertKind): Alert[] {
    return this.where('kind = ? AND closedAt IS NULL ORDER BY id', kind);
  }

  openOfKinds(kinds: readonly AlertKind[]): Alert[] {
    return this.where('closedAt IS NULL AND kind IN (SELECT value FROM json_each(?))', JSON.stringify(kinds));
  }

  unannounced(limit: number): Alert[] {
    return this.where('announced = 0 ORDER BY id LIMIT ?', limit);
  }

  newest({ state, vessel, order, reach }: AlertFilter, page: Page = EVERY_ROW): { items: Alert[]; total: number } {
    const filters = {
      'closedAt IS NULL': state === 'open' ? null : undefined,
      'closedAt IS NOT NULL': state === 'closed' ? null : undefined,
      'vessel = ?': vessel,
      '"order" = ?': order,
      ...inReach(reach),
    };
    // The plus keeps SQLite from walking every alert there has ever been in order to save itself a sort.
    return this.page(filters, state === 'open' ? '+id DESC' : 'id DESC', page);
  }

  openCountsByKind(reach: Reach | undefined): Map<string, number> {
    const [condition = '1', parameter] = Object.entries(inReach(reach)).find(([, value]) => value) ?? [];
    const sql = `SELECT kind, count(*) FROM alerts WHERE closedAt IS NULL AND ${condition} GROUP BY kind`;
    return new Map(this.db.tuples<[string, number]>(sql, ...(parameter === undefined ? [] : [parameter])));
  }

  /** Several alerts of one problem count once, until there are too many for that to matter. */
  unacknowledgedCount(reach: Reach | undefined): number {
    const filters = { "closedAt IS NULL AND doc ->> 'acknowledged' IS NULL": null, ...inReach(reach) };
    const { items, total } = this.page(filters, '+id', { limit: MOST_GROUPED, offset: 0 });
    return total - items.length + new Set(items.map(problemOf)).size;
  }

  /** Nothing else would ever close the alerts of a vessel that left the config. Those of its orders stay. */
  closeOfRemovedVessels(isWatched: (vessel: string) => boolean): void {
    for (const vessel of this.openByVessel().keys()) {
      if (isWatched(vessel)) continue;
      for (const alert of this.openOfVessel(vessel)) if (alert.order === null) this.close(alert);
    }
  }

  close(alert: Alert): Alert {
    return this.save({ ...alert, closedAt: this.clock.now() });
  }
}
