// Shows push messages while the app is closed, and opens the pages with no coverage. It never answers for the API:
// an old level shown as current would mislead.
import type { PushMessage } from '../../notify/push.ts';

// TypeScript cannot load a worker's types beside a page's, so the few that are used are written out.
interface WorkerEvent extends Event {
  waitUntil(work: Promise<unknown>): void;
}
interface PushEvent extends WorkerEvent {
  data: { json(): PushMessage } | null;
}
interface ClickEvent extends WorkerEvent {
  action: string;
  notification: Notification;
}
interface FetchEvent extends WorkerEvent {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

interface WorkerScope {
  registration: ServiceWorkerRegistration;
  clients: { openWindow(url: string): Promise<unknown> };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install', listener: (event: WorkerEvent) => void): void;
  addEventListener(type: 'fetch', listener: (event: FetchEvent) => void): void;
  addEventListener(type: 'push', listener: (event: PushEvent) => void): void;
  addEventListener(type: 'notificationclick', listener: (event: ClickEvent) => void): void;
}

const worker = self as unknown as WorkerScope;
const ACKNOWLEDGE = 'acknowledge';
const PATIENCE_MS = 3000;

function show(message: PushMessage): Promise<void> {
  const options = {
    body: message.body,
    tag: message.tag,
    icon: 'icons/app-192.png',
    badge: 'icons/badge-96.png',
    // A reminder replaces the message before it, and must still ring.
    renotify: true,
    requireInteraction: message.threatensHeat,
    actions: message.acknowledge ? [{ action: ACKNOWLEDGE, title: message.acknowledge.label }] : [],
    data: message,
  };
  return worker.registration.showNotification(message.title, options);
}

/** False if the sign-in has expired or the service is out of reach. */
async function acknowledge(ids: number[]): Promise<boolean> {
  try {
    const { csrf } = await (await fetch('auth/session')).json();
    const headers = { 'content-type': 'application/json', 'x-csrf-token': csrf };
    return (await fetch('api/v1/alerts/acknowledge', { method: 'POST', headers, body: JSON.stringify({ ids }) })).ok;
  } catch {
    return false;
  }
}

/** If acknowledging fails the page opens, so that nobody goes back to sleep believing that it is done. */
async function respond({ action, notification }: ClickEvent): Promise<void> {
  const message: PushMessage = notification.data;
  notification.close();
  if (action === ACKNOWLEDGE && message.acknowledge && (await acknowledge(message.acknowledge.ids))) return;
  await worker.clients.openWindow(worker.registration.scope + message.page);
}

/** The service's own answer, or the copy that offline/kept-orders.ts made if none comes soon. */
async function freshOrKept(request: Request, address: string): Promise<Response> {
  const fresh = fetch(request);
  const kept = await caches.match(address, { ignoreVary: true });
  if (!kept) return fresh;
  const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  return Promise.race([
    fresh.then(
      (answer) => (answer.ok ? answer : kept),
      () => kept,
    ),
    late,
  ]);
}

worker.addEventListener('fetch', (event) => {
  const { scope } = worker.registration;
  const [address = ''] = event.request.url.split(/[?#]/);
  if (address === scope || address.startsWith(`${scope}assets/`))
    event.respondWith(freshOrKept(event.request, address));
});
worker.addEventListener('install', (event) => event.waitUntil(worker.skipWaiting()));
worker.addEventListener('push', (event) => event.data && event.waitUntil(show(event.data.json())));
worker.addEventListener('notificationclick', (event) => event.waitUntil(respond(event)));
