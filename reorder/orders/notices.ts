import { deadlineOf, dueFor } from '../../contract/deadline.ts';
import { buyerOf } from '../../core/config/buyer.ts';
import { type Order, type OrderPurpose, type OrderSheet, outstandingOf } from '../../core/model/orders.ts';
import { unitLabel } from '../../core/model/units.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import type { Channel } from '../../store/notices/outbox.ts';
import * as say from './alert-phrases.ts';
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
export function sheetFor({ config, clock, orders }: Context, order: Order, link: string | null): OrderSheet {
  const now = clock.now();
  const escalationNotifiedAt = order.escalatedAt === null ? null : (order.escalationNotifiedAt ?? now);
  const asNotified = { ...order, notifiedAt: order.notifiedAt ?? now, escalationNotifiedAt };
  const deadline = deadlineOf(asNotified) ?? { due: now, lastSlotEnd: null, working: [] };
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
    directions: { contact: site?.contact ?? null, phone: site?.phone ?? null, access: site?.access ?? null },
  };
}

export const isQueued = ({ outbox }: Context, order: Order, purpose: OrderPurpose, channel?: Channel): boolean =>
  outbox
    .ofOrder(order.id)
    .some(
      (notice) =>
        notice.state === 'queued' && notice.purpose === purpose && notice.channel === (channel ?? notice.channel),
    );

/** Call inside the transaction that changes the order, so that neither is stored without the other. */
export function queueNotices(
  context: Context,
  order: Order,
  purpose: OrderPurpose,
  { unlessQueued = false } = {},
): void {
  // A truck may have come before the service withdrew the order, and its note needs the link.
  const isLinked = purpose !== 'cancellation' || wasWithdrawn(order);
  for (const [channel, to] of channelsFor(context, order, purpose)) {
    if (unlessQueued && isQueued(context, order, purpose, channel)) continue;
    const link = isLinked ? newLink(context, order) : null;
    context.outbox.queue({ purpose, order: order.id, channel, to, content: null, link }, context.clock.now());
  }
}

/** Tells the supplier that an order has changed. Where the service changed it and cannot write, a person must phone. */
export function tellOfChange(
  context: Context,
  order: Order,
  purpose: 'amendment' | 'cancellation',
  actor: string,
): void {
  const { alerts, config } = context;
  queueNotices(context, order, purpose, { unlessQueued: true });
  const subject = { vessel: order.vessel, order: order.id };
  alerts.set('tell-supplier', subject, null);
  if (actor !== SYSTEM || channelsFor(context, order, purpose).length > 0) return;
  const sentence = purpose === 'amendment' ? say.tellOfAmendment : say.tellOfCancellation;
  const text = sentence({
    number: order.number,
    supplier: order.supplier.name,
    phone: config.suppliers.get(order.supplier.id)?.phone ?? '—',
    quantity: outstandingOf(order),
    unit: unitLabel(order.unit),
  });
  alerts.set('tell-supplier', subject, text);
}

/** A closed order's unsent notices would only confuse. A mail about its penalty still goes. */
export function dropNotices({ outbox }: Context, order: Order): void {
  for (const notice of outbox.ofOrder(order.id))
    if (notice.state === 'queued' && notice.purpose !== 'message') outbox.drop(notice);
}
