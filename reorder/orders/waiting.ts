import type { Instant } from '../../core/clock.ts';
import { isPastDue, type Order } from '../../core/model/orders.ts';
import { DAY, HOUR } from '../../core/time.ts';

/** After a truck, the level is given time to show it. */
const AFTER_DELIVERY = { ordinary: DAY, urgent: 6 * HOUR };
const AFTER_CANCELLING = DAY;
/** Somebody who has turned an order down, or cancelled two running, is not asked again each day. */
const AFTER_REFUSING = 7 * DAY;

export interface Wait {
  until: Instant;
  /** The order that a person cancelled, if that is the cause. */
  cancelled: Order | null;
}

const isCancelledByPerson = (order: Order | undefined): boolean =>
  order?.state === 'cancelled' &&
  (order.cancellation === null || ['cancelled', 'declined'].includes(order.cancellation.cause));

function waitAfterCancelling(last: Order, previous: Order | undefined, need: 'ordinary' | 'urgent'): number {
  const closedAt = last.closedAt ?? 0;
  if (last.cancellation?.cause === 'declined') return need === 'urgent' && last.kind !== 'urgent' ? 0 : AFTER_REFUSING;
  // The person was getting rid of an order that had failed, not of the fuel.
  const hadFailed = isPastDue(last, closedAt);
  if (hadFailed || need === 'urgent') return 0;
  return isCancelledByPerson(previous) ? AFTER_REFUSING : AFTER_CANCELLING;
}

/** Whether the vessel's latest orders, newest first, mean that the next should not go out yet. */
export function waitAfter([last, previous]: readonly Order[], need: 'ordinary' | 'urgent', now: Instant): Wait | null {
  if (!last?.closedAt || now < last.closedAt) return null;
  let wait: Wait | null = null;
  if (isCancelledByPerson(last))
    wait = { until: last.closedAt + waitAfterCancelling(last, previous, need), cancelled: last };
  else if (last.state === 'delivered' && last.deliveredAt !== null)
    wait = { until: last.deliveredAt + AFTER_DELIVERY[need], cancelled: null };
  return wait && now < wait.until ? wait : null;
}
