// What goes into a contract's handover. Each part is the API's own view, or the document that the pages give.

import { evidenceFor } from '../../billing/evidence.ts';
import { letterheadOf } from '../../billing/letterhead.ts';
import { dueDays } from '../../billing/logbook/due.ts';
import { type Cover, coversOf } from '../../billing/reports/service-hours.ts';
import { statementFor } from '../../billing/statements/statements.ts';
import { historyOf } from '../../billing/terms/history.ts';
import { FOREVER, type Span } from '../../contract/periods.ts';
import { groupBy } from '../../core/collections.ts';
import type { Contract } from '../../core/config/contract.ts';
import { contractName } from '../../core/config/model.ts';
import type { Statement } from '../../core/model/billing.ts';
import type { LogEntry } from '../../core/model/logbook.ts';
import { inSlices } from '../../core/slices.ts';
import type { Language } from '../../core/template.ts';
import { type Day, dayOf, monthOfDay, shiftMonth, startOfDay } from '../../core/time.ts';
import { type CsvCell, CsvWriter } from '../../exports/csv.ts';
import { penaltyPdf } from '../../exports/penalty-pdf.ts';
import { statementCsv } from '../../exports/statement-files.ts';
import { statementPdf } from '../../exports/statement-pdf.ts';
import type { ZipEntry } from '../../exports/zip.ts';
import type { StoredReading } from '../../store/journal/readings.ts';
import type { LedgerEvent } from '../../store/ledger/ledger.ts';
import type { Who } from '../accounts/roles.ts';
import { auditCsv, readingsCsv } from '../long-files.ts';
import { seesEntry } from '../scope.ts';
import type { Services } from '../services.ts';
import { deliveryView } from '../views/deliveries.ts';
import { entryView } from '../views/logbook.ts';
import { refuellingView, vehicleView } from '../views/money.ts';
import { staffOrderView } from '../views/orders.ts';
import { penaltyView } from '../views/penalties.ts';
import { termsView } from '../views/terms.ts';
import { toWire } from '../wire.ts';
import * as say from './phrases.ts';

export interface Handover {
  services: Services;
  who: Who;
  contract: Contract;
  from: Day;
  until: Day;
  language: Language;
}

type Part = keyof typeof say.PARTS;
type Json = Record<string, unknown>;

const spanOf = ({ services: { context }, from, until }: Handover): Span => ({
  from: startOfDay(from, context.config.timezone),
  to: startOfDay(until + 1, context.config.timezone),
});

const file = ({ language }: Handover, part: Part, path: string, content: ZipEntry['content']): ZipEntry => ({
  path,
  about: say.PARTS[part][language],
  content,
});

/** The plain values of a record and of the records directly in it, such as `note.number`. */
function plainFields(record: Json, prefix = ''): [string, CsvCell][] {
  return Object.entries(record).flatMap(([key, value]): [string, CsvCell][] => {
    if (value === null || Array.isArray(value)) return [];
    if (typeof value === 'object') return prefix ? [] : plainFields(value as Json, `${key}.`);
    return [[prefix + key, typeof value === 'number' ? value : String(value)]];
  });
}

/** A list in full as JSON, and its main fields as CSV. */
function listFiles<Item>(
  handover: Handover,
  part: Part,
  items: readonly Item[],
  viewOf: (item: Item) => unknown,
): ZipEntry[] {
  const records = async (): Promise<Json[]> => {
    const all: Json[] = [];
    await inSlices(items, (item) => all.push(JSON.parse(toWire(viewOf(item), handover.language))));
    return all;
  };
  const table = async (): Promise<string> => {
    const rows = (await records()).map((record) => new Map(plainFields(record)));
    const headings = [...new Set(rows.flatMap((row) => [...row.keys()]))];
    const csv = new CsvWriter();
    return csv.start(headings) + csv.rows(rows.map((row) => headings.map((heading) => row.get(heading))));
  };
  return [
    file(handover, part, `${part}.json`, async () => JSON.stringify(await records(), null, 1)),
    file(handover, part, `${part}.csv`, table),
  ];
}

/** Only for the time that each vessel was under the contract. */
function readingFiles(handover: Handover, covers: readonly Cover[]): ZipEntry[] {
  const { context, history } = handover.services;
  return [...groupBy(covers, ({ vessel }) => vessel)].map(([vessel, own]) => {
    async function* pages(): AsyncGenerator<StoredReading[]> {
      for (const { from, to } of own) yield* history.pages(vessel, from, to);
    }
    return file(handover, 'readings', `readings/${vessel}.csv`, () =>
      readingsCsv(pages(), context.readings.voidedOf(vessel), undefined),
    );
  });
}

function noteFiles(handover: Handover): ZipEntry[] {
  const { context } = handover.services;
  const { from, to } = spanOf(handover);
  const loads = context.deliveries.ofContract(handover.contract.id, from, to);
  const attached = loads.flatMap(({ id, attachments }) =>
    attachments.flatMap((attachment) => {
      const type = context.deliveries.attachment(id, attachment.id)?.type;
      const path = `notes/${id}-${attachment.id}-${attachment.kind}.${type?.split('/')[1]}`;
      return type
        ? [file(handover, 'notes', path, () => context.deliveries.attachment(id, attachment.id)?.data ?? '')]
        : [];
    }),
  );
  return [...listFiles(handover, 'notes', loads, (load) => deliveryView(context, load)), ...attached];
}

