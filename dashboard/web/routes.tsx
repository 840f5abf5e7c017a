import type { VNode } from 'preact';
import { may, mayEditConfig } from './api.ts';
import { lazy } from './lazy.tsx';
import { Accounts } from './pages/accounts.tsx';
import { Alerts } from './pages/alerts.tsx';
import { More } from './pages/more.tsx';
import { Notifications } from './pages/notifications.tsx';
import { Order } from './pages/order.tsx';
import { Orders } from './pages/orders.tsx';
import { Overview } from './pages/overview.tsx';
import { Penalties } from './pages/penalties.tsx';
import { Plan } from './pages/plan/plan.tsx';
import { SupplierOrder } from './pages/supplier-order.tsx';
import { Vessel } from './pages/vessel.tsx';
import { Empty, Page } from './ui/states.tsx';
import { t } from './words/index.ts';

const ApiDocs = lazy(async () => (await import('./pages/api-docs.tsx')).ApiDocs);
const Audit = lazy(async () => (await import('./pages/audit.tsx')).Audit);
const Contract = lazy(async () => (await import('./pages/contracts.tsx')).Contract);
const Contracts = lazy(async () => (await import('./pages/contracts.tsx')).Contracts);
const FiguresPage = lazy(async () => (await import('./pages/figures.tsx')).FiguresPage);
export const Guide = lazy(async () => (await import('./pages/guide.tsx')).Guide);
const LogbookPage = lazy(async () => (await import('./pages/logbook.tsx')).LogbookPage);
const Prices = lazy(async () => (await import('./pages/prices.tsx')).Prices);
const Sensors = lazy(async () => (await import('./pages/sensors.tsx')).Sensors);
const Settings = lazy(async () => (await import('./pages/settings.tsx')).Settings);
const StudyPage = lazy(async () => (await import('./pages/study.tsx')).StudyPage);
const SupplierStatements = lazy(async () => (await import('./pages/supplier-statements.tsx')).SupplierStatements);

/** Addresses that bookmarks and old mails may hold. */
const MOVED = new Map([
  ['commissioning', 'sensors'],
  ['settings/connections', 'sensors'],
  ['settings/told', 'notifications'],
]);

export const currentRoute = (route: string[]): string[] => MOVED.get(route.join('/'))?.split('/') ?? route;

/** The page for an address such as `#/orders/PED-2026-0001`, once somebody is signed in. */
export function pageFor(route: string[], hasVessels: boolean, hasContracts: boolean): VNode {
  const [section, id, tab, month] = route;
  switch (section) {
    case '':
    case 'setup':
      if (hasVessels) return <Overview />;
      if (hasContracts) return <Contracts />;
      return mayEditConfig() ? <Settings route={[]} /> : <Overview />;
    case 'settings':
      return mayEditConfig() ? <Settings route={route.slice(1).filter(Boolean)} /> : <Overview />;
    case 'vessels':
      if (id && tab === 'study') return <StudyPage key={id} id={id} />;
      return id ? <Vessel key={id} id={id} /> : <Overview />;
    case 'orders':
      if (!id) return <Orders />;
      return may('staff') ? <Order key={id} number={id} /> : <SupplierOrder key={id} base={`/orders/${id}`} />;
    case 'contracts':
      return id ? <Contract key={id} id={id} tab={tab} month={month} /> : <Contracts />;
    case 'guide':
      return <Guide reader={id} />;
    case 'statements':
      return <SupplierStatements id={id} month={tab} />;
    default: {
      const pages = {
        plan: Plan,
        alerts: Alerts,
        notifications: Notifications,
        penalties: Penalties,
        prices: Prices,
        sensors: Sensors,
        accounts: Accounts,
        audit: Audit,
        figures: FiguresPage,
        logbook: LogbookPage,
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
