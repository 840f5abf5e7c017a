import type { Delivery } from '../core/model/deliveries.ts';
import type { OrderSheet } from '../core/model/order-sheet.ts';
import { isOpen, type OrderPurpose, outstandingOf } from '../core/model/orders.ts';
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
  // A supplier's program must act on these, so they keep to the events that it knows.
  reinstatement: 'order.placed',
  relaxation: 'order.amended',
  revision: 'order.amended',
  objection: 'order.objected',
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

function answerTo({ state, note, remark, counted, unit }: Delivery): Text[] {
  const values = { number: note?.number ?? '', remark: remark ?? '' };
  if (state === 'accepted') return [say.objectionLifted(values)];
  if (state === 'void') return [say.noteVoided(values)];
  if (state !== 'objected') return [];
  const came = counted === null ? [] : [say.siteCounted({ quantity: counted, unit: unitLabel(unit) })];
  return [say.noteObjected(values), ...came];
}

function excusesOf({ order }: OrderSheet): Text[] {
  return order.excuses.map((excuse) => say.periodExcused({ ...excuse, zone: order.terms.timezone }));
}

/** What the letter asks, and how it stands to earlier ones, so that two trucks never come for one space. */
function openingOf(sheet: OrderSheet, purpose: OrderPurpose): Text {
  if (purpose === 'cancellation') return joinTexts(cancellationOf(sheet));
  const standing = isOpen(sheet.order) ? say.stillWanted() : say.nothingMoreWanted();
  if (purpose === 'objection')
    return joinTexts([say.OPENINGS.objection(), ...sheet.disputed.flatMap(answerTo), standing], '\n');
  const { replaces, kind, firstQuantity, quantity, unit } = sheet.order;
  const sentences = [say.OPENINGS[purpose]()];
  if (purpose === 'revision' || purpose === 'relaxation') sentences.push(standing);
  if (replaces) sentences.push((kind === 'replacement' ? say.replacesLoad : say.replacesOrder)({ number: replaces }));
  if (firstQuantity !== null && firstQuantity !== quantity)
    sentences.push(say.firstAskedFor({ quantity: firstQuantity, unit: unitLabel(unit) }));
  return joinTexts([joinTexts(sentences), ...excusesOf(sheet)], '\n');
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
  { order, deadline, link, replacedBy, disputed }: OrderSheet,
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
    outstanding: isOpen(order) || purpose === 'cancellation' ? outstandingOf(order) : 0,
    unit,
    vessel,
    site,
    tripWith,
    replaces,
    replacedBy,
    bookedFor: order.bookedFor === null ? null : isoDay(order.bookedFor),
    due: isoTime(deadline.due),
    link,
    excuses: order.excuses.map(({ from, to, reason }) => ({ from: isoTime(from), to: isoTime(to), reason })),
    disputedNotes: disputed.map(({ note, state, remark, counted }) => ({
      number: note?.number,
      state,
      remark,
      received: counted,
    })),
  };
  return JSON.stringify({ id: uid, type: EVENT_TYPES[purpose], timestamp: isoTime(queuedAt), data });
}
