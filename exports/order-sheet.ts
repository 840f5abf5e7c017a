import { contractName } from '../core/config/model.ts';
import { NOTE_LABELS } from '../core/model/note-fields.ts';
import type { OrderSheet } from '../core/model/order-sheet.ts';
import { isOpen, type Order, outstandingOf, type Party } from '../core/model/orders.ts';
import { unitLabel } from '../core/model/units.ts';
import { formatDeadline } from '../core/template.ts';
import { formatDay, formatNumber, formatTime, type Language } from '../core/text.ts';
import { DAY, WEEKDAYS } from '../core/time.ts';
import { labelsIn } from './labels.ts';
import * as more from './order-labels.ts';
import { Pdf } from './pdf.ts';

// 1970-01-05 was a Monday.
const FIRST_MONDAY = 4 * DAY;

export function orderTitle({ kind, number }: Order, language: Language): string {
  return `${labelsIn(language)(({ ordinary: 'order', urgent: 'urgentOrder', replacement: 'replacementOrder' } as const)[kind])} ${number}`;
}

function unloadingHours({ terms }: Order, language: Language): string | null {
  const { days, from, to } = terms.contract.unloading;
  if (days.length === WEEKDAYS.length && to - from === 24 * 60) return null;
  const names = new Intl.DateTimeFormat(language, { weekday: 'short', timeZone: 'UTC' });
  const clock = (minutes: number): string =>
    [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');
  const hours = `${clock(from)}–${clock(to)}`;
  if (days.length === WEEKDAYS.length) return hours;
  return `${days.map((day) => names.format(FIRST_MONDAY + WEEKDAYS.indexOf(day) * DAY)).join(', ')}; ${hours}`;
}

/** The same facts head the e-mail and the PDF. */
export function orderFacts(sheet: OrderSheet, language: Language): [string, string][] {
  const { order, buyer, deadline, neededBy, directions } = sheet;
  const label = labelsIn(language);
  const { contract, timezone } = order.terms;
  const party = ({ name, taxId }: Party): string => (taxId ? `${name} (${taxId})` : name);
  const measured = (quantity: number): string =>
    `${formatNumber(quantity, language, 3)} ${unitLabel(order.unit)}`.trim();
  // After a part delivery the quantity is what is left to bring.
  const isPartly = order.received > 0 && (isOpen(order) || order.closedShort);
  const isBooked = order.bookedFor !== null && order.kind === 'ordinary';
  const facts: [string, string | null | undefined][] = [
    [label('product'), contract.product],
    [label('quantity'), measured(isPartly && isOpen(order) ? outstandingOf(order) : order.quantity)],
    [more.received()[language], isPartly ? measured(order.received) : null],
    [more.bookedFor()[language], isBooked ? formatDay(order.bookedFor ?? 0, language) : null],
    [label('due'), formatDeadline(deadline.due, language, timezone)],
    [more.neededBy()[language], neededBy === null ? null : formatTime(neededBy, language, timezone)],
    [label('unloading'), unloadingHours(order, language)],
    [label('site'), order.place.siteName],
    [label(order.vessel ? 'vessel' : 'item'), order.place.name === order.place.siteName ? null : order.place.name],
    [label('address'), order.place.address],
    [more.contact()[language], [directions.contact, directions.phone].filter(Boolean).join(', ')],
    [more.access()[language], directions.access],
    [more.replaces()[language], order.replaces],
    [label('sameTrip'), order.tripWith],
    [label('ordered'), formatTime(order.createdAt, language, timezone)],
    [label('buyer'), party(buyer)],
    [label('supplier'), party(order.supplier)],
    [label('contract'), contractName(contract)],
  ];
  return facts.filter((fact): fact is [string, string] => Boolean(fact[1]));
}

export async function orderPdf(sheet: OrderSheet, language: Language): Promise<Buffer> {
  const { order, deadline, link } = sheet;
  const label = labelsIn(language);
  const pdf = await Pdf.titled(orderTitle(order, language), sheet.issued, 'portrait', sheet.buyer);
  pdf.facts(orderFacts(sheet, language));
  const { fields, optionalFields = [], attachments } = order.terms.contract.delivery;
  const sections: [string, string[]][] = [
    [label('deadline'), deadline.working.map((step) => step[language])],
    [label('reason'), [order.why[language]]],
    [
      label('noteMustShow'),
      [[...fields, ...optionalFields, ...attachments].map((field) => NOTE_LABELS[field][language]).join(', ')],
    ],
    [label('link'), [link ?? '']],
  ];
  for (const [heading, paragraphs] of sections.filter(([, texts]) => texts[0])) {
    pdf.heading(heading);
    for (const paragraph of paragraphs) pdf.paragraph(paragraph);
  }
  return pdf.finish();
}
