import { dayInWords, timeInWords } from '../core/calendar-words.ts';
import type { Instant } from '../core/clock.ts';
import type { Delivery } from '../core/model/deliveries.ts';
import type { PenaltyDocument } from '../core/model/documents.ts';
import { isWitnessed, whatCame } from '../core/model/loads.ts';
import { isLate, type Order } from '../core/model/orders.ts';
import { unitLabel } from '../core/model/units.ts';
import { formatMoney, formatNumber, formatQuantity, type Language, type Text } from '../core/text.ts';
import { dayOf, startOfDay } from '../core/time.ts';
import { fileFacts, partyLine, signatureBlock } from './file-parts.ts';
import { labelsIn } from './labels.ts';
import { ALARM, Pdf } from './pdf.ts';
import { writeAnnex } from './penalty-annex.ts';
import * as say from './penalty-phrases.ts';

/** A signature never stands on a page without the proposal that it signs. */
const CLOSING_ROOM = 160;
const DECISION_ROOM = 60;

const exactly = (quantity: number, unit: string, language: Language): string =>
  `${formatNumber(quantity, language, 3)} ${unitLabel(unit)}`;

const spanInWords = (from: Instant, until: Instant, zone: string): { from: Text; until: Text } => ({
  from: timeInWords(from, zone),
  until: timeInWords(until, zone),
});

function orderedFact(order: Order, language: Language): Text {
  const { number, place, terms, unit } = order;
  const time = order.notifiedAt ?? order.createdAt;
  if (order.vessel === null)
    return say.signed({ day: dayInWords(dayOf(time, terms.timezone)), number, what: place.name });
  const quantity = exactly(order.firstQuantity ?? order.quantity, unit, language);
  const goods = terms.contract.product ? say.goods({ quantity, product: terms.contract.product }) : quantity;
  const where = place.name === place.siteName ? place.name : `${place.name} (${place.siteName})`;
  return say.ordered({ time: timeInWords(time, terms.timezone), number, goods, place: where });
}

function deliveryFact(delivery: Delivery, language: Language): Text {
  const { note, sensor, unit } = delivery;
  const time = timeInWords(delivery.time, delivery.terms.timezone);
  if (delivery.state === 'rejected') return say.sentBack({ time });
  if (note && delivery.state === 'objected') {
    const quantity = exactly(whatCame(delivery).certain, unit, language);
    return say.objected({ time, note: note.number, quantity });
  }
  if (note && !isWitnessed(delivery)) return say.claimed({ time, note: note.number });
  if (note && delivery.vessel === null) return say.received({ time, note: note.number });
  if (note) return say.deliveredWithNote({ time, note: note.number, quantity: exactly(note.quantity, unit, language) });
  return say.deliveredBySensor({
    time,
    quantity: `${formatQuantity(sensor?.quantity ?? 0, language)} ${unitLabel(unit)}`,
  });
}

function deadlineFacts({ deadline, excuses, terms }: Order): Text[] {
  if (!deadline) return [];
  const zone = terms.timezone;
  const day = dayOf(deadline.due, zone);
  const isMidnight = deadline.due === startOfDay(day, zone);
  return [
    isMidnight ? say.dueAtEndOf({ day: dayInWords(day - 1) }) : say.dueAt({ time: timeInWords(deadline.due, zone) }),
    ...excuses.map(({ from, to, reason }) =>
      (from < deadline.due ? say.excused : say.excusedLater)({ ...spanInWords(from, to, zone), reason }),
    ),
  ];
}

function factsOf({ penalty, order, deliveries, timezone: zone }: PenaltyDocument, language: Language): Text[] {
  const { kind, period, title, time } = penalty;
  const began = kind === 'defect' ? (period?.from ?? time) : time;
  const breach = say.breach({ day: dayInWords(dayOf(began, zone)), what: title });
  if (!order) return [breach];
  const loads = deliveries.map((delivery) => deliveryFact(delivery, language));
  const covered = period && spanInWords(period.from, period.until, zone);
  if (kind !== 'delay')
    return [orderedFact(order, language), ...loads, breach, ...(covered ? [say.defectCovered(covered)] : [])];
  const { deliveredAt, closedShort } = order;
  const { owedUntil } = order.verdict;
  const wasOutstanding = owedUntil !== null && isLate(order) && (deliveredAt === null || closedShort);
  return [
    orderedFact(order, language),
    ...deadlineFacts(order),
    ...loads,
    ...(wasOutstanding ? [say.outstanding({ time: timeInWords(owedUntil, zone) })] : []),
    ...(covered ? [say.delayCovered(covered)] : []),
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

function hearingOf({ penalty: { sent, answers }, transit, timezone: zone }: PenaltyDocument): Text[] {
  const answered = answers.map(({ at, text }) => say.answered({ time: timeInWords(at, zone), text }));
  if (!sent || !transit) return answered.length > 0 ? answered : [say.notSent()];
  // Silence only counts against somebody who is known to have been asked.
  const silence = transit.state === 'mailed' ? [say.noAnswer()] : [];
  return [
    say.TRANSIT[transit.state]({ time: timeInWords(transit.at, zone), amount: sent.amount }),
    ...(answered.length > 0 ? answered : silence),
  ];
}

function outcomeOf({ penalty: { state, decision }, timezone: zone }: PenaltyDocument): Text | null {
  if (state === 'withdrawn') return say.withdrawn();
  return state === 'proposed' || !decision
    ? null
    : say.DECIDED[state]({ ...decision, time: timeInWords(decision.at, zone) });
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
    [label('date'), dayInWords(dayOf(issued, timezone))[language]],
  ]);

  section(say.HEADINGS.facts, factsOf(document, language));
  section(say.HEADINGS.grounds, groundsOf(document));
  section(say.HEADINGS.arithmetic, penalty.working);
  for (const mark of document.marks) pdf.paragraph(mark[language], ALARM);
  section(say.HEADINGS.hearing, hearingOf(document));
  const proposal = say.proposal({ amount: penalty.amount, supplier: partyLine(supplier, language) });
  const outcome = outcomeOf(document);
  pdf.reserve(CLOSING_ROOM + (outcome || penalty.running ? DECISION_ROOM : 0));
  section(say.HEADINGS.proposal, penalty.running ? [proposal, say.stillRunning()] : [proposal]);
  if (outcome) section(say.HEADINGS.decision, [outcome]);
  if (penalty.doubt) pdf.paragraph(penalty.doubt[language], ALARM);
  signatureBlock(pdf, document, language);
  writeAnnex(pdf, document, language);
  return pdf.finish();
}
