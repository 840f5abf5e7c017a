import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { SupplierOrderView } from '../../views/orders.ts';
import type { Wire } from '../../wire.ts';
import { type Loaded, NO_ANSWER, useApi } from '../api.ts';
import { DAY } from '../format.ts';
import { setClock, state, update } from '../state.ts';
import { type KeptOrder, storage } from './storage.ts';

type Order = Wire<SupplierOrderView>;

const KEPT_FOR = 30 * DAY;

/** The worker answers from this cache when the service is out of reach. Browsers allow both only on HTTPS. */
async function keepPages(): Promise<void> {
  if (!('serviceWorker' in navigator)) return;
  await navigator.serviceWorker.register('./service-worker.js');
  const linked = [...document.querySelectorAll<HTMLElement>('script[src], link[href*="assets/"], img[src*="assets/"]')];
  const addresses = ['./', ...linked.map((each) => each.getAttribute('src') ?? each.getAttribute('href') ?? '')];
  const wanted = new Set(addresses.map((address) => new URL(address, location.href).href));
  const cache = await caches.open('pages');
  await cache.addAll(wanted);
  for (const request of await cache.keys()) if (!wanted.has(request.url)) await cache.delete(request);
}

let arePagesKept = false;

async function keep(base: string, order: Order): Promise<void> {
  const db = await storage();
  await db.put('orders', { base, order, clockOffset: Date.parse(order.now) - Date.now() });
  for (const kept of await db.getAll('orders'))
    if (Date.parse(order.now) - Date.parse(kept.order.now) > KEPT_FOR) await db.delete('orders', kept.base);
  if (!arePagesKept) await keepPages();
  arePagesKept = true;
}

export const forgetOrders = async (): Promise<void> => (await storage()).clear('orders');

/** An order as the service gives it. Until it does, or if it cannot be reached, as this device last saw it. */
export function useKeptOrder(base: string): Loaded<Order> {
  const loaded = useApi<SupplierOrderView>(base);
  const [kept, setKept] = useState<KeptOrder>();
  // A browser that keeps nothing, as in a private window, still works while there is coverage.
  useEffect(
    () =>
      void storage()
        .then((db) => db.get('orders', base))
        .then(setKept, () => {}),
    [base],
  );
  useEffect(() => void (loaded.data && keep(base, loaded.data).catch(() => {})), [loaded.data]);
  const standIn = !loaded.data && (loaded.error?.status ?? NO_ANSWER) === NO_ANSWER ? kept : undefined;
  // This clock dates a note. A kept copy may be weeks old, so it serves only if the service has not told the time.
  useLayoutEffect(() => {
    if (loaded.data) setClock(loaded.data.now);
    else if (standIn && state.clockOffset === null) update({ clockOffset: standIn.clockOffset });
  }, [loaded.data, standIn]);
  return standIn ? { ...loaded, data: standIn.order } : loaded;
}
