import { deadlineOf, timeExcused } from '../../contract/deadline.ts';
import type { Fulfilment } from '../../contract/fulfilment.ts';
import type { Instant } from '../../core/clock.ts';
import type { Delivery } from '../../core/model/deliveries.ts';
import { type Deadline, isOpen, type Order } from '../../core/model/orders.ts';
import { type Reason, VERDICTS, type Verdict } from '../../core/model/verdict.ts';
import { MINUTE } from '../../core/time.ts';

// Blame needs evidence. Pages, the plan, the report and penalties read what this file concludes, and judge nothing.

export interface LatenessFacts {
  order: Order;
  came: Fulfilment;
  /** Until when readings show that the load had not come. See readings.ts. */
  shownUntil: Instant | null;
}

type Witness = 'note' | 'person' | 'readings' | 'clock';

/** The load with which the order ended, if it did. */
function endingLoad({ order, came }: LatenessFacts): Delivery | undefined {
  if (order.state === 'rejected') return came.refused;
  if (order.state !== 'delivered') return undefined;
  return came.completing ?? (order.closedOnClaim ? came.claim?.load : undefined);
}

const isOnlySuppliersWord = ({ attested, sensor, counted }: Delivery): boolean =>
  !attested && !counted && (!sensor || sensor.suppliersDipAt !== undefined);

/** When a load stopped the delay. The supplier's word alone cannot reach back over the time before they gave it. */
const stoppedAt = (load: Delivery): Instant =>
  isOnlySuppliersWord(load) ? Math.max(load.time, load.notedAt ?? load.sensor?.suppliersDipAt ?? load.time) : load.time;

/** Until when each witness says that the order was still outstanding. */
function testimony(facts: LatenessFacts, now: Instant): [Witness, Instant][] {
  const { order, came, shownUntil } = facts;
  const load = endingLoad(facts);
  const gaveUpAt = order.cancellation && order.closedAt;
  const upToEnd = (time: Instant, end = load && stoppedAt(load)): Instant =>
    Math.min(time, end ?? time, gaveUpAt ?? time);
  // Evidence from the future dates from before the clock was put back.
  const past = (time: Instant | null): Instant => (time !== null && time <= now ? time : 0);

  const noted = load ?? (order.closedShort ? came.last : undefined);
  // Whoever closes an order short says, by that, that the rest has not come.
  const closedByHand = order.closedShort && order.cancellation?.cause === 'cancelled' ? order.closedAt : null;
  // A person who found nothing narrows the sensor's window, but the site's word on a note outweighs theirs.
  const cameBy = load?.sensor && !load.attested ? load.sensor.end : undefined;
  // A supplier's note stops the clock until the site objects. It runs by the minute, to spare the disk.
  const ranUntil = Math.min(came.claim?.at ?? now, isOpen(order) ? now - (now % MINUTE) : now);
  return [
    ['note', upToEnd(Math.min(noted?.note?.time ?? 0, noted?.time ?? 0))],
    ['person', upToEnd(Math.max(past(order.missingAt), past(closedByHand)), cameBy)],
    order.watch.bySensor ? ['readings', upToEnd(past(shownUntil))] : ['clock', upToEnd(ranUntil)],
  ];
}

/** Why an order is not late. */
function acquittal(facts: LatenessFacts, due: Instant, now: Instant): Reason {
  const { order, came } = facts;
  const load = endingLoad(facts);
  const endedAt = load?.time ?? order.closedAt;
  if (endedAt === null && now <= due) return 'not-due';
  if (order.state === 'rejected') return 'sent-back';
  if (load ? came.claim || isOnlySuppliersWord(load) : came.claim && isOpen(order)) return 'suppliers-word';
  if (endedAt !== null && endedAt <= due && order.state === 'delivered') return 'came-in-time';
  return order.cancellation && (order.closedAt ?? now) <= due ? 'called-off' : 'no-evidence';
}

const verdictFor = (reason: Reason, owedUntil: Instant | null, lateBy = 0): Verdict => ({
  code: VERDICTS[reason],
  reason,
  owedUntil,
  lateBy,
});

export const NOT_TOLD = verdictFor('not-told', null);

/** An order's deadline, and whether it was met. It is late if any witness says that it had not come after that. */
export function judge(facts: LatenessFacts, now: Instant): { deadline: Deadline | null; verdict: Verdict } {
  const deadline = deadlineOf(facts.order);
  if (!deadline) return { deadline, verdict: NOT_TOLD };
  const { due } = deadline;
  const [witness, owedUntil] = testimony(facts, now).reduce((latest, each) => (each[1] > latest[1] ? each : latest));
  if (owedUntil <= due) return { deadline, verdict: verdictFor(acquittal(facts, due, now), owedUntil || null) };
  const lateBy = owedUntil - due - timeExcused(facts.order.excuses, due, owedUntil);
  return { deadline, verdict: verdictFor(witness, owedUntil, lateBy) };
}
