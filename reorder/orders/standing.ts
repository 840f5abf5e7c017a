import type { Instant } from '../../core/clock.ts';
import type { LevelSummary } from '../../core/model/levels.ts';
import { isLate, isPastDue, type Order } from '../../core/model/orders.ts';
import { DAY, HOUR, MINUTE } from '../../core/time.ts';

/** Unless the contract says otherwise, the reminder goes when this share of the time is left. */
const REMINDER_SHARE = 0.25;
/** A sensor that reports at all gets an hour more than its usual interval to settle an overdue order. */
const READING_GRACE = HOUR;
/** However slow the sensor, people are asked after this long. */
const LONGEST_WAIT_FOR_READING = DAY + READING_GRACE;
const DEFAULT_ANSWER_HOURS = 24;

/** Evidence older than this no longer says where the order stands today. */
const FRESH_FOR = 2 * DAY;

interface Facts {
  order: Order;
  claimed: boolean;
  measured: LevelSummary | null;
}

/** What an open order's letters and alerts go by. All is false for one whose clock is not running. */
export interface Standing {
  nearlyDue: boolean;
  /** There is evidence that it had not come by its deadline. */
  late: boolean;
  /** Overdue, and only a person can tell whether it has come. */
  inDoubt: boolean;
  /** The supplier's note says that it came, and the site has yet to answer. */
  claimed: boolean;
  /** Urgent, and not acknowledged in time. */
  ignored: boolean;
  /** Ordinary, and nothing shows that anybody read the notice. */
  unanswered: boolean;
}

const AT_REST: Standing = {
  nearlyDue: false,
  late: false,
  inDoubt: false,
  claimed: false,
  ignored: false,
  unanswered: false,
};

function reminderTime({ terms, deadline, notifiedAt, escalationNotifiedAt }: Order): Instant {
  const end = deadline?.lastSlotEnd ?? deadline?.due ?? 0;
  const start = escalationNotifiedAt ?? notifiedAt ?? 0;
  const hours = terms.contract.deadlines.remindHoursBefore;
  // Never straight after the notice itself, however short the deadline.
  return Math.max(end - (hours ? hours * HOUR : (end - start) * REMINDER_SHARE), (start + end) / 2);
}

/** Whether a working sensor's next reading may still settle the matter, so that nobody need be asked. */
function awaitsReading(measured: LevelSummary | null, due: Instant, now: Instant): boolean {
  if (!measured || measured.distrusted || measured.source === 'heat-meter' || measured.interval === null) return false;
  const patience = Math.min(measured.interval + READING_GRACE, LONGEST_WAIT_FOR_READING);
  const isAlive = now - (measured.heardAt ?? 0) <= patience;
  // A jump needs a second reading to confirm it.
  return isAlive && now - due <= (measured.unconfirmed ? 2 * patience : patience);
}

/** Whether a sensor, a dip or a person has lately shown that the overdue order is still outstanding. */
export function isKnownOutstanding(order: Order, measured: LevelSummary | null, now: Instant): boolean {
  const lastSeen = order.watch.bySensor ? order.verdict.owedUntil : measured?.time;
  const latest = Math.max(lastSeen ?? 0, order.missingAt ?? 0);
  return isPastDue(order, latest) && now - latest <= FRESH_FOR;
}

function isInDoubt({ order, claimed, measured }: Facts, due: Instant, now: Instant): boolean {
  if (!order.watch.bySensor) return claimed;
  return !isKnownOutstanding(order, measured, now) && !awaitsReading(measured, due, now);
}

export function standingOf(facts: Facts, now: Instant): Standing {
  const { order, claimed } = facts;
  const { deadline, notifiedAt, terms } = order;
  if (order.state !== 'notified' || deadline === null || notifiedAt === null) return AT_REST;
  const overdue = isPastDue(order, now);
  const silent = order.acknowledgedAt === null && order.received === 0 && !claimed;
  const urgentSince = order.escalatedAt === null ? notifiedAt : order.escalationNotifiedAt;
  const { acknowledgeMinutes, answerHours = DEFAULT_ANSWER_HOURS } = terms.contract.deadlines;
  const isUrgent = order.kind === 'urgent';
  // Making an order urgent asks for a new acknowledgement, which is not missed once the urgency has gone.
  const mayBeUnread = !isUrgent && order.relaxedBy === null && order.notifiedByChannel;
  return {
    nearlyDue: !overdue && !claimed && now >= reminderTime(order),
    late: isLate(order),
    inDoubt: overdue && isInDoubt(facts, deadline.due, now),
    claimed,
    ignored: silent && isUrgent && urgentSince !== null && now - urgentSince >= acknowledgeMinutes * MINUTE,
    unanswered: silent && mayBeUnread && now - notifiedAt >= answerHours * HOUR,
  };
}
