import { monthInWords, timeInWords } from '../core/calendar-words.ts';
import { groupBy } from '../core/collections.ts';
import type { Account, Statement, StatementLine } from '../core/model/billing.ts';
import type { Letterhead } from '../core/model/documents.ts';
import { unitLabel } from '../core/model/units.ts';
import { offThread } from '../core/off-thread.ts';
import { formatDay, formatMoney, formatNumber, formatTime, type Language } from '../core/text.ts';
import { fileFacts, signatureBlock } from './file-parts.ts';
import { type Label, labelsIn } from './labels.ts';
import { ALARM, FAINT, Pdf, type TableColumn } from './pdf.ts';
import * as say from './statement-phrases.ts';

/** Laying out more lines than this would keep sensors waiting. */
const MOST_LINES_IN_PLACE = 30;

export const bySubject = (a: StatementLine, b: StatementLine): number =>
  Number(a.kind === 'deduction') - Number(b.kind === 'deduction') ||
  a.subject.localeCompare(b.subject) ||
  a.time - b.time;

function rowOf(line: StatementLine, { timezone, suppliers }: Statement, language: Language): string[] {
  const label = labelsIn(language);
  const exact = (value: string | number): string => formatNumber(Number(value), language, 6);
  const money = (amount: string): string => formatMoney(amount, language);
  const rate = line.vatPercent === undefined ? '' : ` (${exact(line.vatPercent)}\u00a0%)`;
  const isSupply = line.kind !== 'deduction';
  const item = [
    isSupply && line.subject !== line.groupName && line.subject,
    isSupply ? line.description[language] : `${label('deduction')}: ${line.description[language]}`,
    isSupply && line.order,
    line.document && `${label(line.key.startsWith('refuelling') ? 'ticket' : 'note')} ${line.document}`,
    line.station,
    line.odometer && `${exact(line.odometer)} km`,
    suppliers.length > 1 && line.supplier.name,
  ];
  // A line that only puts a price right has no quantity of its own.
  const quantities = [
    line.quantity && `${exact(line.quantity)} ${unitLabel(line.unit ?? '')}`,
    Number(line.megawattHours) && `${exact(line.megawattHours ?? 0)} MWh`,
  ];
  const per = line.unit ? `/${line.priceUnit}` : '';
  return [
    formatTime(line.time, language, timezone),
    item.filter(Boolean).join(' · '),
    quantities.filter(Boolean).join('\n'),
    line.unitPrice ? `${exact(line.unitPrice)} €${per}${line.provisional ? ' *' : ''}` : '',
    line.discount === null ? '' : money(line.discount),
    isSupply ? money(line.net) : '',
    isSupply ? money(line.vat) + rate : '',
    money(line.total),
  ];
}

/** How each supplier's total is reached. Columns that would hold only zeros are left out. */
function writeAccounts(pdf: Pdf, { suppliers }: Statement, language: Language): void {
  const label = labelsIn(language);
  const isUsed = (part: keyof Account): boolean => suppliers.some((account) => account[part] !== '0.00');
  const parts = (['net', 'vat', 'total', 'deductions', 'broughtForward', 'toPay'] as const).filter(
    (part) => (part !== 'deductions' && part !== 'broughtForward') || isUsed(part),
  );
  const cellOf = (account: Account, part: keyof Account): string => {
    const isTakenOff = (part === 'deductions' || part === 'broughtForward') && account[part] !== '0.00';
    return formatMoney(isTakenOff ? -Number(account[part]) : account[part], language);
  };
  pdf.heading(label('summary'));
  pdf.table(
    [
      { heading: label('contractor'), share: 2.4 },
      ...parts.map((part) => ({ heading: label(part === 'total' ? 'withVat' : part), share: 1, right: true })),
    ],
    suppliers.map((account) => [account.name, ...parts.map((part) => cellOf(account, part))]),
  );
  pdf.page.moveDown(0.6);
  for (const { name, carriedForward } of suppliers) {
    if (carriedForward !== '0.00') pdf.paragraph(say.carried({ supplier: name, amount: carriedForward })[language]);
  }
}

