import type { Clock, Instant } from '../core/clock.ts';
import { groupBy } from '../core/collections.ts';
import { type AlertKind, SEVERITY } from '../core/model/alert-kinds.ts';
import type { Text } from '../core/text.ts';
import type { Database } from './database.ts';
import { Documents } from './documents.ts';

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
}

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

  /** Opens the alert once while there is a text for it, and closes it when there is none. */
  set(kind: AlertKind, subject: AlertSubject, text: Text | null): void {
    const key = keyOf(kind, subject);
    const [open] = this.where('key = ? AND closedAt IS NULL', key);
    if (open && !text) this.close(open);
    if (open || !text) return;
    const { vessel = null, order = null, contract } = subject;
    this.add({
      key,
      kind,
      severity: SEVERITY[kind],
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

  /** As `set` for several of a vessel's alerts, in one look-up. A text is only written for one that opens. */
  sync(vessel: string, conditions: Partial<Record<AlertKind, (() => Text) | null>>): void {
    const open = this.openKinds(vessel);
    for (const [kind, text] of Object.entries(conditions) as [AlertKind, (() => Text) | null][]) {
      if (open.includes(kind) !== (text !== null)) this.set(kind, { vessel }, text?.() ?? null);
    }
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
