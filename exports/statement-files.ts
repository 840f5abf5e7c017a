import type { Instant } from '../core/clock.ts';
import { groupBy } from '../core/collections.ts';
import { NOTE_FIELDS } from '../core/config/contract.ts';
import type { Statement, StatementLine } from '../core/model/billing.ts';
import type { Delivery } from '../core/model/deliveries.ts';
import { Decimal } from '../core/model/money.ts';
import { NOTE_LABELS } from '../core/model/note-fields.ts';
import { inSlices } from '../core/slices.ts';
import type { Language } from '../core/text.ts';
import { localIso } from '../core/time.ts';
import { type CsvCell, CsvWriter, figure } from './csv.ts';
import { type Label, labelsIn } from './labels.ts';
import { bySubject } from './statement-pdf.ts';

const wallClock = (time: Instant, zone: string): string => localIso(time, zone).slice(0, 16).replace('T', ' ');

/** Facturae takes unit prices with up to eight decimals. */
const PRICE_DECIMALS = 8;

/** In the unit that the price is for. Null for a line that only puts an amount right. */
function billedQuantity({ priceUnit, megawattHours, quantity }: StatementLine): string | null {
  const billed = priceUnit === 'MWh' ? megawattHours : quantity;
  return Number(billed) ? String(billed) : null;
}

/** Without VAT and after the discount, so that an invoicing program arrives at the line's net amount. */
function netUnitPrice(line: StatementLine): string | null {
  const quantity = billedQuantity(line);
  return quantity && new Decimal(line.net).div(quantity).toDecimalPlaces(PRICE_DECIMALS).toFixed();
}

const CSV_COLUMNS: [
  heading: Label | 'MWh',
  cell: (line: StatementLine, language: Language, statement: Statement) => CsvCell,
][] = [
  ['date', ({ time }, _, { timezone }) => wallClock(time, timezone)],
  ['group', ({ groupName }) => groupName],
  ['subject', ({ subject }) => subject],
  ['item', ({ description }, language) => description[language]],
  ['order', ({ order }) => order],
  ['document', ({ document }) => document],
  ['station', ({ station }) => station],
  ['odometer', ({ odometer }) => odometer],
  ['quantity', ({ quantity }) => quantity],
  ['unit', ({ unit }) => unit],
  ['MWh', ({ megawattHours }) => figure(megawattHours)],
  ['unitPrice', ({ unitPrice }) => figure(unitPrice)],
  ['priceUnit', ({ priceUnit }) => priceUnit],
  ['provisional', ({ provisional }, language) => labelsIn(language)(provisional ? 'yes' : 'no')],
  ['discount', ({ discount }) => figure(discount)],
  ['net', ({ net }) => figure(net)],
  ['vat', ({ vat }) => figure(vat)],
  ['total', ({ total }) => figure(total)],
  ['supplier', ({ supplier }) => supplier.name],
  ['supplierTaxId', ({ supplier }) => supplier.taxId],
  ['billedQuantity', (line) => figure(billedQuantity(line))],
  ['netUnitPrice', (line) => figure(netUnitPrice(line))],
  ['vatPercent', ({ vatPercent }) => figure(vatPercent ?? null)],
  ['lineKind', ({ kind }, language) => labelsIn(language)(kind)],
  ['buyer', (_, __, { buyer }) => buyer?.name],
  ['buyerTaxId', (_, __, { buyer }) => buyer?.taxId],
  ['buyerAddress', (_, __, { buyer }) => buyer?.address],
  ['fileNumber', (_, __, { fileNumber }) => fileNumber],
  ['contract', (_, __, { contractName }) => contractName],
];

export async function statementCsv(statement: Statement, language: Language | undefined): Promise<string> {
  const { lines, groups } = statement;
  const label = labelsIn(language ?? 'en');
  const csv = new CsvWriter(language);
  const parts = [csv.start(CSV_COLUMNS.map(([heading]) => (heading === 'MWh' ? heading : label(heading))))];
  const byGroup = groupBy(lines, ({ group }) => group);
  await inSlices(
    groups.flatMap(({ id }) => byGroup.get(id)?.sort(bySubject) ?? []),
    (line) => parts.push(csv.rows([CSV_COLUMNS.map(([, cell]) => cell(line, language ?? 'en', statement))])),
  );
  return parts.join('');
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
    wallClock(time, terms.timezone),
    place.siteName,
    orderNumber,
    note?.number,
    note?.quantity,
    unit,
    label(state === 'accepted' ? 'yes' : 'no'),
    ...measures.map((index) => note?.moisture[index]),
    ...fields.map((field) =>
      field === 'kilometres' && note?.fields.kilometres ? Number(note.fields.kilometres) : note?.fields[field],
    ),
  ]);
  return csv.start(headings) + csv.rows(rows);
}
