import { setImmediate as nextTurn } from 'node:timers/promises';
import type { OrderSheet } from '../core/model/order-sheet.ts';
import type { OrderPurpose } from '../core/model/orders.ts';
import { unitLabel } from '../core/model/units.ts';
import { formatDeadline } from '../core/template.ts';
import { formatNumber, type Language } from '../core/text.ts';
import { orderPdf, orderTitle } from '../exports/order-sheet.ts';
import { letterOf, subjectOf } from './letter.ts';
import { SUBJECTS } from './letter-phrases.ts';
import type { Mail } from './mail.ts';
import * as say from './phrases.ts';

/** These ask for a load, so they carry the order as a PDF and as UBL. */
const WITH_DOCUMENTS: readonly string[] = [
  'order',
  'escalation',
  'emergency',
  'amendment',
  'reinstatement',
  'relaxation',
];
const MOST_NUMBERS_IN_SUBJECT = 5;
const RULE = '-'.repeat(40);

/** All that a mail says about one order. It is the whole mail when the order goes alone. */
export function partOf(sheet: OrderSheet, purpose: OrderPurpose): string {
  return `${subjectOf(sheet, purpose, sheet.order.supplier.language)}\n\n${letterOf(sheet, purpose)}`;
}

export async function documentsOf(
  sheets: OrderSheet[],
  purpose: OrderPurpose,
): Promise<NonNullable<Mail['attachments']>> {
  if (!WITH_DOCUMENTS.includes(purpose)) return [];
  const { ublOrder } = await import('../exports/ubl.ts');
  const documents: NonNullable<Mail['attachments']> = [];
  for (const sheet of sheets) {
    const { number, supplier } = sheet.order;
    documents.push(
      { filename: `${number}.pdf`, content: await orderPdf(sheet, supplier.language), contentType: 'application/pdf' },
      { filename: `${number}.xml`, content: ublOrder(sheet), contentType: 'application/xml' },
    );
    // A hundred PDFs in one go would keep the broker from answering.
    await nextTurn();
  }
  return documents;
}

function summaryLine({ order, deadline }: OrderSheet, purpose: OrderPurpose, language: Language): string {
  const quantity = `${formatNumber(order.quantity, language, 3)} ${unitLabel(order.unit)}`.trim();
  const due = purpose === 'cancellation' ? [] : [formatDeadline(deadline.due, language, order.terms.timezone)];
  return [`- ${orderTitle(order, language)}`, order.place.name.replace(/\s+/g, ' '), quantity, ...due].join(' · ');
}

/** Several orders in one letter: a list, with the urgent ones first, and then each order as it would have gone alone. */
export function jointLetter(
  given: OrderSheet[],
  purpose: OrderPurpose,
  language: Language,
  link: string | null,
): Pick<Mail, 'subject' | 'text'> {
  const isUrgent = ({ order }: OrderSheet): boolean => order.kind === 'urgent';
  const sheets = [...given].sort(
    (a, b) => Number(isUrgent(b)) - Number(isUrgent(a)) || a.deadline.due - b.deadline.due,
  );
  const count = sheets.length;
  const urgent = sheets.filter(isUrgent).length;
  const title = (urgent > 0 ? say.ordersSomeUrgent({ count, urgent }) : say.orders({ count }))[language];
  const numbers = sheets.slice(0, MOST_NUMBERS_IN_SUBJECT).map(({ order }) => order.number);
  const place = numbers.join(', ') + (count > numbers.length ? '…' : '');
  const head = [
    say.jointOpening({ count })[language],
    sheets.map((sheet) => summaryLine(sheet, purpose, language)).join('\n'),
    ...(link ? [`${say.acknowledgeTogether()[language]}\n${link}`] : []),
  ];
  return {
    subject: SUBJECTS[purpose]({ title, place })[language],
    text: [`${head.join('\n\n')}\n`, ...sheets.map((sheet) => partOf(sheet, purpose))].join(`\n${RULE}\n`),
  };
}
