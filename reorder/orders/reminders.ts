import { isOpen, type Order } from '../../core/model/orders.ts';
import type { Text } from '../../core/text.ts';
import { HOUR, MINUTE } from '../../core/time.ts';
import type { AlertKind } from '../../store/alerts.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger.ts';
import { assessDelay } from '../penalties/delay.ts';
import { channelsFor, queueNotices } from './notices.ts';
import * as say from './phrases.ts';

function reminderTime({ terms, deadline, notifiedAt, escalationNotifiedAt }: Order): number {
  const end = deadline?.lastSlotEnd ?? deadline?.due ?? 0;
  const start = escalationNotifiedAt ?? notifiedAt ?? 0;
  const hours = terms.contract.deadlines.remindHoursBefore;
  // Never straight after the notice itself, however short the deadline.
  return Math.max(end - (hours ? hours * HOUR : (end - start) / 4), start + (end - start) / 2);
}

/** Whether the order, or the news that it is now urgent, has yet to reach the supplier. */
export const awaitsNotice = (order: Order): boolean =>
  order.state === 'awaiting-notice' ||
  (order.state === 'notified' && order.escalatedAt !== null && order.escalationNotifiedAt === null);

/**
 * Brings an order's reminders, alerts and running penalty up to the present. It works from stored instants alone,
 * so calling it after a stop, or twice, does just what is due.
 */
export function chase(context: Context, given: Order): Order {
  const { alerts, orders, outbox, clock, config } = context;
  const now = clock.now();
  let order = given;
  const { number, deadline, heldBecause } = order;
  const values = { number, supplier: order.supplier.name, due: deadline?.due ?? 0, zone: order.terms.timezone };
  const open = alerts.where('"order" = ? AND closedAt IS NULL', order.id);
  const alert = (kind: AlertKind, text: (() => Text) | false): void => {
    if (open.some((each) => each.kind === kind) !== Boolean(text))
      alerts.set(kind, { vessel: order.vessel, order: order.id }, text ? text() : null);
  };
  const once = (purpose: Order['chased'][number]): void => {
    if (order.chased.includes(purpose)) return;
    order = orders.save({ ...order, chased: [...order.chased, purpose] });
    queueNotices(context, order, purpose);
  };

  const running = order.state === 'notified' && deadline !== null;
  const late = running && now > deadline.due;
  const nearlyDue = running && !late && now >= reminderTime(order);
  const urgentSince = order.escalatedAt === null ? order.notifiedAt : order.escalationNotifiedAt;
  const ignored =
    running &&
    order.kind === 'urgent' &&
    order.acknowledgedAt === null &&
    urgentSince !== null &&
    now - urgentSince >= order.terms.contract.deadlines.acknowledgeMinutes * MINUTE;
  if (nearlyDue) once('reminder');
  if (late) once('overdue');
  if (ignored) once('emergency');

  const untold = awaitsNotice(order);
  const purpose = order.state === 'notified' ? 'escalation' : 'order';
  const reachable = channelsFor(context, order, purpose).length > 0;
  // A channel may have been added to the config since the order was placed.
  if (
    untold &&
    reachable &&
    !outbox.ofOrder(order.id).some((notice) => notice.state === 'queued' && notice.purpose === purpose)
  )
    queueNotices(context, order, purpose);

  alert(
    'awaiting-approval',
    order.state === 'awaiting-approval' && (() => say.needsApproval({ number, why: heldBecause ?? '' })),
  );
  alert('awaiting-notice', untold && !reachable && (() => say.needsNotice(values)));
  alert('order-due', nearlyDue && (() => say.dueSoon(values)));
  alert('order-late', late && (() => say.overdue(values)));
  alert(
    'order-unacknowledged',
    ignored && (() => say.unacknowledged({ ...values, phone: config.suppliers.get(order.supplier.id)?.phone ?? '—' })),
  );
  if (!isOpen(order)) for (const each of open) if (each.kind === 'notice-failed') alerts.close(each);
  assessDelay(context, order, SYSTEM);
  return order;
}
