import { useEffect, useRef, useState } from 'preact/hooks';
import { type Access, allows } from '../accounts/roles.ts';
import type { Wire } from '../wire.ts';
import { refresh, setClock, state, update, useAppState } from './state.ts';
import { t } from './words/index.ts';

/** The status of a request that got no answer. */
export const NO_ANSWER = 0;
const UNAUTHENTICATED = 401;
const NAMED_PARTS = ['from', 'until', 'quantity', 'name', 'reason', 'file', 'site', 'supplier'] as const;

/** What the service found wrong with one part of a request. */
export interface FieldFault {
  path: string[];
  message: string;
  choices?: string[];
}

export class ApiError extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly fields: FieldFault[] = [],
  ) {
    super(message);
  }
}

/** A fault that has no field to stand beside. The service's own message would name a key. */
export function inWords({ path, message }: FieldFault): string {
  if (/^[^\p{Ll}]/u.test(message)) return message;
  const key = path.at(-1) ?? '';
  return `${t(NAMED_PARTS.find((name) => name === key) ?? 'oneValue')}: ${message}`;
}

export const refusedFields = (fields: FieldFault[], status = 400): ApiError =>
  new ApiError(fields.map(inWords).join('\n'), status, fields);

function refusalIn(error: { message: string; fields?: FieldFault[]; missing?: string }, status: number): ApiError {
  const { fields = [], missing } = error;
  if (missing !== undefined) return new ApiError(t('isGone'), status);
  return fields.length > 0 ? refusedFields(fields, status) : new ApiError(error.message, status);
}

export const may = (access: Exclude<Access, 'public' | 'link'>): boolean =>
  !!state.session?.who && allows(access, state.session.who);

/** Whether the user looks after this vessel: one of those staff, or a supplier that manages it. */
export const mayKeep = (staff: 'staff' | 'operators', { contract }: { contract: string | null }): boolean =>
  may(staff) || (state.session?.who?.manages?.includes(contract ?? '') ?? false);

/** The demo has no config file to edit. */
export const mayEditConfig = (): boolean => may('admins') && !state.session?.demo;

/** Paths are relative to the page, so that the service can sit under any prefix behind a proxy. */
export const urlOf = (path: string): string => (/^\/(auth|link)\//.test(path) ? `.${path}` : `./api/v1${path}`);

export function withQuery(path: string, query: Record<string, string | number | undefined | null>): string {
  const pairs = Object.entries(query).flatMap(([key, value]) =>
    value === undefined || value === null || value === '' ? [] : [[key, String(value)]],
  );
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs)}` : path;
}

/** Saves a file of the API, in the reader's language. Unlike a link, it throws a refusal for the page to show. */
export async function download(path: string, query: Record<string, string | undefined>): Promise<void> {
  const href = urlOf(withQuery(path, { ...query, lang: state.language }));
  const response = await fetch(href, { headers: { 'accept-language': state.language } }).catch(() => null);
  if (!response) throw new ApiError(t('unreachable'), NO_ANSWER);
  if (!response.ok) throw refusalIn((await response.json()).error, response.status);
  const name = /filename="(.+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1];
  const file = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href: file, download: name ?? '' }).click();
}

async function request<T>(method: string, path: string, body?: object): Promise<{ data: Wire<T>; total: number }> {
  const isFile = body instanceof Blob;
  const csrf = state.session?.csrf;
  const headers = {
    'accept-language': state.language,
    'x-csrf-token': csrf ?? '',
    ...(body && { 'content-type': isFile ? 'application/octet-stream' : 'application/json' }),
  };
  const response = await fetch(urlOf(path), {
    method,
    headers,
    body: isFile ? body : body && JSON.stringify(body),
  }).catch(() => null);
  const data = await response?.json().catch(() => null);
  // No answer, or a proxy's error page, both mean that the service is out of reach.
  if (state.offline !== !data) update({ offline: !data });
  if (!response || !data) throw new ApiError(t('unreachable'), NO_ANSWER);
  if (path === '/auth/logout') update({ signedOut: true });
  // Each sign-in has its own token, so a late refusal of the former one does not end the present one.
  const isSameSignIn = !!csrf && csrf === state.session?.csrf;
  if (response.status === UNAUTHENTICATED && isSameSignIn && !state.signedOut && !path.startsWith('/auth/'))
    update({ expired: true });
  if (!response.ok) throw refusalIn(data.error ?? { message: response.statusText }, response.status);
  return { data, total: Number(response.headers.get('x-total-count')) };
}

export const get = async <T>(path: string): Promise<Wire<T>> => (await request<T>('GET', path)).data;

/** Posts a question. Nothing changes, so nothing is loaded again. */
export const ask = async <T>(path: string, body: object): Promise<Wire<T>> =>
  (await request<T>('POST', path, body)).data;

export async function send<T = unknown>(path: string, body: object = {}, method = 'POST'): Promise<Wire<T>> {
  const { data } = await request<T>(method, path, method === 'DELETE' ? undefined : body);
  refresh();
  return data;
}

export interface Loaded<T> {
  data: T | undefined;
  total: number;
  error: ApiError | undefined;
}

/** Loads a path, and again whenever the service changes. What was loaded stays on show meanwhile. */
export function useApi<T>(path: string | null, refreshEvery = 0): Loaded<Wire<T>> {
  const { revision, language } = useAppState();
  const [loaded, setLoaded] = useState<Loaded<Wire<T>>>({ data: undefined, total: 0, error: undefined });
  const last = useRef({ key: '', started: 0, asked: 0, shown: 0 });
  useEffect(() => {
    if (path === null) return;
    const { current } = last;
    const key = `${language} ${path}`;
    const load = (): void => {
      const ticket = ++current.asked;
      const show = (result: (before: Loaded<Wire<T>>) => Loaded<Wire<T>>): void => {
        if (ticket < current.shown || key !== current.key) return;
        current.shown = ticket;
        setLoaded(result);
      };
      current.started = Date.now();
      request<T>('GET', path).then(
        (answer) => show(() => ({ ...answer, error: undefined })),
        (error: ApiError) => {
          const passing = error.status === NO_ANSWER || error.status === UNAUTHENTICATED;
          show((before) => ({ ...before, data: passing ? before.data : undefined, error }));
        },
      );
    };
    if (key !== current.key) Object.assign(current, { key, started: 0 });
    // A browser wraps a hugely negative delay round to weeks.
    const timer = setTimeout(load, Math.max(0, current.started + refreshEvery - Date.now()));
    return () => clearTimeout(timer);
  }, [path, revision, language, refreshEvery]);
  return loaded;
}

/** Follows the service's changes while the page is in view. */
export function useLiveUpdates(signedIn: boolean): void {
  useEffect(() => {
    let events: EventSource | undefined;
    const connect = (): void => {
      events?.close();
      if (!signedIn || document.hidden) return;
      events = new EventSource(urlOf('/events'));
      for (const kind of ['changed', 'time']) {
        events.addEventListener(kind, ({ data }) => {
          setClock(data);
          refresh();
        });
      }
      events.addEventListener('error', refresh);
    };
    const revive = (): void => {
      if (state.offline || !signedIn) refresh();
      if (events?.readyState === EventSource.CLOSED) connect();
    };
    const timer = setInterval(revive, signedIn ? 5000 : 30_000);
    const listening = new AbortController();
    document.addEventListener('visibilitychange', connect, listening);
    for (const kind of ['online', 'offline']) addEventListener(kind, refresh, listening);
    connect();
    return () => {
      events?.close();
      listening.abort();
      clearInterval(timer);
    };
  }, [signedIn]);
}
