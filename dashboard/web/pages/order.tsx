import type { VNode } from 'preact';
import type { StaffOrderView } from '../../views/orders.ts';
import type { Wire } from '../../wire.ts';
import { may, useApi } from '../api.ts';
import { dateTime } from '../format.ts';
import { KindBadge, OrderBadge } from '../ui/badges.tsx';
import { Badge, Callout, Card } from '../ui/parts.tsx';
import { Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import { OrderAlerts } from './alerts.tsx';
import { BookingActions } from './booking-actions.tsx';
import { DeliveryCard } from './delivery.tsx';
import { phoneLink } from './directions.tsx';
import { OrderActions } from './order-actions.tsx';
import { OrderDeadline } from './order-deadline.tsx';
import { OrderFacts } from './order-facts.tsx';
import { OrderNotices } from './order-notices.tsx';
import { PenaltyCard } from './penalty-card.tsx';

type Props = { order: Wire<StaffOrderView>; base: string };

function Details({ order, base }: Props): VNode {
  const failing = order.notices.find(({ state, error }) => state === 'queued' && error);
  const waiting = order.awaitsNotice && (failing || !order.notices.some(({ state }) => state === 'queued'));
  const badges = (
    <>
      {order.number}
      <OrderBadge order={order} />
      <KindBadge kind={order.kind} />
      {order.estimated && <Badge tone="plain">{t('estimated')}</Badge>}
    </>
  );
  return (
    <Page
      title={order.name}
      back="#/orders"
      subtitle={badges}
      actions={may('operators') && <OrderActions order={order} base={base} />}
    >
      {order.state === 'awaiting-approval' && <Callout tone="bad">{order.heldBecause}</Callout>}
      {waiting && (
        <Callout tone="bad">
          {t('notToldYet')} {order.supplierPhone && <a href={phoneLink(order.supplierPhone)}>{order.supplierPhone}</a>}
          <div class="small">{failing?.error}</div>
        </Callout>
      )}
      {order.unconfirmed && !order.claimed && (
        <Callout tone="info" icon="question">
          {t('life.unconfirmed')}
        </Callout>
      )}
      <OrderAlerts number={order.number} />
      <div class="columns">
        <div class="stack">
          <Card>
            <OrderFacts order={order} base={base} supplierPhone={order.supplierPhone} />
            <p class="soft">{order.why}</p>
            {order.rebookable && (
              <div class="row">
                <BookingActions order={order} />
              </div>
            )}
          </Card>
          {order.deliveries.map((delivery) => (
            <DeliveryCard key={delivery.id} delivery={delivery} />
          ))}
          {order.penalties.map((penalty) => (
            <PenaltyCard key={penalty.id} penalty={penalty} zone={order.timezone} here />
          ))}
        </div>
        <div class="stack">
          {order.due && <OrderDeadline order={order} base={base} />}
          <Card title={t('timeline')}>
            <ol class="timeline">
              {order.timeline.map(({ id, time, actor, text }) => (
                <li key={id}>
                  {text}
                  <div class="soft small">
                    {dateTime(time, order.timezone)} · {actor}
                  </div>
                </li>
              ))}
            </ol>
          </Card>
          <OrderNotices order={order} base={base} />
        </div>
      </div>
    </Page>
  );
}

export function Order({ number }: { number: string }): VNode {
  const base = `/orders/${number}`;
  return <Loading of={useApi<StaffOrderView>(base)}>{(order) => <Details order={order} base={base} />}</Loading>;
}
