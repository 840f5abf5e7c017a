import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { ApiError, type Loaded } from '../api.ts';
import { useAppState } from '../state.ts';
import { Loading } from '../ui/states.tsx';
import { t } from '../words/index.ts';

type Pages = typeof import('../settings/pages.tsx');

/** Only admins come here, and seldom, so the forms are fetched when they are first wanted. */
export function Settings({ route }: { route: string[] }): VNode {
  const [loaded, setLoaded] = useState<Loaded<Pages>>({ data: undefined, total: 0, error: undefined });
  const { revision } = useAppState();
  useEffect(() => {
    if (loaded.data) return;
    import('../settings/pages.tsx').then(
      (data) => setLoaded({ ...loaded, data }),
      () => setLoaded({ ...loaded, error: new ApiError(t('unreachable'), 0) }),
    );
  }, [revision]);
  return <Loading of={loaded}>{({ SettingsPages }) => <SettingsPages key={route.join('/')} route={route} />}</Loading>;
}