function writeBudget(pdf: Pdf, { budget }: Statement, language: Language): void {
  if (!budget) return;
  const side = budget.vatIncluded ? say.withVat() : say.withoutVat();
  const years = `${formatDay(budget.from, language)} – ${formatDay(budget.until, language)}`;
  const projected = budget.projected === null ? '' : ` ${say.projected({ amount: budget.projected })[language]}`;
  pdf.paragraph(say.budget({ years, used: budget.used, ceiling: budget.ceiling, side })[language] + projected, FAINT);
}

function writeLines(pdf: Pdf, statement: Statement, language: Language): void {
  const label = labelsIn(language);
  const column = (name: Label, share: number, right = true): TableColumn => ({ heading: label(name), share, right });
  const columns = [
    column('date', 1.9, false),
    column('item', 3.4, false),
    column('quantity', 1.15),
    column('unitPrice', 1.35),
    column('discount', 1),
    column('net', 1.1),
    column('vat', 1.5),
    column('total', 1.1),
  ];
  const byGroup = groupBy(statement.lines, ({ group }) => group);
  for (const { id, name, net, vat, payable } of statement.groups) {
    const rows = (byGroup.get(id) ?? []).sort(bySubject).map((line) => rowOf(line, statement, language));
    const sums = [net, vat, payable].map((amount) => formatMoney(amount, language));
    pdf.heading(name || label('noDepartment'));
    pdf.table(columns, rows, ['', label('subtotal'), '', '', '', ...sums]);
  }
  pdf.page.moveDown(0.8);
  if (statement.lines.some(({ discount }) => discount)) pdf.paragraph(say.discountNote()[language], FAINT);
  if (statement.lines.some(({ provisional }) => provisional)) pdf.paragraph(say.provisionalNote()[language], FAINT);
}

/** The first page is the one that is signed: the total, the parties and how the total is reached. The lines follow. */
export async function drawStatement(statement: Statement, head: Letterhead, language: Language): Promise<Uint8Array> {
  const label = labelsIn(language);
  const { closed, timezone, lines, pending } = statement;
  const title = `${label('statement')}: ${monthInWords(statement.month)[language]}`;
  // A closed statement keeps the buyer that it was closed under; only the logo is today's.
  const issuer = statement.buyer ? { ...statement.buyer, logo: head.buyer?.logo } : undefined;
  const pdf = await Pdf.titled(title, closed?.at ?? head.issued, 'landscape', issuer);
  pdf.keyFigure(label('totalToPay'), formatMoney(statement.toPay, language));
  const state = closed
    ? say.closedOn({ time: timeInWords(closed.at, timezone), by: closed.by })
    : say.draft({ time: timeInWords(head.issued, timezone) });
  const part: [string, string][] = statement.part ? [[label('group'), statement.part]] : [];
  pdf.facts([...fileFacts(statement, statement.suppliers, language), ...part, [label('state'), state[language]]]);
  writeAccounts(pdf, statement, language);
  for (const warning of statement.warnings) pdf.paragraph(warning[language], ALARM);
  if (lines.length + pending.length === 0) pdf.paragraph(say.nothingSupplied()[language]);
  writeBudget(pdf, statement, language);
  signatureBlock(pdf, head, language);

  if (lines.length + pending.length > 0) pdf.newPart(label('detail'));
  writeLines(pdf, statement, language);
  if (pending.length > 0) pdf.heading(label('pending'));
  for (const reason of pending) pdf.paragraph(reason[language]);
  return pdf.finish();
}

export async function statementPdf(statement: Statement, head: Letterhead, language: Language): Promise<Buffer> {
  const isLong = statement.lines.length + statement.pending.length > MOST_LINES_IN_PLACE;
  const drawing = isLong
    ? offThread(import.meta.url, drawStatement, statement, head, language)
    : drawStatement(statement, head, language);
  return Buffer.from(await drawing);
}
