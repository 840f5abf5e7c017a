import type { Instant } from '../core/clock.ts';
import { groupBy } from '../core/collections.ts';
import type { Order, OrderPurpose } from '../core/model/orders.ts';
import { HOUR, MINUTE, SECOND } from '../core/time.ts';
import type { Notice } from '../store/notices/outbox.ts';

export interface Item {
  notice: Notice;
  order: Order | undefined;
}

/** What goes out as one message: a notice, or several like notices to one supplier. */
export type Parcel = [Item, ...Item[]];

/** With two files to an order, a mail of this many stays far below the 10 MB that some servers allow. */
const MOST_ORDERS_IN_A_MAIL = 100;
/** The engine works in slices, so the orders of one burst of readings are queued moments apart. */
const QUIET_MOMENT = SECOND;
const LONGEST_BURST = 10 * SECOND;
/** So many mails of automatic orders to one supplier, each within an hour of the last, make a busy morning. */
const BUSY_MAILS = 3;
/** Mails closer together than this are pieces of one burst, which a slow machine has cut up. They count as one. */
const SAME_BURST = MINUTE;

export const isOrderPurpose = (purpose: Notice['purpose']): purpose is OrderPurpose =>
  purpose !== 'alert' && purpose !== 'message';

/** Notices with the same key can share a mail. */
function mailKey({ notice, order }: Item): string | number {
  if (notice.channel !== 'email' || !order || !isOrderPurpose(notice.purpose)) return notice.id;
  return JSON.stringify([notice.purpose, order.supplier.id, order.supplier.language, notice.served ?? []]);
}

export function parcelsOf(items: Item[]): Parcel[] {
  return [...groupBy(items, mailKey).values()].map((like) => like.slice(0, MOST_ORDERS_IN_A_MAIL) as Parcel);
}

/** Whether more of the engine's orders may be about to join this mail. */
export function isStillFilling(parcel: Parcel, now: Instant): boolean {
  if (!parcel.every(({ notice, order }) => notice.channel === 'email' && order?.automatic)) return false;
  const ages = parcel.map(({ notice }) => now - notice.queuedAt);
  return Math.min(...ages) >= 0 && Math.min(...ages) < QUIET_MOMENT && Math.max(...ages) < LONGEST_BURST;
}

/**
 * Spares a supplier a mail for each sensor that wakes up. The first few orders of an hour go at once; after that,
 * routine ones wait for each other. An urgent order, or a person's, never waits, and takes the others along.
 */
export class Gathering {
  private readonly mailedAt = new Map<string, Instant[]>();

  holds(parcel: Parcel, gatherMinutes: number, now: Instant): boolean {
    const isRoutine = ({ notice, order }: Item): boolean =>
      isNewOrderMail(notice) && order?.automatic === true && order.kind === 'ordinary';
    if (!parcel.every(isRoutine)) return false;
    const recent = this.recent(parcel, now);
    return recent.length >= BUSY_MAILS && now < Math.max(...recent) + gatherMinutes * MINUTE;
  }

  noteSent(parcel: Parcel, now: Instant): void {
    const [{ notice, order }] = parcel;
    const recent = this.recent(parcel, now);
    const isNewBurst = now - (recent.at(-1) ?? 0) >= SAME_BURST;
    if (order?.automatic && isNewOrderMail(notice) && isNewBurst)
      this.mailedAt.set(order.supplier.id, [...recent, now]);
  }

  /** A morning stays busy until an hour passes with no mail. */
  private recent([{ order }]: Parcel, now: Instant): Instant[] {
    const times = this.mailedAt.get(order?.supplier.id ?? '') ?? [];
    const sinceLast = now - (times.at(-1) ?? 0);
    return sinceLast >= 0 && sinceLast < HOUR ? times.slice(-BUSY_MAILS) : [];
  }
}

const isNewOrderMail = ({ channel, purpose, attempts }: Notice): boolean =>
  channel === 'email' && purpose === 'order' && attempts === 0;
