// CSV files that are too long to be held at once.

import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Language } from '../core/template.ts';
import { isoTime, localIso } from '../core/time.ts';
import { CsvWriter } from '../exports/csv.ts';
import type { Context } from '../store/context.ts';
import type { StoredReading } from '../store/journal/readings.ts';
import type { LedgerEvent } from '../store/ledger/ledger.ts';

const READING_HEADINGS = [
  'time',
  'value',
  'unit',
  'quantity',
  'source',
  'received',
  'temperature',
  'battery_volts',
  'battery_percent',
  'signal',
  'fault',
  'voided',
];

/** The first page is read before the answer starts, so that InfluxDB being down is an error and not a short file. */
export async function readingsCsv(
  pages: AsyncGenerator<StoredReading[]>,
  isVoided: (reading: StoredReading) => boolean,
  language: Language | undefined,
): Promise<Readable> {
  const csv = new CsvWriter(language);
  const first = await pages.next();
  const rowsOf = (page: StoredReading[]): string =>
    csv.rows(
      page.map((each) => [
        isoTime(each.time),
        each.value,
        each.unit,
        each.quantity,
        each.source,
        isoTime(each.received),
        each.temperature,
        each.batteryVolts,
        each.batteryPercent,
        each.signal,
        each.fault,
        isVoided(each) ? 'yes' : '',
      ]),
    );
  async function* lines(): AsyncGenerator<string> {
    yield csv.start(READING_HEADINGS) + rowsOf(first.value ?? []);
    for await (const page of pages) yield rowsOf(page);
  }
  return Readable.from(lines(), { objectMode: false });
}

export async function* auditCsv(
  { orders, config }: Context,
  batches: Iterable<LedgerEvent[]>,
  csv: CsvWriter,
  language: Language,
): AsyncGenerator<string> {
  yield csv.start(['time', 'actor', 'type', 'subject', 'order', 'text']);
  for (const events of batches) {
    yield csv.rows(
      events.map(({ time, actor, type, subject, order, text }) => [
        localIso(time, config.timezone),
        actor,
        type,
        subject,
        orders.get(order ?? 0)?.number,
        text[language],
      ]),
    );
    await nextTurn();
  }
}
