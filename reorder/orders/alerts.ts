import { isOpen, type Order } from '../../core/model/orders.ts';
import type { Text } from '../../core/text.ts';
import type { Context } from '../../store/context.ts';
import type { AlertKind } from '../../store/notices/alerts.ts';
import * as say from './alert-phrases.ts';
import { awaitsNotice } from './machine.ts';
import { channelsFor } from './notices.ts';
import type { Standing } from './standing.ts';

/** Opens and closes the alerts that say where an order stands. */
export function syncOrderAlerts(context: Context, order: Order, standing: Standing): void {
  const { alerts, config } = context;
  const values = {
    number: order.number,
    supplier: order.supplier.name,
    phone: config.suppliers.get(order.supplier.id)?.phone ?? '—',
    why: order.heldBecause ?? '',
    due: order.deadline?.due ?? 0,
    zone: order.terms.timezone,
  };
  const unreachable = awaitsNotice(order) && channelsFor(context, order, 'order').length === 0;
  const conditions: [AlertKind, boolean, (given: typeof values) => Text][] = [
    ['awaiting-approval', order.state === 'awaiting-approval', say.needsApproval],
    ['awaiting-notice', unreachable, say.needsNotice],
    ['order-due', standing.nearlyDue, say.dueSoon],
    ['order-late', standing.late, say.overdue],
    ['order-unconfirmed', standing.inDoubt, standing.claimed ? say.claimUnconfirmed : say.unconfirmed],
    ['order-unacknowledged', standing.ignored, say.unacknowledged],
    ['order-unanswered', standing.unanswered, say.unanswered],
  ];
  const open = alerts.openOfOrder(order.id);
  for (const [kind, holds, sentence] of conditions) {
    if (!holds && !open.some((alert) => alert.kind === kind)) continue;
    alerts.set(kind, { vessel: order.vessel, order: order.id }, holds ? sentence(values) : null);
  }
  // The news that a load was sent back has served once its replacement has ended.
  const refused =
    order.kind === 'replacement' && !isOpen(order) ? context.orders.byNumber(order.replaces ?? '') : undefined;
  if (refused) alerts.set('load-sent-back', { order: refused.id }, null);
  const isWriting = (): boolean => context.outbox.ofOrder(order.id).some(({ state }) => state === 'queued');
  for (const alert of open) if (alert.kind === 'notice-failed' && !isOpen(order) && !isWriting()) alerts.close(alert);
}
