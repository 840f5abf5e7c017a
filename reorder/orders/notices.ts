import { deadlineOf } from '../../contract/deadline.ts';
import type { Order, OrderPurpose, OrderSheet } from '../../core/model/orders.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { Channel } from '../../store/outbox.ts';

const LINK_LIFE = 30 * DAY;

/** The ways in which the supplier can be reached today. Addresses follow the config; terms do not. */
export function channelsFor({ config }: Context, order: Order, purpose: OrderPurpose): [Channel, string[]][] {
  const supplier = config.suppliers.get(order.supplier.id);
  if (!supplier) return [];
  const addresses = purpose === 'emergency' ? supplier.emergencyEmail : supplier.email;
  const channels: [Channel, string[]][] = config.mail && addresses.length > 0 ? [['email', addresses]] : [];
  if (purpose === 'emergency') return channels;
  if (supplier.webhook) channels.push(['webhook', [new URL(supplier.webhook.url).host]]);
  if (supplier.mqttTopic) channels.push(['mqtt', [supplier.mqttTopic]]);
  return channels;
}

export function newLink({ orders, clock }: Context, order: Order): string {
  return orders.newLink(order.id, Math.max(clock.now(), order.deadline?.due ?? 0) + LINK_LIFE);
}

/** The secret is in the fragment, which browsers keep out of requests, logs and referrers. */
export const linkUrl = (pagesUrl: string, token: string): string => `${pagesUrl}/#/link/${token}`;

/** The order as a notice sent now would state it. */
export function sheetFor({ config, clock }: Context, order: Order, link: string | null): OrderSheet {
  const now = clock.now();
  const escalationNotifiedAt = order.escalatedAt === null ? null : (order.escalationNotifiedAt ?? now);
  const deadline = deadlineOf({ ...order, notifiedAt: order.notifiedAt ?? now, escalationNotifiedAt }) ?? {
    due: now,
    lastSlotEnd: null,
    working: [],
  };
  return { order, deadline, link, issued: now, buyer: config.organisation ?? { name: order.place.siteName } };
}

/** Call inside the transaction that changes the order, so that neither is stored without the other. */
export function queueNotices(context: Context, order: Order, purpose: OrderPurpose): void {
  for (const [channel, to] of channelsFor(context, order, purpose)) {
    const link = purpose === 'cancellation' ? null : newLink(context, order);
    context.outbox.queue({ purpose, order: order.id, channel, to, content: null, link }, context.clock.now());
  }
}

/** A closed order's unsent notices would only confuse. */
export function dropNotices({ outbox }: Context, order: Order): void {
  for (const notice of outbox.ofOrder(order.id)) if (notice.state === 'queued') outbox.drop(notice);
}
