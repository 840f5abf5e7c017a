import { createECDH } from 'node:crypto';
import type { Config } from '../core/config/model.ts';
import type { Device } from '../core/model/people.ts';
import { DAY, SECOND } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import { post } from './webhook.ts';

/** What the service worker is handed, and shows. */
export interface PushMessage {
  title: string;
  body: string;
  /** The page that a tap opens, such as `#/vessels/school`. */
  page: string;
  /** A message replaces an earlier one with the same tag. */
  tag: string;
  threatensHeat: boolean;
  /** The button that acknowledges alerts without opening the app. */
  acknowledge: { label: string; ids: number[] } | null;
}

interface VapidKeys {
  publicKey: string;
  privateKey: string;
}

/** The push services of Chrome and its relatives, Firefox, Safari and Edge. */
const BROWSER_SERVICES = /^(fcm\.googleapis\.com|[\w.-]+\.(push\.services\.mozilla|push\.apple|notify\.windows)\.com)$/;
/** How long a push service keeps a message for a phone that is off. By then a newer one has been sent. */
const TIME_TO_LIVE = DAY;
const KEYS = 'vapidKeys';
const AUTH_SECRET_BYTES = 16;
const PUBLIC_KEY_BYTES = 65;

/**
 * A subscription's address comes from a user, and the service posts to it from inside the town's network. So it may
 * only be a browser's push service, or one that the config names.
 */
export function isPushService(endpoint: string, allowed: readonly string[]): boolean {
  if (!URL.canParse(endpoint)) return false;
  const { origin, protocol, hostname, port, username, password } = new URL(endpoint);
  if (username || password) return false;
  if (allowed.some((service) => new URL(service).origin === origin)) return true;
  return protocol === 'https:' && port === '' && BROWSER_SERVICES.test(hostname);
}

/** Whether a message can be encrypted for these keys: a point on P-256, and a secret of 16 bytes (RFC 8291). */
export function areUsableKeys({ p256dh, auth }: Pick<Device, 'p256dh' | 'auth'>): boolean {
  const point = Buffer.from(p256dh, 'base64url');
  try {
    const curve = createECDH('prime256v1');
    curve.generateKeys();
    curve.computeSecret(point);
  } catch {
    return false;
  }
  return point.length === PUBLIC_KEY_BYTES && Buffer.from(auth, 'base64url').length === AUTH_SECRET_BYTES;
}

/** The installation's own pair (RFC 8292), made when first needed. Every subscription is tied to it. */
export async function vapidKeys({ meta }: Context): Promise<VapidKeys> {
  const { generateVAPIDKeys } = await import('web-push');
  const known = meta.get<VapidKeys | null>(KEYS, null);
  if (known) return known;
  const made = generateVAPIDKeys();
  meta.set(KEYS, made);
  return made;
}

/** Where a push service can reach whoever runs the installation. */
function operatorOf({ mail, maintenance, http }: Config, pagesUrl: string): string {
  const address = /[^\s<]+@[^\s>]+/.exec(mail?.from ?? '')?.[0] ?? maintenance[0];
  if (address && !http.publicUrl?.startsWith('https:')) return `mailto:${address}`;
  return `https://${new URL(pagesUrl).host}`;
}

export async function sendPush(
  context: Context,
  device: Device,
  message: PushMessage,
  pagesUrl: string,
): Promise<string> {
  const { generateRequestDetails } = await import('web-push');
  const { endpoint, p256dh, auth } = device;
  const request = generateRequestDetails({ endpoint, keys: { p256dh, auth } }, JSON.stringify(message), {
    vapidDetails: { ...(await vapidKeys(context)), subject: operatorOf(context.config, pagesUrl) },
    TTL: TIME_TO_LIVE / SECOND,
    urgency: message.threatensHeat ? 'high' : 'normal',
  });
  return post(endpoint, request.headers, new Uint8Array(request.body));
}
