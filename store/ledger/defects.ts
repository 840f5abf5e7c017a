import type { Defect } from '../../core/model/billing.ts';
import type { Database } from '../database.ts';
import { Documents } from '../documents.ts';

export class Defects extends Documents<Defect> {
  constructor(db: Database) {
    super(db, 'defects');
  }

  ofOrder(order: number): Defect[] {
    return this.where('"order" = ? ORDER BY id', order);
  }

  uncorrected(): Defect[] {
    return this.where('correctedAt IS NULL');
  }
}
