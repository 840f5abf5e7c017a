import type { Clock, Instant } from '../core/clock.ts';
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
  text: Text;
  openedAt: Instant;
  closedAt: Instant | null;
  acknowledged: { at: Instant; by: string } | null;
  /** Handed to the outbox for the maintenance contacts. */
  announced: boolean;
}

/** What an alert is about. `topic` tells apart several of one kind. */
export interface AlertSubject {
  vessel?: string | null;
  order?: number | null;
  topic?: string;
}

const keyOf = (kind: AlertKind, { vessel, order, topic }: AlertSubject): string =>
  `${kind}:${order ? `#${order}` : (vessel ?? '')}:${topic ?? ''}`;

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
    const { vessel = null, order = null } = subject;
    this.add({
      key,
      kind,
      severity: SEVERITY[kind],
      vessel,
      order,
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

  close(alert: Alert): Alert {
    return this.save({ ...alert, closedAt: this.clock.now() });
  }
}
