// The address holds the page and, after a "?", its search, filters and page number. So Back, a reload and a pasted
// link all show the same thing. This file adds what a browser does not do for a page that draws itself: it puts the
// scroll position back, and lets Back close a dialog.
import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useReducer } from 'preact/hooks';

/** What this file keeps with each entry of the browser's history. */
interface Entry {
  /** Tells visits apart. A dialog's entry has the key of the page under it. */
  key: number;
  dialog?: boolean;
}

interface Visit {
  hash: string;
  scroll: number;
}

/** A page that has not grown to its former height by then has changed, and is left where it is. */
const SCROLL_PATIENCE_MS = 3000;

const listeners = new Set<() => void>();
const visits = new Map<number, Visit>();
const latestByPath = new Map<string, Visit>();
let entry: Entry = { key: 0 };
let visit: Visit = { hash: location.hash, scroll: 0 };
let drawnDialog: HTMLDialogElement | null = null;
let scrollWanted: number | null = null;
let returningTo: Visit | undefined;

const pathOf = (hash: string): string => hash.replace(/^#\/?/, '').replace(/\?.*/, '');
const pageOf = (hash: string): string => pathOf(hash) || 'vessels';
const queryOf = (hash: string): URLSearchParams => new URLSearchParams(/\?(.*)/.exec(hash)?.[1]);

function announce(): void {
  for (const listener of listeners) listener();
}

/** The page's content comes later than its address, so this keeps trying until the page is tall enough. */
function restoreScroll(position: number): void {
  const giveUp = performance.now() + SCROLL_PATIENCE_MS;
  scrollWanted = position;
  const attempt = (): void => {
    if (scrollWanted !== position) return;
    scrollTo(0, position);
    if (Math.abs(scrollY - position) > 1 && performance.now() < giveUp) requestAnimationFrame(attempt);
    else scrollWanted = null;
  };
  requestAnimationFrame(attempt);
}

/**
 * A dialog closed by its button leaves its entry behind, since removing it would race with the next click. Back
 * steps over that entry.
 */
function leaveDialogEntry(): void {
  history.replaceState(entry, '', visit.hash || '#/');
  // A closed dialog stays drawn until the next frame.
  if (drawnDialog?.open) drawnDialog.close();
  else history.back();
}

function arrive(): void {
  const previous = entry;
  entry = history.state ?? { key: Math.random() };
  if (previous.dialog && !entry.dialog && previous.key === entry.key) {
    leaveDialogEntry();
    return;
  }
  history.replaceState(entry, '');
  drawnDialog?.close();
  visit = { hash: location.hash, scroll: (visits.get(entry.key) ?? returningTo)?.scroll ?? 0 };
  returningTo = undefined;
  visits.set(entry.key, visit);
  latestByPath.set(pageOf(visit.hash), visit);
  restoreScroll(visit.scroll);
  announce();
}

export function followHistory(): void {
  history.scrollRestoration = 'manual';
  // A browser sends popstate for a followed link too, and sends it before hashchange.
  addEventListener('popstate', arrive);
  addEventListener('scroll', () => {
    if (scrollWanted === null) visit.scroll = scrollY;
  });
  for (const kind of ['wheel', 'pointerdown', 'keydown'])
    addEventListener(kind, () => {
      scrollWanted = null;
    });
  arrive();
}

function useAddress(): string {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const listener = (): void => redraw(undefined);
    listeners.add(listener);
    listener();
    return () => void listeners.delete(listener);
  }, []);
  return location.hash;
}

/** `#/orders/PED-2026-0001?x=1` gives `['orders', 'PED-2026-0001']`. */
export const useRoute = (): string[] => pathOf(useAddress()).split('/');

/** Like `useState` for a page's search, filters and page number, but kept in the address. The setter takes a part. */
export function useView<View extends Record<string, string | number>>(
  defaults: View,
): [View, (change: Partial<View>) => void] {
  const query = queryOf(useAddress());
  const read = ([name, otherwise]: [string, string | number]): [string, string | number] => {
    const given = query.get(name);
    if (typeof otherwise === 'string') return [name, given ?? otherwise];
    return [name, given !== null && /^\d{1,9}$/.test(given) ? Number(given) : otherwise];
  };
  const change = (part: Partial<View>): void => {
    const next = queryOf(location.hash);
    for (const [name, value] of Object.entries(part)) {
      if (value === defaults[name]) next.delete(name);
      else next.set(name, String(value));
    }
    visit.hash = `#/${pathOf(location.hash)}?${next}`.replace(/\?$/, '');
    history.replaceState(entry, '', visit.hash);
    announce();
  };
  return [Object.fromEntries(Object.entries(defaults).map(read)) as View, change];
}

export function goTo(hash: string): void {
  location.hash = hash;
}

/** Call it before a request. The `goTo` that it gives does nothing if the user has left the page while waiting. */
export function goOnFromHere(): typeof goTo {
  const here = pageOf(location.hash);
  return (hash) => {
    if (pageOf(location.hash) === here) goTo(hash);
  };
}

/** The attributes of a link that returns to a page as it was left. */
export function returnLink(href: string): { href: string; onClick(): void } {
  const left = href.includes('?') ? undefined : latestByPath.get(pageOf(href));
  const onClick = (): void => {
    returningTo = left;
  };
  return { href: left?.hash || href, onClick };
}

/** While the dialog is open, Back closes it and stays on the page. */
export function useBackToClose(dialog: RefObject<HTMLDialogElement | null>): void {
  // A plain effect would wait for the next frame, and Back can come sooner.
  useLayoutEffect(() => {
    if (!entry.dialog) {
      entry = { key: entry.key, dialog: true };
      history.pushState(entry, '');
    }
    const own = dialog.current;
    drawnDialog = own;
    return () => {
      if (drawnDialog === own) drawnDialog = null;
    };
  }, []);
}
