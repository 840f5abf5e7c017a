// The far side of `offThread`: runs one job and hands its result over.
import { once } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Refusal } from './errors.ts';
import type { Job, Report } from './off-thread.ts';

/** The main thread unpacks a message in one go; this many rows take it a few milliseconds. */
const ITEMS_A_PART = 2000;

const port = parentPort as MessagePort;
const send = (report: Report): void => port.postMessage(report);
const isLong = (value: unknown): value is unknown[] => Array.isArray(value) && value.length > ITEMS_A_PART;

async function sendInParts(key: string | null, list: unknown[]): Promise<void> {
  for (let start = 0; start < list.length; start += ITEMS_A_PART) {
    send({ kind: 'part', key, items: list.slice(start, start + ITEMS_A_PART) });
    await once(port, 'message');
  }
}

async function sendResult(value: unknown): Promise<void> {
  if (isLong(value)) {
    await sendInParts(null, value);
    return send({ kind: 'result', value: null });
  }
  const isRecord = typeof value === 'object' && value !== null && value.constructor === Object;
  for (const [key, member] of isRecord ? Object.entries(value) : []) {
    if (!isLong(member)) continue;
    await sendInParts(key, member);
    Reflect.deleteProperty(value as object, key);
  }
  send({ kind: 'result', value });
}

// A Buffer crosses between threads as a plain Uint8Array.
const revived = (value: unknown): unknown =>
  value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.length) : value;

const { moduleUrl, name, args } = workerData as Job;
try {
  const module = await import(moduleUrl);
  await sendResult(await module[name](...args.map(revived)));
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  send({ kind: 'refusal', code: error.code, text: error.text, particulars: error.particulars });
}
