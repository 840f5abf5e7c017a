import type { Instant } from '../../core/clock.ts';
import { isLate, type Order } from '../../core/model/orders.ts';
import { DAY, HOUR, MINUTE } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { claimedAt, hasSensor, isKnownOutstanding } from '../lateness/evidence.ts';

/** Unless the contract says otherwise, the reminder goes when this share of the time is left. */
const REMINDER_SHARE = 0.25;
/** A sensor that reports at all gets an hour more than its usual interval to settle an overdue order. */
const READING_GRACE = HOUR;
/** However slow the sensor, people are asked after this long. */
const LONGEST_WAIT_FOR_READING = DAY + READING_GRACE;
const DEFAULT_ANSWER_HOURS = 24;

/** Where an open order stands against its deadline. All is false for one whose clock is not running. */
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
function awaitsReading({ levels, clock }: Context, order: Order, due: Instant): boolean {
  const now = clock.now();
  const measured = levels.summary(order.vessel ?? '');
  if (!measured || measured.distrusted || measured.source === 'heat-meter' || measured.interval === null) return false;
  const patience = Math.min(measured.interval + READING_GRACE, LONGEST_WAIT_FOR_READING);
  const isAlive = now - (measured.heardAt ?? 0) <= patience;
  // A jump needs a second reading to confirm it.
  return isAlive && now - due <= (measured.unconfirmed ? 2 * patience : patience);
}

function isInDoubt(context: Context, order: Order, due: Instant, claimed: boolean): boolean {
  if (!hasSensor(context, order.vessel)) return claimed;
  return !isKnownOutstanding(context, order) && !awaitsReading(context, order, due);
}

export function standingOf(context: Context, order: Order): Standing {
  const { deadline, notifiedAt, terms } = order;
  if (order.state !== 'notified' || deadline === null || notifiedAt === null) return AT_REST;
  const now = context.clock.now();
  const overdue = now > deadline.due;
  const claimed = claimedAt(context, order) !== null;
  const silent = order.acknowledgedAt === null && order.received === 0 && !claimed;
  const urgentSince = order.escalatedAt === null ? notifiedAt : order.escalationNotifiedAt;
  const { acknowledgeMinutes, answerHours = DEFAULT_ANSWER_HOURS } = terms.contract.deadlines;
  const isUrgent = order.kind === 'urgent';
  return {
    nearlyDue: !overdue && !claimed && now >= reminderTime(order),
    late: isLate(order),
    inDoubt: overdue && isInDoubt(context, order, deadline.due, claimed),
    claimed,
    ignored: silent && isUrgent && urgentSince !== null && now - urgentSince >= acknowledgeMinutes * MINUTE,
    unanswered: silent && !isUrgent && order.notifiedByChannel && now - notifiedAt >= answerHours * HOUR,
  };
}
