import type { Instant } from '../../core/clock.ts';
import type { Text } from '../../core/text.ts';
import type { Context } from '../context.ts';

/** After a restore, the supplier may be holding an order that this database has never heard of. */
export interface RestoreHold {
  reason: Text;
  /** The last order in the database when it was restored. */
  afterOrder: number;
  until: Instant;
}

const keyOf = (vessel: string): string => `restore-hold:${vessel}`;

export function setRestoreHold({ meta }: Context, vessel: string, hold: RestoreHold): void {
  meta.set(keyOf(vessel), hold);
}

/** Why an automatic order for this vessel must wait for a person, until one has gone out or the hold has lapsed. */
export function restoreHoldOn({ meta, db, clock }: Context, vessel: string): Text | null {
  const hold = meta.get<RestoreHold | null>(keyOf(vessel), null);
  if (!hold || clock.now() > hold.until) return null;
  const sentSince = "SELECT 1 FROM orders WHERE vessel = ? AND id > ? AND doc ->> 'notifiedAt' IS NOT NULL";
  return db.get(sentSince, vessel, hold.afterOrder) ? null : hold.reason;
}
