import { createECDH } from 'node:crypto';
import { type Instant, systemClock } from '../core/clock.ts';
import type { Device } from '../core/model/people.ts';
import { digest } from '../core/secrets.ts';
import { DAY, HOUR, SECOND } from '../core/time.ts';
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
/** RFC 8030, 5.4. */
const TOPIC_LENGTH = 32;
/** Apple asks for no more than one new signature an hour. Each is good for twelve. */
const SIGNATURE_REUSED_FOR = 6 * HOUR;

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

/** Where a push service can reach whoever runs the installation. Apple is reported to refuse a local host name. */
function operatorOf({ config: { mail, maintenance }, users }: Context, pagesUrl: string): string {
  const ofAdmin = users.all().find(({ role, contact }) => role === 'admin' && contact.email)?.contact.email;
  const address = /[^\s<]+@[^\s>]+/.exec(mail?.from ?? '')?.[0] ?? maintenance[0] ?? ofAdmin;
  return address ? `mailto:${address}` : `https://${new URL(pagesUrl).host}`;
}

const signed = new Map<string, { header: string; at: Instant }>();

async function authorisationFor(context: Context, endpoint: string, pagesUrl: string): Promise<string> {
  const { getVapidHeaders } = await import('web-push');
  const { publicKey, privateKey } = await vapidKeys(context);
  const [audience, subject] = [new URL(endpoint).origin, operatorOf(context, pagesUrl)];
  const key = `${audience} ${subject} ${publicKey}`;
  const known = signed.get(key);
  if (known && Math.abs(systemClock.now() - known.at) < SIGNATURE_REUSED_FOR) return known.header;
  const header = getVapidHeaders(audience, subject, publicKey, privateKey, 'aes128gcm').Authorization;
  signed.set(key, { header, at: systemClock.now() });
  return header;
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
    TTL: TIME_TO_LIVE / SECOND,
    urgency: message.threatensHeat ? 'high' : 'normal',
    // A phone that was off gets only the latest of a topic. A harmless alert must not take the place of a pressing one.
    topic: digest(`${message.tag} ${message.threatensHeat}`).slice(0, TOPIC_LENGTH),
  });
  const headers = { ...request.headers, Authorization: await authorisationFor(context, endpoint, pagesUrl) };
  return post(endpoint, headers, new Uint8Array(request.body), { keepsReason: true });
}
