import { useEffect, useState } from 'preact/hooks';
import { type Change, dataAt, sameData } from '../../../../core/config/editing/data.ts';
import type { SettingsView } from '../../../settings/view.ts';
import type { Wire } from '../../../wire.ts';
import { get, send } from '../../api.ts';
import { refresh, state } from '../../state.ts';
import { entryIn, nameOf } from './draft.ts';

/** `settings` is taken as it is: it holds no dates and no sentences. */
export type Settings = Omit<Wire<SettingsView>, 'settings'> & Pick<SettingsView, 'settings'>;

/** The one setting that these pages change and that only a restart takes into use. */
const RESTARTED_FOR = 'http.host';
const RESTART_LOOKS = 40;
const RESTART_LOOK_MS = 500;
const TYPING_PAUSE_MS = 300;

type Loadable = Omit<SettingsView, 'settings'>;
export const loadSettings = async (): Promise<Settings> => (await get<Loadable>('/settings')) as Settings;

export async function restartService(): Promise<void> {
  await send('/settings/restart');
  for (let look = 0; look < RESTART_LOOKS; look++) {
    await new Promise((resolve) => setTimeout(resolve, RESTART_LOOK_MS));
    const view = await loadSettings().catch(() => null);
    if (view?.needsRestart.length === 0) break;
  }
  refresh();
}

/** A restart that would also bring in an edit made by hand is left to the button on the settings page. */
export async function restartIfNeeded({ canRestart }: Settings, needed: string[]): Promise<void> {
  if (canRestart && needed.join() === RESTARTED_FOR) await restartService();
}

/** `opened` is the file as the form first saw it. Somebody else's change to another part of it is no conflict. Returns the file as saved. */
export async function saveChanges(opened: Settings, changes: Change[]): Promise<Settings> {
  const latest = await loadSettings();
  const untouched = changes.every(({ path }) => sameData(dataAt(opened.settings, path), dataAt(latest.settings, path)));
  const version = untouched ? latest.version : opened.version;
  const { needsRestart } = await send<{ needsRestart: string[] }>('/settings', { version, changes });
  const saved = await loadSettings();
  await restartIfNeeded(latest, needsRestart);
  return saved;
}

/** The service's answer for what is being typed. Undefined while the question is too incomplete to have one. */
export function usePreview<T>(path: string, body: object | null, again: unknown = null): Wire<T> | undefined {
  const [answer, setAnswer] = useState<Wire<T>>();
  const question = JSON.stringify(body);
  useEffect(() => {
    let current = true;
    const ask = async (): Promise<void> => {
      const result = body ? await send<T>(path, body).catch(() => undefined) : undefined;
      if (current) setAnswer(result);
    };
    const timer = setTimeout(ask, TYPING_PAUSE_MS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [path, question, again, state.language]);
  return answer;
}

/** Random, and free of the characters that are confused when copied by eye. */
export function newPassword(): string {
  const alphabet = 'abcdefghijkmnpqrstuvwxyz23456789';
  const length = 20;
  return [...crypto.getRandomValues(new Uint8Array(length))].map((byte) => alphabet[byte % alphabet.length]).join('');
}

/** The name of the vessel, contract or other entry that a path lies in. Empty for one that lies in no list. */
export const nameAt = ({ settings }: Settings, [list = '', id = '']: readonly string[]): string =>
  Array.isArray(settings[list]) ? nameOf(entryIn(dataAt(settings, [list, id]))) : '';
