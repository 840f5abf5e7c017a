import { on } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { type ErrorCode, type Particulars, Refusal } from './errors.ts';
import { phrase, type Text } from './text.ts';
import { startThread } from './threads.ts';
import { SECOND } from './time.ts';

export interface Job {
  moduleUrl: string;
  name: string;
  args: unknown[];
}

/** What the thread sends. Long lists come first and in parts; `key` is null where the result is itself the list. */
export type Report =
  | { kind: 'part'; key: string | null; items: unknown[] }
  | { kind: 'result'; value: unknown }
  | { kind: 'refusal'; code: ErrorCode; text: Text; particulars: Particulars };

const MOST_HEAP_MEGABYTES = 1024;

const outOfMemory = phrase(
  'The file needs more than {megabytes} MB of memory to be read. Split it, or save it as CSV.',
  'El archivo necesita más de {megabytes} MB de memoria para leerse. Divídalo o guárdelo como CSV.',
  'El fitxer necessita més de {megabytes} MB de memòria per llegir-se. Dividiu-lo o deseu-lo com a CSV.',
);

const tooSlow = phrase(
  'The file takes more than {seconds} seconds to be read. Split it, or save it as CSV.',
  'El archivo tarda más de {seconds} segundos en leerse. Divídalo o guárdelo como CSV.',
  'El fitxer triga més de {seconds} segons a llegir-se. Dividiu-lo o deseu-lo com a CSV.',
);

async function resultOf(thread: Worker, signal: AbortSignal): Promise<unknown> {
  const lists = new Map<string | null, unknown[]>();
  for await (const [report] of on(thread, 'message', { signal }) as AsyncIterable<[Report]>) {
    if (report.kind === 'refusal') throw new Refusal(report.code, report.text, report.particulars);
    if (report.kind === 'result') {
      if (lists.size === 0) return report.value;
      return lists.get(null) ?? Object.assign(report.value as object, Object.fromEntries(lists));
    }
    const list = lists.get(report.key) ?? [];
    list.push(...report.items);
    lists.set(report.key, list);
    await nextTurn();
    thread.postMessage('next');
  }
}

/**
 * Calls `work`, which the module at `moduleUrl` must export under its own name, on another thread, so that sensors are
 * answered meanwhile. Arguments and result must be plain data; a `Refusal` arrives as one.
 */
export function offThread<Args extends unknown[], Result>(
  moduleUrl: string,
  work: (...args: Args) => Result | Promise<Result>,
  ...args: Args
): Promise<Result> {
  return offThreadWithin(null, moduleUrl, work, ...args);
}

/** The same for a user's file, which is refused once it has taken `seconds`. */
export async function offThreadWithin<Args extends unknown[], Result>(
  seconds: number | null,
  moduleUrl: string,
  work: (...args: Args) => Result | Promise<Result>,
  ...args: Args
): Promise<Result> {
  const signal = seconds === null ? new AbortController().signal : AbortSignal.timeout(seconds * SECOND);
  const thread = startThread(import.meta.url, 'off-thread-entry', {
    workerData: { moduleUrl, name: work.name, args } satisfies Job,
    resourceLimits: { maxOldGenerationSizeMb: MOST_HEAP_MEGABYTES },
  });
  try {
    return (await resultOf(thread, signal)) as Result;
  } catch (error) {
    if (signal.aborted) throw new Refusal('too-large', tooSlow({ seconds: seconds ?? 0 }));
    if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
    throw new Refusal('too-large', outOfMemory({ megabytes: MOST_HEAP_MEGABYTES }));
  } finally {
    await thread.terminate();
  }
}
