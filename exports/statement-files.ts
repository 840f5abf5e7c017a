import type { Instant } from '../core/clock.ts';
import { NOTE_FIELDS } from '../core/config/contract.ts';
import type { Statement, StatementLine } from '../core/model/billing.ts';
import { NOTE_LABELS } from '../core/model/note-fields.ts';
import type { Delivery } from '../core/model/orders.ts';
import { unitLabel } from '../core/model/units.ts';
import { formatDay, formatMoney, formatNumber, formatTime, type Language } from '../core/text.ts';
import { localIso } from '../core/time.ts';
import { CsvWriter, figure } from './csv.ts';
import { type Label, labelsIn } from './labels.ts';
import { FAINT, Pdf, type TableColumn } from './pdf.ts';

const wallClock = (time: Instant, zone: string): string => localIso(time, zone).slice(0, 16).replace('T', ' ');
const bySubject = (a: StatementLine, b: StatementLine): number => a.subject.localeCompare(b.subject) || a.time - b.time;

export async function statementPdf(statement: Statement, language: Language, issued: Instant): Promise<Buffer> {
  const label = labelsIn(language);
  const money = (amount: string | null): string => (amount === null ? '' : formatMoney(amount, language));
  const exact = (value: string | number | null): string =>
    value === null ? '' : formatNumber(Number(value), language, 6);
  const { closed, budget, timezone } = statement;
  const pdf = await Pdf.titled(`${label('statement')} ${statement.month}`, closed?.at ?? issued, 'landscape');
  pdf.facts([
    [label('contract'), statement.contractName],
    [label('supplier'), statement.supplier],
    [
      label('state'),
      closed ? `${label('closed')} (${closed.by}, ${formatTime(closed.at, language, timezone)})` : label('draft'),
    ],
  ]);
  const column = (name: Label, share: number, right = true): TableColumn => ({ heading: label(name), share, right });
  const columns = [
    column('date', 1.45, false),
    column('item', 3.4, false),
    column('quantity', 1.2),
    column('unitPrice', 1.35),
    column('discount', 1),
    column('net', 1.1),
    column('vat', 1),
    column('total', 1.1),
  ];
  const rowOf = (line: StatementLine): string[] => [
    formatTime(line.time, language, timezone),
    [
      line.kind === 'deduction' ? null : line.subject,
      line.description[language],
      line.kind === 'deduction' ? null : line.order,
      line.document,
      line.station,
      line.odometer ? `${exact(line.odometer)} km` : null,
    ]
      .filter(Boolean)
      .join(' · '),
    [
      line.quantity === null ? '' : `${exact(line.quantity)} ${unitLabel(line.unit ?? '')}`,
      line.megawattHours ? `${exact(line.megawattHours)} MWh` : '',
    ]
      .filter(Boolean)
      .join('\n'),
    line.unitPrice
      ? `${exact(line.unitPrice)} €${line.unit ? `/${line.priceUnit}` : ''}${line.provisional ? ' *' : ''}`
      : '',
    ...[line.discount, line.net, line.vat, line.total].map(money),
  ];
  for (const group of statement.groups) {
    pdf.heading(group.name);
    pdf.table(
      columns,
      statement.lines
        .filter((line) => line.group === group.id)
        .sort(bySubject)
        .map(rowOf),
      ['', label('payable'), '', '', '', '', '', money(group.payable)],
    );
  }
  if (statement.lines.some((line) => line.provisional)) pdf.paragraph(`\n* ${label('provisional')}`, FAINT);
  pdf.reserve(140);
  pdf.heading(label('total'));
  pdf.facts(
    (['net', 'vat', 'total', 'deductions', 'payable'] as const).map((part) => [label(part), money(statement[part])]),
  );
  if (budget) {
    pdf.heading(`${label('budget')} ${formatDay(budget.from, language)} – ${formatDay(budget.until, language)}`);
    pdf.facts([
      [label('used'), `${money(budget.used)} / ${money(budget.ceiling)}`],
      [label('projected'), money(budget.projected) || '—'],
    ]);
  }
  if (statement.pending.length > 0) pdf.heading(label('pending'));
  for (const reason of statement.pending) pdf.paragraph(reason[language]);
  return pdf.finish();
}

export function statementCsv({ lines, timezone }: Statement, language: Language | undefined): string {
  const label = labelsIn(language ?? 'en');
  const csv = new CsvWriter(language);
  const headings = [
    ...(
      ['date', 'group', 'subject', 'item', 'order', 'document', 'station', 'odometer', 'quantity', 'unit'] as const
    ).map(label),
    'MWh',
  ];
  const money = (['unitPrice', 'priceUnit', 'provisional', 'discount', 'net', 'vat', 'total'] as const).map(label);
  const rows = lines
    .toSorted((a, b) => a.groupName.localeCompare(b.groupName) || bySubject(a, b))
    .map((line) => [
      ...[
        wallClock(line.time, timezone),
        line.groupName,
        line.subject,
        line.description[language ?? 'en'],
        line.order,
        line.document,
      ],
      ...[
        line.station,
        line.odometer,
        line.quantity,
        line.unit,
        figure(line.megawattHours),
        figure(line.unitPrice),
        line.priceUnit,
      ],
      ...[label(line.provisional ? 'yes' : 'no'), ...[line.discount, line.net, line.vat, line.total].map(figure)],
    ]);
  return csv.start([...headings, ...money]) + csv.rows(rows);
}

/** Every load with all that its note says, for a register of origin. */
export function traceabilityCsv(deliveries: readonly Delivery[], language: Language | undefined): string {
  const label = labelsIn(language ?? 'en');
  const csv = new CsvWriter(language);
  const fields = NOTE_FIELDS.filter((field) => deliveries.some(({ note }) => note?.fields[field]));
  const measures = Array.from(
    { length: deliveries.reduce((most, { note }) => Math.max(most, note?.moisture.length ?? 0), 0) },
    (_, index) => index,
  );
  const headings = [
    ...(['date', 'site', 'order', 'document', 'quantity', 'unit', 'accepted'] as const).map(label),
    ...measures.map((index) => `${label('moisture')} ${index + 1}`),
    ...fields.map((field) => NOTE_LABELS[field][language ?? 'en']),
  ];
  const rows = deliveries.map(({ note, time, terms, place, orderNumber, unit, state }) => [
    ...[
      wallClock(time, terms.timezone),
      place.siteName,
      orderNumber,
      note?.number,
      note?.quantity,
      unit,
      label(state === 'accepted' ? 'yes' : 'no'),
    ],
    ...measures.map((index) => note?.moisture[index]),
    ...fields.map((field) =>
      field === 'kilometres' && note?.fields.kilometres ? Number(note.fields.kilometres) : note?.fields[field],
    ),
  ]);
  return csv.start(headings) + csv.rows(rows);
}
