import type { Instant } from '../core/clock.ts';
import type { Vessel } from '../core/config/model.ts';
import type { Reading } from '../core/model/readings.ts';
import type { Context } from '../store/context.ts';
import { History } from '../store/journal/history.ts';
import type { LevelHistory } from './imports/level-history.ts';
import { type LevelFileOptions, readHistory, readingsOf } from './imports/read-history.ts';
import { type Imported, storeImport } from './imports/storing.ts';
import { refuseImplausible } from './imports/understood.ts';
import { levelOf } from './levels/sensor/convert.ts';

export type { LevelFileOptions };

/** Stores a history that `readHistory` has read, as one import that can be undone. */
export function importHistory(
  context: Context,
  stored: History,
  vessel: Vessel,
  history: LevelHistory,
  by: { actor: string; fileName: string | null },
  progress?: (done: number) => void,
): Promise<Imported> {
  refuseImplausible(history, vessel, context.clock.now());
  const { times } = history;
  const span = { from: times[0] ?? 0, to: times.at(-1) ?? 0, total: times.length };
  const readings = (received: Instant): Iterable<Reading> => readingsOf(history, vessel.id, received);
  return storeImport(context, stored, { vessel: vessel.id, ...by, ...span, readings }, progress);
}

/** A small history of levels as a list, oldest first. */
export async function readLevelFile(
  bytes: Buffer,
  vessel: Vessel,
  options: LevelFileOptions,
  now: Instant,
): Promise<Reading[]> {
  return [...readingsOf(await readHistory(bytes, vessel, options), vessel.id, now)];
}

/** As `importHistory`, for such a list. */
export async function importReadings(
  context: Context,
  vessel: Vessel,
  list: Reading[],
  actor: string,
  progress?: (done: number) => void,
): Promise<Imported> {
  const times = Float64Array.from(list, ({ time }) => time).sort();
  const impossible = list.filter(
    (reading) => reading.quantity !== 'heat' && 'fault' in levelOf(reading, vessel),
  ).length;
  refuseImplausible({ times, impossible }, vessel, context.clock.now());
  const span = { from: times[0] ?? 0, to: times.at(-1) ?? 0, total: list.length };
  const readings = (received: Instant): Reading[] => list.map((reading) => ({ ...reading, received }));
  return storeImport(
    context,
    new History(context, null),
    { vessel: vessel.id, actor, fileName: null, ...span, readings },
    progress,
  );
}
