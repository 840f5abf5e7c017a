import type { Instant } from '../../core/clock.ts';
import { conflict, messageOf } from '../../core/errors.ts';
import type { Reading } from '../../core/model/readings.ts';
import { inSlices } from '../../core/slices.ts';
import type { Context } from '../../store/context.ts';
import type { History } from '../../store/history.ts';
import type { LevelImport } from '../../store/imports.ts';
import * as say from './phrases.ts';

const ROWS_REMOVED_AT_A_TIME = 500;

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
  const add = (reading: Reading): void => {
    const isNew = !(moved.size > 0 && moved.has(keyOf(reading))) && readings.add({ reading });
    record[isNew ? 'added' : 'known'] += 1;
  };
  const saving = (work: () => void): void =>
    db.transaction(() => {
      if (imports.get(record.id)?.state !== 'storing') throw conflict(say.undoneMeanwhile());
      work();
      imports.save(record);
    });
  await inSlices(readingsAt(record.received), add, (slice) => {
    saving(slice);
    progress(record.added + record.known);
  });

  const { id, added, known } = record;
  if (added === 0) {
    imports.remove(id);
    return { added, known, id: null };
  }
  saving(() => {
    record.state = 'stored';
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
  const starts = [from];
  const removeFrom = (start: Instant): void => {
    const next = readings.removeImported(vessel, received, start, to, ROWS_REMOVED_AT_A_TIME);
    if (next !== null) starts.push(next);
  };
  await inSlices(starts, removeFrom, (slice) => db.transaction(slice));
  return db.transaction(() => {
    context.levels.requestRebuild(vessel, from);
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
