import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { type Loaded, useApi } from '../api.ts';
import { Loading } from '../ui/states.tsx';
import type { Settings } from './kit/requests.ts';
import './settings.css';

/** Open pages are told of every reading, and few of those come with a changed file. */
const RELOAD_AT_MOST_EVERY_MS = 500;

/** Gives the config file, as it is now, to anything that shows or changes it. */
export function WithSettings({ children }: { children(view: Settings): ComponentChildren }): VNode {
  const loaded = useApi<object>('/settings', RELOAD_AT_MOST_EVERY_MS) as Loaded<Settings>;
  const last = useRef<Settings | undefined>(undefined);
  // A file that somebody breaks by hand meanwhile must not take away what is being typed.
  last.current = loaded.data ?? last.current;
  return (
    <div class="settings stack">
      <Loading of={{ ...loaded, data: last.current }}>{children}</Loading>
    </div>
  );
}
