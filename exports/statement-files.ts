import type { Instant } from '../core/clock.ts';
import { groupBy } from '../core/collections.ts';
import { NOTE_FIELDS } from '../core/config/contract.ts';
import type { Statement, StatementLine } from '../core/model/billing.ts';
import type { Delivery } from '../core/model/deliveries.ts';
import { NOTE_LABELS } from '../core/model/note-fields.ts';
import { inSlices } from '../core/slices.ts';
import type { Language } from '../core/text.ts';
import { localIso } from '../core/time.ts';
import { type CsvCell, CsvWriter, figure } from './csv.ts';
import { type Label, labelsIn } from './labels.ts';
import { bySubject } from './statement-pdf.ts';

const wallClock = (time: Instant, zone: string): string => localIso(time, zone).slice(0, 16).replace('T', ' ');

const CSV_COLUMNS: [
  heading: Label | 'MWh',
  cell: (line: StatementLine, language: Language, zone: string) => CsvCell,
][] = [
  ['date', ({ time }, _, zone) => wallClock(time, zone)],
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
];

export async function statementCsv(
  { lines, groups, timezone }: Statement,
  language: Language | undefined,
): Promise<string> {
  const label = labelsIn(language ?? 'en');
  const csv = new CsvWriter(language);
  const parts = [csv.start(CSV_COLUMNS.map(([heading]) => (heading === 'MWh' ? heading : label(heading))))];
  const byGroup = groupBy(lines, ({ group }) => group);
  await inSlices(
    groups.flatMap(({ id }) => byGroup.get(id)?.sort(bySubject) ?? []),
    (line) => parts.push(csv.rows([CSV_COLUMNS.map(([, cell]) => cell(line, language ?? 'en', timezone))])),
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
