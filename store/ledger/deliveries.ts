import type { Instant } from '../../core/clock.ts';
import type { Delivery } from '../../core/model/deliveries.ts';
import type { Limits } from '../../core/model/limits.ts';
import { digest } from '../../core/secrets.ts';
import { withinLimits } from '../accounts/limits.ts';
import type { Database } from '../database.ts';
import { Documents, type Page } from '../documents.ts';

export interface DeliveryFilters {
  vessel?: string | undefined;
  contract?: string | undefined;
  /** Only those that lack a note or its acceptance. */
  pending?: boolean;
  supplier?: string | undefined;
  limits?: Limits | undefined;
}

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

  unordered(contract: string, from: Instant, to: Instant): Delivery[] {
    return this.where('"order" IS NULL AND contract = ? AND time >= ? AND time < ?', contract, from, to);
  }

  /** The delivery that holds a rise of the vessel's level. */
  ofJump(vessel: string, jump: number): Delivery | undefined {
    return this.where("vessel = ? AND doc ->> '$.sensor.step' = ?", vessel, jump)[0];
  }

  /** Of an order, or else of a vessel: the delivery whose note was sent under this key. */
  withKey({ id, vessel }: { id?: number; vessel: string | null }, key: string): Delivery | undefined {
    return this.where(`${id ? '"order"' : 'vessel'} = ? AND doc ->> 'key' = ?`, id ?? vessel, key)[0];
  }

  /** The standing deliveries between two times whose note has this number. */
  withNoteNumber(contract: string, number: string, from: Instant, to: Instant): Delivery[] {
    const condition = "contract = ? AND time > ? AND time < ? AND state != 'void' AND doc ->> '$.note.number' = ?";
    return this.where(condition, contract, from, to, number);
  }

  /** The supplier's latest standing delivery that has a note. */
  lastNoted(contract: string, supplier: string): Delivery | undefined {
    const condition = `contract = ? AND state != 'void' AND doc ->> 'note' IS NOT NULL
      AND doc ->> '$.terms.contract.supplier' = ? ORDER BY time DESC LIMIT 1`;
    return this.where(condition, contract, supplier)[0];
  }

  list(filters: DeliveryFilters, page: Page): { items: Delivery[]; total: number } {
    const conditions = {
      "state != 'void'": null,
      'vessel = ?': filters.vessel,
      'contract = ?': filters.contract,
      "doc ->> '$.terms.contract.supplier' = ?": filters.supplier,
      "state IN ('detected', 'noted', 'objected')": filters.pending ? null : undefined,
      ...withinLimits('deliveries', filters.limits),
    };
    return this.page(conditions, 'time DESC', page);
  }

  countPending(limits?: Limits): number {
    return this.list({ pending: true, limits }, { limit: 0, offset: 0 }).total;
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
