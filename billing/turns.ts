import type { Context } from '../store/context.ts';

const queues = new WeakMap<Context['db'], Promise<unknown>>();

/**
 * Billing's long jobs pause to let sensors be served. Those that write take turns, so that a month is never closed on
 * half a list, and two lists are never matched against the same sales at once. `work` must not ask for a turn itself.
 */
export function inTurn<T>({ db }: Context, work: () => Promise<T>): Promise<T> {
  const result = (queues.get(db) ?? Promise.resolve()).then(() => db.asLongJob(work));
  // The caller gets the failure; the next in line starts regardless.
  queues.set(db, Promise.allSettled([result]));
  return result;
}
