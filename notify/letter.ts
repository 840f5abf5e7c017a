import { type OrderPurpose, type OrderSheet, outstandingOf } from '../core/model/orders.ts';
import { unitLabel } from '../core/model/units.ts';
import { joinTexts, type Language, type Text } from '../core/text.ts';
import { isoDay, isoTime } from '../core/time.ts';
import { labelsIn } from '../exports/labels.ts';
import { orderFacts, orderTitle } from '../exports/order-sheet.ts';
import type { Notice } from '../store/notices/outbox.ts';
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

function cancellationOf({ order, replacedBy, link }: OrderSheet): Text[] {
  const sentences = [order.received > 0 ? say.restCancelled() : say.OPENINGS.cancellation()];
  if (replacedBy) sentences.push(say.replacedBy({ number: replacedBy }));
  else if (order.cancellation?.cause === 'unneeded')
    sentences.push(say.becauseOf({ reason: order.cancellation.reason }));
  return link ? [...sentences, say.ifAlreadyDelivered()] : sentences;
}

/** What the letter asks, and how it stands to earlier ones, so that two trucks never come for one space. */
function openingOf(sheet: OrderSheet, purpose: OrderPurpose): Text {
  if (purpose === 'cancellation') return joinTexts(cancellationOf(sheet));
  const { replaces, kind, firstQuantity, quantity, unit } = sheet.order;
  const sentences = [say.OPENINGS[purpose]()];
  if (replaces) sentences.push((kind === 'replacement' ? say.replacesLoad : say.replacesOrder)({ number: replaces }));
  if (firstQuantity !== null && firstQuantity !== quantity)
    sentences.push(say.firstAskedFor({ quantity: firstQuantity, unit: unitLabel(unit) }));
  return joinTexts(sentences);
}

/** Plain text: it reads anywhere, and nothing in it can act as markup. */
export function letterOf(sheet: OrderSheet, purpose: OrderPurpose): string {
  const { language } = sheet.order.supplier;
  const facts = orderFacts(sheet, language).map(([label, value]) => `${label}: ${value}`);
  const deadline = purpose === 'cancellation' ? [] : [sheet.deadline.working.map((step) => step[language]).join(' ')];
  const opening = openingOf(sheet, purpose)[language];
  const link = sheet.link ? [`${labelsIn(language)('link')}:\n${sheet.link}`] : [];
  return `${[opening, facts.join('\n'), ...deadline, ...link].join('\n\n')}\n`;
}

/** The body of a webhook or an MQTT notice, in the shape that Standard Webhooks suggests. */
export function eventOf(
  { order, deadline, link, replacedBy }: OrderSheet,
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
    outstanding: outstandingOf(order),
    unit,
    vessel,
    site,
    tripWith,
    replaces,
    replacedBy,
    bookedFor: order.bookedFor === null ? null : isoDay(order.bookedFor),
    due: isoTime(deadline.due),
    link,
  };
  return JSON.stringify({ id: uid, type: EVENT_TYPES[purpose], timestamp: isoTime(queuedAt), data });
}
