import { deadlineIfTold, dueFor } from '../../contract/deadline.ts';
import { buyerOf } from '../../core/config/buyer.ts';
import type { OrderSheet } from '../../core/model/order-sheet.ts';
import type { Order, OrderPurpose } from '../../core/model/orders.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { Channel } from '../../store/notices/outbox.ts';
import { wasWithdrawn } from './machine.ts';

/** From the deadline, or from the notice if that is later: long enough for the paperwork to follow the truck. */
export const LINK_LIFE = 30 * DAY;

/** The ways in which the supplier can be reached today. Addresses follow the config; terms do not. */
export function channelsFor(
  { config, endpoints }: Context,
  order: Order,
  purpose: OrderPurpose,
): [Channel, string[]][] {
  const supplier = config.suppliers.get(order.supplier.id);
  if (!supplier) return [];
  const addresses = purpose === 'emergency' ? supplier.emergencyEmail : supplier.email;
  const channels: [Channel, string[]][] = config.mail && addresses.length > 0 ? [['email', addresses]] : [];
  if (purpose === 'emergency') return channels;
  if (supplier.webhook && !endpoints.isGone(supplier.webhook))
    channels.push(['webhook', [new URL(supplier.webhook.url).host]]);
  if (supplier.mqttTopic) channels.push(['mqtt', [supplier.mqttTopic]]);
  return channels;
}

export function newLink({ orders, clock }: Context, order: Order): string {
  return orders.newLink(order.id, Math.max(clock.now(), order.deadline?.due ?? 0) + LINK_LIFE);
}

/** The secret is in the fragment, which browsers keep out of requests, logs and referrers. */
export const linkUrl = (pagesUrl: string, token: string): string => `${pagesUrl}/#/link/${token}`;

/** The order as a notice sent now would state it. */
export function sheetFor(
  { config, clock, orders, deliveries }: Context,
  order: Order,
  link: string | null,
): OrderSheet {
  const now = clock.now();
  const escalationNotifiedAt = order.escalatedAt === null ? null : (order.escalationNotifiedAt ?? now);
  const deadline = deadlineIfTold(order, now);
  const urgentDue = escalationNotifiedAt === null ? null : dueFor(order.terms, 'urgent', escalationNotifiedAt);
  const contract = config.contracts.get(order.contract) ?? order.terms.contract;
  const site = config.vessels.get(order.vessel ?? '')?.site;
  return {
    order,
    deadline,
    link,
    issued: now,
    buyer: buyerOf(config, contract) ?? { name: order.place.siteName },
    neededBy: deadline.due < now && urgentDue !== null && urgentDue > now ? urgentDue : null,
    replacedBy: order.closedAt === null ? null : (orders.successorOf(order)?.number ?? null),
    disputed: order.disputes > 0 ? deliveries.ofOrder(order.id).filter(({ disputes }) => disputes > 0) : [],
    directions: { contact: site?.contact ?? null, phone: site?.phone ?? null, access: site?.access ?? null },
  };
}

/**
 * Call inside the transaction that changes the order, so that neither is stored without the other. A letter is worded
 * when it goes, so while a channel is down, one that waits says as much as ten.
 */
export function queueNotices(context: Context, order: Order, purpose: OrderPurpose): void {
  const { outbox, clock } = context;
  // A truck may have come before the service withdrew the order, and its note needs the link.
  const isLinked = purpose !== 'cancellation' || wasWithdrawn(order);
  const waiting = outbox.ofOrder(order.id).filter((notice) => notice.state === 'queued' && notice.purpose === purpose);
  for (const [channel, to] of channelsFor(context, order, purpose)) {
    if (waiting.some((notice) => notice.channel === channel)) continue;
    const link = isLinked ? newLink(context, order) : null;
    outbox.queue({ purpose, order: order.id, channel, to, content: null, link }, clock.now());
  }
}

/** Drops the order's unsent letters, or those that `isOutdated`. A mail about its penalty still goes. */
export function dropNotices({ outbox }: Context, order: Order, isOutdated = (_: OrderPurpose): boolean => true): void {
  for (const notice of outbox.ofOrder(order.id)) {
    const { state, purpose } = notice;
    if (state === 'queued' && purpose !== 'message' && purpose !== 'alert' && isOutdated(purpose)) outbox.drop(notice);
  }
}
