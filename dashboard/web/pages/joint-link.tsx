import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { JointView } from '../../routes/joint-links.ts';
import type { Wire } from '../../wire.ts';
import { send, useApi } from '../api.ts';
import { deadline, quantity } from '../format.ts';
import { chosenLanguage, update } from '../state.ts';
import { Action } from '../ui/action.tsx';
import { KindBadge, OrderBadge } from '../ui/badges.tsx';
import { Badge, Callout, Card } from '../ui/parts.tsx';
import { Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';

function OrderRow({ order }: { order: Wire<JointView>['orders'][number] }): VNode {
  const facts = [order.number, order.site.address, order.due && deadline(order.due, order.timezone)];
  return (
    <li>
      <div class="grow">
        <strong>
          {order.name} · {quantity(order.quantity, order.unit)}
        </strong>
        <div class="soft small">{facts.filter(Boolean).join(' · ')}</div>
        <div class="row tight">
          <OrderBadge order={order.state === 'awaiting-notice' ? { ...order, state: 'notified' } : order} />
          <KindBadge kind={order.kind} />
          {order.acknowledgedAt && <Badge tone="good">{t('acknowledged')}</Badge>}
        </div>
      </div>
    </li>
  );
}

function Orders({ view: { orders, language }, base }: { view: Wire<JointView>; base: string }): VNode {
  useEffect(() => {
    if (!chosenLanguage()) update({ language });
  }, [language]);
  const count = orders.filter(({ awaitsAcknowledgement }) => awaitsAcknowledgement).length;
  const acknowledge = count > 0 && (
    <Action
      label={t('plan.acknowledgeAll', { count })}
      icon="check"
      look="primary"
      intro={t('plan.acknowledgeIntro')}
      submit={() => send(`${base}/acknowledge`)}
      done={t('did.acknowledgeAll')}
    />
  );
  return (
    <Page title={t('joint.title', { count: orders.length })} actions={acknowledge}>
      {count === 0 && <Callout tone="good">{t('joint.nothingLeft')}</Callout>}
      <Card>
        <ul class="list">
          {orders.map((order) => (
            <OrderRow key={order.number} order={order} />
          ))}
        </ul>
      </Card>
      <p class="soft">{t('joint.ownLinks')}</p>
    </Page>
  );
}

/** The supplier's page for all the orders of one mail. It needs no sign-in. */
export function JointLink({ token }: { token: string }): VNode {
  const base = `/link/joint/${token}`;
  return <Loading of={useApi<JointView>(base)}>{(view) => <Orders view={view} base={base} />}</Loading>;
}
