import type { Instant } from '../../core/clock.ts';
import type { Pause } from '../../core/model/orders.ts';
import type { Database } from '../database.ts';
import { Documents } from '../documents.ts';

/** A pause that is ended early keeps its row, with `until` brought forward, since the levels of that time still need it. */
export class Pauses extends Documents<Pause> {
  constructor(db: Database) {
    super(db, 'pauses');
  }

  /** Past, present and planned ones that end after `since`, in order of their start. */
  ofVessel(vessel: string, since: Instant = 0): Pause[] {
    return this.where('vessel = ? AND until > ? AND until > "from" ORDER BY "from"', vessel, since);
  }

  at(vessel: string, time: Instant): Pause | undefined {
    return this.ofVessel(vessel, time).find((pause) => pause.from <= time);
  }
}
