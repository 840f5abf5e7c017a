import { useEffect, useReducer } from 'preact/hooks';
import type { Language } from '../../core/text.ts';
import type { SessionView } from '../routes/session.ts';
import type { Wire } from '../wire.ts';

export type Theme = 'auto' | 'light' | 'dark';

export interface State {
  session: Wire<SessionView> | null;
  /** Who was signed in when the service last answered. */
  lastUser: string | null;
  language: Language;
  theme: Theme;
  offline: boolean;
  /** The sign-in of `session` has run out. Its page stays, covered, until the user signs in again. */
  expired: boolean;
  /** The user has asked to sign out. */
  signedOut: boolean;
  /** Goes up whenever the service's data may have changed. */
  revision: number;
  /** The service's time less this device's, once known: a phone's clock may be wrong, and the demo's runs fast. */
  clockOffset: number | null;
  toast: string | null;
}

const LANGUAGES: Language[] = ['en', 'es', 'ca'];
const listeners = new Set<() => void>();

export const chosenLanguage = (): Language | undefined =>
  LANGUAGES.find((language) => language === localStorage.getItem('language'));
export const browserLanguage = (): Language | undefined =>
  navigator.languages.flatMap((tag) => LANGUAGES.filter((language) => tag.startsWith(language)))[0];

export const state: State = {
  session: null,
  lastUser: localStorage.getItem('user'),
  language: chosenLanguage() ?? browserLanguage() ?? 'en',
  theme: (localStorage.getItem('theme') as Theme | null) ?? 'auto',
  offline: false,
  expired: false,
  signedOut: false,
  revision: 0,
  clockOffset: null,
  toast: null,
};

export function update(change: Partial<State>): void {
  Object.assign(state, change);
  document.documentElement.lang = state.language;
  document.documentElement.dataset.theme = state.theme;
  for (const listener of listeners) listener();
}

export function useAppState(): State {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const listener = (): void => redraw(undefined);
    listeners.add(listener);
    listener();
    return () => void listeners.delete(listener);
  }, []);
  return state;
}

export const now = (): number => Date.now() + (state.clockOffset ?? 0);
export const setClock = (serviceTime: string): void => update({ clockOffset: Date.parse(serviceTime) - Date.now() });
export const refresh = (): void => update({ revision: state.revision + 1 });

let toastTimer: ReturnType<typeof setTimeout> | undefined;

export function toast(text: string): void {
  clearTimeout(toastTimer);
  update({ toast: text });
  toastTimer = setTimeout(() => update({ toast: null }), 6000);
}
