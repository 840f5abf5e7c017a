import type { Instant } from '../core/clock.ts';
import type { Delivery } from '../core/model/orders.ts';
import { digest } from '../core/secrets.ts';
import type { Database } from './database.ts';
import { Documents } from './documents.ts';

export class Deliveries extends Documents<Delivery> {
  constructor(db: Database) {
    super(db, 'deliveries');
  }

  ofOrder(order: number): Delivery[] {
    return this.where('"order" = ? ORDER BY time, id', order);
  }

  ofVessel(vessel: string, since: Instant = 0): Delivery[] {
    return this.where('vessel = ? AND time >= ? ORDER BY time, id', vessel, since);
  }

  ofContract(contract: string, from: Instant, to: Instant): Delivery[] {
    return this.where('contract = ? AND time >= ? AND time < ? ORDER BY time, id', contract, from, to);
  }

  /** Null if the delivery already has this very file. */
  attach(delivery: number, type: string, data: Buffer): number | null {
    const sql = 'INSERT OR IGNORE INTO attachments (delivery, type, hash, data) VALUES (?, ?, ?, ?)';
    const { changes, id } = this.db.run(sql, delivery, type, digest(data), data);
    return changes ? id : null;
  }

  attachment(delivery: number, id: number): { type: string; data: Uint8Array } | undefined {
    return this.db.get('SELECT type, data FROM attachments WHERE delivery = ? AND id = ?', delivery, id);
  }
}
