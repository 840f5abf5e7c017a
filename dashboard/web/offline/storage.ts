import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { DeliveryNote } from '../../../core/model/deliveries.ts';
import type { NoteRules } from '../../views/deliveries.ts';
import type { SupplierOrderView } from '../../views/orders.ts';
import type { Wire } from '../../wire.ts';

// What this device keeps, so that a driver can work in a basement.

export interface KeptOrder {
  /** The path that it was loaded from. */
  base: string;
  order: Wire<SupplierOrderView>;
  clockOffset: number;
}

export type NoteBody = Partial<Omit<DeliveryNote, 'time' | 'moisture'>> & {
  time: string | undefined;
  moisture: (number | undefined)[];
};

/** Where a note goes, and what its form asks for. */
export interface NoteTarget {
  path: string;
  /** The path under which the delivery's files are sent. */
  filesUnder?: string | undefined;
  rules: Wire<NoteRules>;
  unit: string;
  zone: string;
}

/** A note that the service does not have yet, or not with all its files. */
export interface WaitingNote {
  key: string;
  /** Who wrote it. Null on an order's link, which needs no sign-in. */
  by: string | null;
  target: NoteTarget;
  note: NoteBody;
  files: { kind: string; file: File }[];
  /** The delivery that the note became, once only files are left to send. */
  delivery?: number;
  /** Why the service will not take it. */
  refusal?: string;
}

interface Kept extends DBSchema {
  orders: { key: string; value: KeptOrder };
  notes: { key: string; value: WaitingNote };
}

let database: Promise<IDBPDatabase<Kept>> | undefined;

export function storage(): Promise<IDBPDatabase<Kept>> {
  database ??= openDB<Kept>('silowatch', 1, {
    upgrade(db) {
      db.createObjectStore('orders', { keyPath: 'base' });
      db.createObjectStore('notes', { keyPath: 'key' });
    },
  });
  return database;
}
