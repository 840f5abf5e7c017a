import type { VNode } from 'preact';
import { SettingsPages } from '../settings/pages.tsx';

/** Drawn afresh for each address, so that no form starts with another's values. */
export function Settings({ route }: { route: string[] }): VNode {
  return <SettingsPages key={route.join('/')} route={route} />;
}
