import type { OrderPurpose, OrderSheet } from '../core/model/orders.ts';
import type { Language } from '../core/text.ts';
import { isoTime } from '../core/time.ts';
import { labelsIn } from '../exports/labels.ts';
import { orderFacts, orderTitle } from '../exports/order-sheet.ts';
import type { Notice } from '../store/outbox.ts';
import * as say from './letter-phrases.ts';

const EVENT_TYPES: Record<OrderPurpose, string> = {
  order: 'order.placed',
  escalation: 'order.escalated',
  amendment: 'order.amended',
  enquiry: 'order.enquiry',
  reminder: 'order.reminder',
  overdue: 'order.overdue',
  emergency: 'order.unacknowledged',
  cancellation: 'order.cancelled',
};

export const subjectOf = ({ order }: OrderSheet, purpose: OrderPurpose, language: Language): string =>
  say.SUBJECTS[purpose]({ title: orderTitle(order, language), place: order.place.name })[language];

/** Plain text: it reads anywhere, and nothing in it can act as markup. */
export function letterOf(sheet: OrderSheet, purpose: OrderPurpose): string {
  const { language } = sheet.order.supplier;
  const facts = orderFacts(sheet, language).map(([label, value]) => `${label}: ${value}`);
  const deadline = purpose === 'cancellation' ? [] : [sheet.deadline.working.map((step) => step[language]).join(' ')];
  const link = sheet.link ? [`${labelsIn(language)('link')}:\n${sheet.link}`] : [];
  return `${[say.OPENINGS[purpose]()[language], facts.join('\n'), ...deadline, ...link].join('\n\n')}\n`;
}

/** The body of a webhook or an MQTT notice, in the shape that Standard Webhooks suggests. */
export function eventOf(
  { order, deadline, link }: OrderSheet,
  purpose: OrderPurpose,
  { uid, queuedAt }: Notice,
): string {
  const { number, kind, contract, vessel, quantity, unit, place, tripWith, replaces } = order;
  const site = { id: place.site, name: place.siteName, address: place.address };
  const product = order.terms.contract.product ?? null;
  const data = {
    number,
    kind,
    contract,
    product,
    quantity,
    unit,
    vessel,
    site,
    tripWith,
    replaces,
    due: isoTime(deadline.due),
    link,
  };
  return JSON.stringify({ id: uid, type: EVENT_TYPES[purpose], timestamp: isoTime(queuedAt), data });
}
