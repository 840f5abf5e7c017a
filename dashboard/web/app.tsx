import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { SessionView } from '../routes/session.ts';
import type { Wire } from '../wire.ts';
import { useApi, useLiveUpdates } from './api.ts';
import { useRoute } from './navigation.ts';
import { forgetOrders } from './offline/kept-orders.ts';
import { WaitingNotes } from './offline/waiting-notes.tsx';
import { JointLink } from './pages/joint-link.tsx';
import { SignIn } from './pages/sign-in.tsx';
import { SupplierOrder } from './pages/supplier-order.tsx';
import { SupplierPenalty } from './pages/supplier-penalty.tsx';
import { currentRoute, Guide, pageFor } from './routes.tsx';
import { browserLanguage, chosenLanguage, setClock, state, update, useAppState } from './state.ts';
import { Bare, Shell } from './ui/shell.tsx';
import { SignInAgain } from './ui/sign-in-again.tsx';
import { Loading } from './ui/states.tsx';
import { t } from './words/index.ts';

/** The orders that this device keeps for one user are not for the next to see. */
function noteUser(name: string | null): void {
  if (name === state.lastUser) return;
  if (state.lastUser !== null) void forgetOrders().catch(() => {});
  if (name === null) localStorage.removeItem('user');
  else localStorage.setItem('user', name);
  update({ lastUser: name });
}

/** A sign-in that ends without the user's asking has expired, and the page is kept for their return. */
function takeSession(session: Wire<SessionView>): void {
  setClock(session.now);
  if (!session.who && state.session?.who && !state.signedOut) {
    update({ expired: true });
    return;
  }
  const isFromBeforeExpiry = state.expired && session.csrf === state.session?.csrf;
  if (isFromBeforeExpiry) return;
  const language = chosenLanguage() || browserLanguage() ? state.language : session.language;
  noteUser(session.who?.name ?? null);
  update({ session, language, expired: false, signedOut: state.signedOut && session.who !== null });
}

/** The pages that a link in a mail opens, with no sign-in. */
function linkedPage([section, first = '', second = '']: string[]): VNode | null {
  if (section === 'links') return <JointLink token={first} />;
  if (section !== 'link') return null;
  if (first === 'penalty') return <SupplierPenalty key={second} token={second} />;
  return <SupplierOrder key={first} base={`/link/${first}`} />;
}

export function App(): VNode {
  const route = currentRoute(useRoute());
  const { session, expired } = useAppState();
  const loaded = useApi<SessionView>('/auth/session');
  useEffect(() => {
    if (loaded.data) takeSession(loaded.data);
  }, [loaded.data]);
  useLiveUpdates(!!session?.who && !expired);

  const [section, number] = route;
  // A driver who came by a link has no sign-in, and needs the guide most.
  const linked = section === 'guide' && !session?.who ? <Guide reader={number} /> : linkedPage(route);
  const kept = !session && loaded.error && section === 'orders' && number && (
    <SupplierOrder base={`/orders/${number}`} />
  );
  if (linked || kept)
    return (
      <Bare>
        <WaitingNotes />
        {linked ?? kept}
        {section !== 'guide' && (
          <a class="soft small" href="#/guide/supplier">
            {t('guide.supplier')}
          </a>
        )}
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
  return (
    <>
      <Shell key={session.who.name} section={section ?? ''}>
        <WaitingNotes />
        {pageFor(route, session.hasVessels, session.hasContracts)}
      </Shell>
      {expired && <SignInAgain name={session.who.name} />}
    </>
  );
}
