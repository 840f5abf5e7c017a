import type { VNode } from 'preact';
import { may } from './api.ts';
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
import { Plan } from './pages/plan/plan.tsx';
import { Prices } from './pages/prices.tsx';
import { SupplierOrder } from './pages/supplier-order.tsx';
import { Vessel } from './pages/vessel.tsx';
import { Empty, Page } from './ui/states.tsx';
import { t } from './words/index.ts';

/** The page for an address such as `#/orders/PED-2026-0001`, once somebody is signed in. */
export function pageFor([section, id, tab, month]: string[], hasVessels: boolean, hasContracts: boolean): VNode {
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
        plan: Plan,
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
