import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { SessionView } from '../routes/session.ts';
import { useApi, useLiveUpdates } from './api.ts';
import { SignIn } from './pages/sign-in.tsx';
import { SupplierOrder } from './pages/supplier-order.tsx';
import { pageFor } from './routes.tsx';
import { browserLanguage, chosenLanguage, setClock, update, useAppState } from './state.ts';
import { Bare, Shell } from './ui/shell.tsx';
import { Loading } from './ui/states.tsx';

function useRoute(): string[] {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = (): void => setHash(location.hash);
    addEventListener('hashchange', follow);
    follow();
    return () => removeEventListener('hashchange', follow);
  }, []);
  return hash.replace(/^#\/?/, '').split('/');
}

export function App(): VNode {
  const route = useRoute();
  const { session } = useAppState();
  const loaded = useApi<SessionView>('/auth/session');
  useEffect(() => {
    if (!loaded.data) return;
    setClock(loaded.data.now);
    update({
      session: loaded.data,
      ...(!chosenLanguage() && !browserLanguage() && { language: loaded.data.language }),
    });
  }, [loaded.data]);
  useLiveUpdates(!!session?.who);

  if (route[0] === 'link')
    return (
      <Bare>
        <SupplierOrder key={route[1]} base={`/link/${route[1]}`} />
      </Bare>
    );
  if (!session)
    return (
      <Bare>
        <Loading of={loaded}>{() => null}</Loading>
      </Bare>
    );
  if (!session.who)
    return (
      <Bare>
        <SignIn setup={session.needsSetup} code={route[0] === 'setup' ? route[1] : undefined} />
      </Bare>
    );
  return <Shell section={route[0] ?? ''}>{pageFor(route, session.hasVessels, session.hasContracts)}</Shell>;
}