function penaltyFiles(handover: Handover): ZipEntry[] {
  const { context } = handover.services;
  const { from, to } = spanOf(handover);
  const penalties = context.penalties.ofContract(handover.contract.id).filter(({ time }) => time >= from && time < to);
  return [
    ...listFiles(handover, 'penalties', penalties, (penalty) => penaltyView(context, penalty)),
    ...penalties.map((penalty) =>
      file(handover, 'penalties', `penalties/${penalty.id}.pdf`, () =>
        penaltyPdf(evidenceFor(context, penalty), handover.language),
      ),
    ),
  ];
}

function statementFiles(handover: Handover): ZipEntry[] {
  const { contract, from, until, language } = handover;
  const { context } = handover.services;
  const zone = context.config.timezone;
  const [firstLoad] = context.deliveries.ofContract(contract.id, 0, FOREVER);
  const [firstSale] = context.refuellings.current(contract.id);
  const began = contract.start ?? dayOf((firstLoad ?? firstSale)?.time ?? context.clock.now(), zone);
  const last = monthOfDay(Math.min(until, dayOf(context.clock.now(), zone)));
  const files: ZipEntry[] = [];
  for (let month = monthOfDay(Math.max(from, began)); month <= last; month = shiftMonth(month, 1)) {
    const statement = (): Promise<Statement> => statementFor(context, contract, month);
    files.push(
      file(handover, 'statements', `statements/${month}.csv`, async () => statementCsv(await statement(), undefined)),
      file(handover, 'statements', `statements/${month}.pdf`, async () =>
        statementPdf(await statement(), letterheadOf(context, contract), language),
      ),
    );
  }
  return files;
}

function logbookFiles(handover: Handover): ZipEntry[] {
  const { contract, who, from, until } = handover;
  const { context } = handover.services;
  const due = dueDays(context);
  const suppliers = historyOf(context, contract).periods.map(({ terms }) => terms.supplier.id);
  const isOwn = ({ about }: LogEntry): boolean =>
    about.contract === contract.id || (about.type === 'supplier' && suppliers.includes(about.id));
  // An older entry that is still running, such as the last inspection, is what the next holder needs most.
  const entries = context.logbook
    .standing()
    .filter(
      (entry) =>
        isOwn(entry) && seesEntry(who, entry) && entry.day <= until && (entry.day >= from || due.has(entry.id)),
    );
  const attached = entries.flatMap((entry) =>
    entry.files.map(({ id, type }) =>
      file(
        handover,
        'logbook',
        `logbook/${entry.id}-${id}.${type.split('/')[1]}`,
        () => context.logbook.file(id) ?? '',
      ),
    ),
  );
  return [...listFiles(handover, 'logbook', entries, (entry) => entryView(context, entry, due)), ...attached];
}

function fleetFiles(handover: Handover): ZipEntry[] {
  const { id, kind } = handover.contract;
  const { vehicles, refuellings } = handover.services.context;
  const { from, to } = spanOf(handover);
  if (kind !== 'fleet') return [];
  return [
    ...listFiles(handover, 'vehicles', vehicles.ofContract(id), vehicleView),
    ...listFiles(handover, 'refuellings', [...refuellings.current(id, from, to)], refuellingView),
  ];
}

function auditFile(handover: Handover, covers: readonly Cover[]): ZipEntry {
  const { contract, language } = handover;
  const { context } = handover.services;
  const ownSubjects = new Set([
    `contract:${contract.id}`,
    ...context.penalties.ofContract(contract.id).map(({ id }) => `penalty:${id}`),
    ...context.deliveries.ofContract(contract.id, 0, FOREVER).map(({ id }) => `delivery:${id}`),
    ...context.vehicles.ofContract(contract.id).map(({ id }) => `vehicle:${id}`),
  ]);
  const isOwn = ({ subject, order, time }: LedgerEvent): boolean => {
    if (order !== null) return context.orders.get(order)?.contract === contract.id;
    return (
      ownSubjects.has(subject) ||
      covers.some((cover) => subject === `vessel:${cover.vessel}` && time >= cover.from && time < cover.to)
    );
  };
  function* batches(): Generator<LedgerEvent[]> {
    for (const events of context.audit.batches({ onlyPeople: false, reach: undefined, ...spanOf(handover) }))
      yield events.filter(isOwn);
  }
  return file(handover, 'audit', 'audit.csv', () => auditCsv(context, batches(), new CsvWriter(), language));
}

export function handoverFiles(handover: Handover): ZipEntry[] {
  const { contract, from, until, language } = handover;
  const { context } = handover.services;
  const span = spanOf(handover);
  const covers = coversOf(context, contract, from, until);
  const about = {
    contract: contractName(contract),
    from,
    until,
    time: context.clock.now(),
    zone: context.config.timezone,
  };
  const { suppliers: _, ...terms } = termsView(context, contract);
  return [
    file(handover, 'readMe', 'README.txt', () => say.readMe(about)[language]),
    file(handover, 'contract', 'contract.json', () => toWire(terms, language)),
    ...listFiles(handover, 'orders', context.orders.placedBetween(contract.id, span.from, span.to), (order) =>
      staffOrderView(context, order),
    ),
    ...noteFiles(handover),
    ...fleetFiles(handover),
    ...penaltyFiles(handover),
    ...statementFiles(handover),
    ...logbookFiles(handover),
    auditFile(handover, covers),
    ...readingFiles(handover, covers),
  ];
}
