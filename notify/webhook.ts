import { Webhook as Signer } from 'standardwebhooks';
import { type Instant, systemClock } from '../core/clock.ts';
import type { Webhook } from '../core/config/webhook.ts';
import { DAY, SECOND } from '../core/time.ts';

const ANSWER_WITHIN = 15 * SECOND;
/** A slip in a receiver's header must not silence it for years. */
const LONGEST_WAIT = DAY;
const MOST_REASON_BYTES = 200;

/** An answer other than 2xx. */
export class HttpRefusal extends Error {
  constructor(
    readonly status: number,
    /** How long the receiver asked to be left alone, if it did. */
    readonly wait: number | null,
    reason = '',
  ) {
    super(`HTTP ${status} ${reason}`.trim());
  }
}

/** `Retry-After` is a number of seconds or a date (RFC 9110, 10.2.3). Null if it is absent, past or unreadable. */
export function waitAskedFor(header: string | null, now: Instant): number | null {
  const text = header?.trim() ?? '';
  // All three forms of an HTTP date are in GMT, though the oldest does not say so.
  const date = /^[A-Za-z]{3}/.test(text) ? Date.parse(text.endsWith('GMT') ? text : `${text} GMT`) : Number.NaN;
  const wait = /^\d+$/.test(text) ? Number(text) * SECOND : date - now;
  return wait > 0 ? Math.min(wait, LONGEST_WAIT) : null;
}

/** Only a 2xx counts; a redirect is not followed. */
export async function post(
  url: string,
  headers: Record<string, string>,
  body: string | Uint8Array<ArrayBuffer>,
  { keepsReason = false } = {},
): Promise<string> {
  const signal = AbortSignal.timeout(ANSWER_WITHIN);
  const response = await fetch(url, { method: 'POST', headers, body, redirect: 'manual', signal });
  const reader = response.body?.getReader();
  const start = keepsReason && !response.ok ? (await reader?.read().catch(() => null))?.value : undefined;
  await reader?.cancel().catch(() => {});
  const reason = new TextDecoder().decode(start?.subarray(0, MOST_REASON_BYTES)).replace(/\s+/g, ' ');
  if (response.ok) return `HTTP ${response.status}`;
  throw new HttpRefusal(response.status, waitAskedFor(response.headers.get('retry-after'), systemClock.now()), reason);
}

/** Posts a Standard Webhooks message. */
export function postWebhook({ url, secret }: Webhook, id: string, body: string): Promise<string> {
  // Receivers check the timestamp against their own clock, so it is real time even in the demo.
  const now = new Date(systemClock.now());
  const headers = {
    'content-type': 'application/json',
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now.getTime() / SECOND)),
    'webhook-signature': new Signer(secret).sign(id, now, body),
  };
  return post(url, headers, body);
}
