import { setTimeout as sleep } from 'node:timers/promises';
import type { Instant } from '../../core/clock.ts';
import { conflict, messageOf } from '../../core/errors.ts';
import type { Reading } from '../../core/model/readings.ts';
import type { Context } from '../../store/context.ts';
import type { History } from '../../store/journal/history.ts';
import type { LevelImport } from '../../store/journal/imports.ts';
import { forgetSpan } from '../levels/history/rebuild.ts';
import * as say from './phrases.ts';

/** A few milliseconds of work. */
const ROWS_AT_A_TIME = 1000;

export interface NewImport extends Pick<LevelImport, 'vessel' | 'actor' | 'fileName' | 'from' | 'to' | 'total'> {
  /** Oldest first. */
  readings(received: Instant): Iterable<Reading>;
}

export interface Imported {
  added: number;
  known: number;
  /** By which it can be undone; null if it added nothing. */
  id: number | null;
}

const keyOf = ({ time, value, unit, quantity }: Reading): string => `${time} ${value} ${unit} ${quantity}`;

function* batchesOf(readings: Iterable<Reading>): Generator<Reading[]> {
  let batch: Reading[] = [];
  for (const reading of readings) {
    if (batch.push(reading) < ROWS_AT_A_TIME) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/**
 * One step of a long job, followed by as long a rest. That leaves the thread to sensors, and the database to a service
 * in another process. Only the job's last transaction waits for the disk.
 */
async function inTurn<T>({ db }: Context, step: () => T): Promise<T> {
  const started = performance.now();
  const result = db.unsyncedTransaction(step);
  await sleep(performance.now() - started);
  return result;
}

/** The readings of this span that are now only in InfluxDB. Added again they would become this import's, to go with it. */
async function movedReadings(history: History, { vessel, from, to }: NewImport): Promise<Set<string>> {
  const keys = new Set<string>();
  const before = Math.min(to + 1, history.movedBefore(vessel));
  for await (const page of history.pages(vessel, from, before)) for (const reading of page) keys.add(keyOf(reading));
  return keys;
}

/** Adds past readings to the journal. Importing the same file again adds nothing, so a broken import can be repeated. */
export async function storeImport(
  context: Context,
  history: History,
  draft: NewImport,
  progress: (done: number) => void = () => {},
): Promise<Imported> {
  const { db, imports, readings, ledger, clock } = context;
  const { readings: readingsAt, ...fields } = draft;
  const moved = await movedReadings(history, draft).catch((error) => {
    context.log.warn(`The import is not compared with older readings: ${messageOf(error)}`);
    return new Set<string>();
  });
  const record = db.transaction(() => {
    const received = imports.nextReceived(draft.vessel, clock.now());
    return imports.add({ ...fields, received, added: 0, known: 0, state: 'storing', undone: null, toPurge: false });
  });
  const save = (): void => {
    if (imports.get(record.id)?.state !== 'storing') throw conflict(say.undoneMeanwhile());
    imports.save(record);
  };
  for (const batch of batchesOf(readingsAt(record.received))) {
    await inTurn(context, () => {
      const unmoved = moved.size > 0 ? batch.filter((reading) => !moved.has(keyOf(reading))) : batch;
      const added = readings.addAll(unmoved.map((reading) => ({ reading })));
      record.added += added;
      record.known += batch.length - added;
      save();
    });
    progress(record.added + record.known);
  }

  const { id, added, known } = record;
  if (added === 0) {
    imports.remove(id);
    return { added, known, id: null };
  }
  db.transaction(() => {
    record.state = 'stored';
    save();
    ledger.record(draft.actor, `vessel:${draft.vessel}`, 'readings-imported', say.imported({ count: added }), {
      detail: { id, fileName: draft.fileName },
    });
  });
  return { added, known, id };
}

/** Takes out every reading that an import added, and all that was derived from them. Its record stays. */
export async function undoImport(context: Context, record: LevelImport, actor: string): Promise<LevelImport> {
  const { db, imports, readings, ledger, clock, config } = context;
  const { id, vessel, received, from, to } = record;
  if (record.state === 'undone') throw conflict(say.alreadyUndone());
  imports.save({ ...record, state: 'undoing' });
  let next: Instant | null = from;
  while (next !== null) {
    const start: Instant = next;
    next = await inTurn(context, () => readings.removeImported(vessel, received, start, to, ROWS_AT_A_TIME));
  }
  return db.transaction(() => {
    forgetSpan(context, vessel, from, to);
    ledger.record(actor, `vessel:${vessel}`, 'import-undone', say.undone({ id: String(id), count: record.added }), {
      detail: { id },
    });
    return imports.save({
      ...record,
      state: 'undone',
      undone: { at: clock.now(), by: actor },
      toPurge: config.influx !== undefined,
    });
  });
}
