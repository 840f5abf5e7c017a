import { setTimeout as sleep } from 'node:timers/promises';
import type { JsonAddress, JsonPoint } from '../../core/config/json-address.ts';
import { sensorSchema } from '../../core/config/vessel.ts';
import { messageOf } from '../../core/errors.ts';
import { decodeText } from '../../core/files/encoding.ts';
import { withoutCredentials } from '../../core/log.ts';
import type { Fault, Measurement } from '../../core/model/readings.ts';
import { strictNumber } from '../../core/numbers.ts';
import { HOUR, SECOND } from '../../core/time.ts';
import { at, isObject, measured, parseJson } from '../formats/payload.ts';
import type { Polled, Source } from './source.ts';

/** A boiler's whole state is some tens of kilobytes. */
const MOST_BYTES = 2 ** 20;
const LONGEST_RETRY_AFTER = HOUR;

/** When each device may next be asked, by the monotonic clock. A test from the pages waits its turn here too. */
const freeAt = new Map<string, number>();

async function bodyOf(response: Response): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > MOST_BYTES) throw new Error(`the answer is over ${MOST_BYTES / 2 ** 20} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function meaningIn(json: unknown, { field, scale, quantity, unit }: JsonPoint): Measurement | Fault {
  const raw = at(json, field);
  if (raw === undefined) return { fault: `the answer has no ${field}` };
  // ÖkoFEN describes a value as {val, factor, unit}.
  const [value, factor] = isObject(raw) && 'val' in raw ? [raw.val, strictNumber(raw.factor) ?? 1] : [raw, 1];
  try {
    return measured(value, {}, sensorSchema.parse({ scale: scale * factor, quantity, unit }), null);
  } catch (error) {
    return { fault: messageOf(error) };
  }
}

/** A device that gives JSON at an address. One request serves all its points. */
export class JsonSource implements Source {
  private readonly closing = new AbortController();

  constructor(readonly settings: JsonAddress) {}

  get name(): string {
    return `JSON address "${this.settings.id}"`;
  }

  async poll(): Promise<Polled[]> {
    const { points } = this.settings;
    try {
      const json = await this.ask();
      return points.map((point) => ({ point, meaning: meaningIn(json, point) }));
    } catch (error) {
      return points.map((point) => ({ point, error: withoutCredentials(messageOf(error)) }));
    }
  }

  async close(): Promise<void> {
    this.closing.abort();
  }

  private async ask(): Promise<unknown> {
    const { url, password = '', pauseSeconds, timeoutSeconds } = this.settings;
    const address = new URL(url.replace('{password}', encodeURIComponent(password)));
    const { origin, username } = address;
    const headers = username
      ? { authorization: `Basic ${btoa(decodeURIComponent(`${username}:${address.password}`))}` }
      : undefined;
    Object.assign(address, { username: '', password: '' });
    const holdFor = (time: number): unknown =>
      freeAt.set(origin, Math.max(freeAt.get(origin) ?? 0, performance.now() + time));
    const wait = Math.max(0, (freeAt.get(origin) ?? 0) - performance.now());
    if (wait > 2 * pauseSeconds * SECOND + SECOND)
      throw new Error(`it asked to be left alone for another ${Math.ceil(wait / SECOND)} s`);
    holdFor(wait + pauseSeconds * SECOND);
    await sleep(wait, undefined, { signal: this.closing.signal });
    const signal = AbortSignal.any([this.closing.signal, AbortSignal.timeout(timeoutSeconds * SECOND)]);
    // A redirect could take the password somewhere else.
    const response = await fetch(address, { headers, signal, redirect: 'manual' });
    const body = await bodyOf(response);
    const retryAfter = response.ok ? 0 : (strictNumber(response.headers.get('retry-after')) ?? 0);
    holdFor(Math.max(pauseSeconds * SECOND, Math.min(LONGEST_RETRY_AFTER, retryAfter * SECOND)));
    if (!response.ok) throw new Error(`it answered with status ${response.status}`);
    return parseJson(decodeText(body));
  }
}
