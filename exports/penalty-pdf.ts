import type { PenaltyDocument } from '../core/model/documents.ts';
import type { Delivery, Order } from '../core/model/orders.ts';
import { unitLabel } from '../core/model/units.ts';
import { formatMoney, formatNumber, formatQuantity, type Language, type Text } from '../core/text.ts';
import { dayOf, startOfDay } from '../core/time.ts';
import { fileFacts, longDate, partyLine, signatureBlock } from './file-parts.ts';
import { labelsIn } from './labels.ts';
import { ALARM, Pdf } from './pdf.ts';
import { writeAnnex } from './penalty-annex.ts';
import * as say from './penalty-phrases.ts';

/** A signature never stands on a page without the proposal that it signs. */
const CLOSING_ROOM = 165;

const exactly = (quantity: number, unit: string, language: Language): string =>
  `${formatNumber(quantity, language, 3)} ${unitLabel(unit)}`;

function orderedFact(order: Order, language: Language): Text {
  const { number, place, terms, unit } = order;
  const zone = terms.timezone;
  const time = order.notifiedAt ?? order.createdAt;
  if (order.vessel === null) return say.signed({ day: dayOf(time, zone), number, what: place.name });
  const quantity = exactly(order.firstQuantity ?? order.quantity, unit, language);
  const goods = terms.contract.product ? say.goods({ quantity, product: terms.contract.product }) : quantity;
  const where = place.name === place.siteName ? place.name : `${place.name} (${place.siteName})`;
  return say.ordered({ time, zone, number, goods, place: where });
}

function deliveryFact({ note, sensor, state, time, unit, vessel, terms }: Delivery, language: Language): Text {
  const zone = terms.timezone;
  if (state === 'rejected') return say.sentBack({ time, zone });
  if (note && vessel === null) return say.received({ time, zone, note: note.number });
  if (note)
    return say.deliveredWithNote({ time, zone, note: note.number, quantity: exactly(note.quantity, unit, language) });
  const quantity = `${formatQuantity(sensor?.quantity ?? 0, language)} ${unitLabel(unit)}`;
  return say.deliveredBySensor({ time, zone, quantity });
}

function deadlineFacts({ deadline, excuses, terms }: Order): Text[] {
  if (!deadline) return [];
  const zone = terms.timezone;
  const day = dayOf(deadline.due, zone);
  const isMidnight = deadline.due === startOfDay(day, zone);
  return [
    isMidnight ? say.dueAtEndOf({ day: day - 1 }) : say.dueAt({ time: deadline.due, zone }),
    ...excuses.map((excuse) => say.excused({ ...excuse, zone })),
  ];
}

function factsOf({ penalty, order, deliveries, timezone: zone }: PenaltyDocument, language: Language): Text[] {
  const { kind, period, title, time } = penalty;
  const breach = say.breach({ day: dayOf(kind === 'defect' ? (period?.from ?? time) : time, zone), what: title });
  if (!order) return [breach];
  const loads = deliveries.map((delivery) => deliveryFact(delivery, language));
  if (kind !== 'delay') {
    return [
      orderedFact(order, language),
      ...loads,
      breach,
      ...(period ? [say.defectCovered({ ...period, zone })] : []),
    ];
  }
  const { owedUntil, deliveredAt, closedShort } = order;
  const wasOutstanding = owedUntil !== null && (deliveredAt === null || closedShort);
  return [
    orderedFact(order, language),
    ...deadlineFacts(order),
    ...loads,
    ...(wasOutstanding ? [say.outstanding({ time: owedUntil, zone })] : []),
    ...(period ? [say.delayCovered({ ...period, zone })] : []),
  ];
}

function groundsOf({ penalty, clause, delayRules }: PenaltyDocument): Text[] {
  const forDelay = delayRules.some(({ kind }) => kind === 'statutory') ? say.statutoryDelay : say.agreedDelay;
  return [
    clause ? say.clause({ clause }) : say.noClause(),
    penalty.kind === 'delay' ? forDelay() : say.defectivePerformance(),
    say.whoImposes(),
  ];
}

function hearingOf({ penalty: { sent, answers }, timezone: zone }: PenaltyDocument): Text[] {
  const answered = answers.map(({ at, text }) => say.answered({ time: at, zone, text }));
  if (!sent) return answered.length > 0 ? answered : [say.notSent()];
  return [
    say.sent({ time: sent.at, zone, amount: sent.amount }),
    ...(answered.length > 0 ? answered : [say.noAnswer()]),
  ];
}

function outcomeOf({ penalty: { state, decision }, timezone: zone }: PenaltyDocument): Text | null {
  if (state === 'withdrawn') return say.withdrawn();
  return state === 'proposed' || !decision ? null : say.DECIDED[state]({ ...decision, time: decision.at, zone });
}

/** A proposal as a clerk would write it, for the file and for the supplier, with the technical evidence in an annex. */
export async function penaltyPdf(document: PenaltyDocument, language: Language): Promise<Buffer> {
  const { penalty, supplier, issued, timezone } = document;
  const label = labelsIn(language);
  const pdf = await Pdf.titled(say.title({ number: String(penalty.id) })[language], issued, 'portrait', document.buyer);
  let sections = 0;
  const section = (heading: () => Text, paragraphs: readonly Text[]): void => {
    sections += 1;
    pdf.heading(`${sections}. ${heading()[language]}`);
    for (const paragraph of paragraphs) pdf.paragraph(paragraph[language]);
  };
  pdf.keyFigure(say.AMOUNT[penalty.state]()[language], formatMoney(penalty.amount, language));
  pdf.facts([
    ...fileFacts(document, [supplier], language),
    [label('date'), longDate(dayOf(issued, timezone), language)],
  ]);

  section(say.HEADINGS.facts, factsOf(document, language));
  section(say.HEADINGS.grounds, groundsOf(document));
  section(say.HEADINGS.arithmetic, penalty.working);
  for (const mark of document.marks) pdf.paragraph(mark[language], ALARM);
  section(say.HEADINGS.hearing, hearingOf(document));
  const proposal = say.proposal({ amount: penalty.amount, supplier: partyLine(supplier, language) });
  const outcome = outcomeOf(document);
  pdf.reserve(CLOSING_ROOM);
  section(say.HEADINGS.proposal, penalty.running ? [proposal, say.stillRunning()] : [proposal]);
  if (outcome) section(say.HEADINGS.decision, [outcome]);
  if (penalty.doubt) pdf.paragraph(penalty.doubt[language], ALARM);
  signatureBlock(pdf, document, language);
  writeAnnex(pdf, document, language);
  return pdf.finish();
}
