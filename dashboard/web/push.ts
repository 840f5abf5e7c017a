import { send } from './api.ts';
import { t } from './words/index.ts';

/** Why this browser cannot take push messages, if it cannot. */
export function pushObstacle(): 'needsHttps' | 'needsInstalling' | 'blocked' | null {
  if (!isSecureContext) return 'needsHttps';
  // An iPhone offers push only to an app on its home screen.
  if (!('serviceWorker' in navigator && 'PushManager' in window)) return 'needsInstalling';
  return Notification.permission === 'denied' ? 'blocked' : null;
}

export async function currentSubscription(): Promise<PushSubscription | null> {
  if (pushObstacle()) return null;
  const registration = await navigator.serviceWorker.getRegistration();
  return (await registration?.pushManager.getSubscription()) ?? null;
}

/** Enough to tell a phone from the office's computer in a list. */
function deviceName(): string {
  const named = (names: string[]): string | undefined => names.find((name) => navigator.userAgent.includes(name));
  const system = named(['Android', 'iPhone', 'iPad', 'Windows', 'Mac', 'Linux']);
  const browser = named(['Firefox', 'Edg', 'Chrome', 'Safari'])?.replace('Edg', 'Edge');
  return [system, browser].filter(Boolean).join(', ') || t('push.thisDevice');
}

/** Call it straight from a tap, or the browser will not ask for permission. */
export async function turnPushOn(applicationServerKey: string): Promise<void> {
  if ((await Notification.requestPermission()) !== 'granted') throw new Error(t('push.blocked'));
  await navigator.serviceWorker.register('./service-worker.js');
  const { pushManager } = await navigator.serviceWorker.ready;
  // One left from before may have expired, or be tied to another installation's key.
  await (await pushManager.getSubscription())?.unsubscribe();
  const subscription = await pushManager
    .subscribe({ userVisibleOnly: true, applicationServerKey })
    .catch((error: Error) => Promise.reject(new Error(t('push.failed', { cause: error.message }))));
  await send('/me/devices', { ...subscription.toJSON(), name: deviceName() });
}
