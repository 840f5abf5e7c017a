import { Webhook } from 'standardwebhooks';
import { systemClock } from '../core/clock.ts';
import { SECOND } from '../core/time.ts';

/** Posts a Standard Webhooks message. Only a 2xx counts; a redirect is not followed. */
export async function postWebhook(
  { url, secret }: { url: string; secret: string },
  id: string,
  body: string,
): Promise<string> {
  // Receivers check the timestamp against their own clock, so it is real time even in the demo.
  const now = new Date(systemClock.now());
  const response = await fetch(url, {
    method: 'POST',
    body,
    redirect: 'manual',
    signal: AbortSignal.timeout(15 * SECOND),
    headers: {
      'content-type': 'application/json',
      'webhook-id': id,
      'webhook-timestamp': String(Math.floor(now.getTime() / SECOND)),
      'webhook-signature': new Webhook(secret).sign(id, now, body),
    },
  });
  await response.body?.cancel();
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return `HTTP ${response.status}`;
}
