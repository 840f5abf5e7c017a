import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { SessionView } from '../routes/session.ts';
import { may, useApi, useLiveUpdates } from './api.ts';
import { Accounts } from './pages/accounts.tsx';
import { Alerts } from './pages/alerts.tsx';
import { ApiDocs } from './pages/api-docs.tsx';
import { Audit } from './pages/audit.tsx';
import { Commissioning } from './pages/commissioning.tsx';
import { Contract, Contracts } from './pages/contracts.tsx';
import { More } from './pages/more.tsx';
import { Order } from './pages/order.tsx';
import { Orders } from './pages/orders.tsx';
import { Overview } from './pages/overview.tsx';
import { Penalties } from './pages/penalties.tsx';
import { Prices } from './pages/prices.tsx';
import { SignIn } from './pages/sign-in.tsx';
import { SupplierOrder } from './pages/supplier-order.tsx';
import { Vessel } from './pages/vessel.tsx';
import { browserLanguage, chosenLanguage, setClock, update, useAppState } from './state.ts';
import { Bare, Shell } from './ui/shell.tsx';
import { Empty, Loading, Page } from './ui/states.tsx';
import { t } from './words/index.ts';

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

function pageFor([section, id, tab, month]: string[], hasVessels: boolean, hasContracts: boolean): VNode {
  switch (section) {
    case '':
    case 'setup':
      return !hasVessels && hasContracts ? <Contracts /> : <Overview />;
    case 'vessels':
      return id ? <Vessel key={id} id={id} /> : <Overview />;
    case 'orders':
      if (!id) return <Orders />;
      return may('staff') ? <Order key={id} number={id} /> : <SupplierOrder key={id} base={`/orders/${id}`} />;
    case 'contracts':
      return id ? <Contract key={id} id={id} tab={tab} month={month} /> : <Contracts />;
    default: {
      const pages = {
        alerts: Alerts,
        penalties: Penalties,
        prices: Prices,
        commissioning: Commissioning,
        accounts: Accounts,
        audit: Audit,
        api: ApiDocs,
        more: More,
      };
      const Chosen = Object.entries(pages).find(([name]) => name === section)?.[1];
      return Chosen ? (
        <Chosen />
      ) : (
        <Page title={t('notFound')} back="#/">
          <Empty icon="question" text={t('notFoundHint')} />
        </Page>
      );
    }
  }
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
