import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DeliveryView, OrderView } from '../../views/orders.ts';
import type { Wire } from '../../wire.ts';
import { may, useApi, withQuery } from '../api.ts';
import { dateTime, deadline, quantity } from '../format.ts';
import { now } from '../state.ts';
import { KindBadge, OrderBadge } from '../ui/badges.tsx';
import { Card, Choices, Pager } from '../ui/parts.tsx';
import { Empty, Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import { DeliveryCard } from './delivery.tsx';

const PAGE = 25;

/** How much of the supplier's time has gone. */
export function Countdown({ order: { state, notifiedAt, due } }: { order: Wire<OrderView> }): VNode | null {
  if (state !== 'notified' || !notifiedAt || !due) return null;
  const share = (now() - Date.parse(notifiedAt)) / Math.max(1, Date.parse(due) - Date.parse(notifiedAt));
  return (
    <progress
      class={share > 1 ? 'bad' : undefined}
      max={1}
      value={Math.min(1, Math.max(0.01, share))}
      aria-label={t('timeUsed')}
    />
  );
}

function timing({ deliveredAt, due, createdAt, timezone, state }: Wire<OrderView>): string {
  if (deliveredAt) return dateTime(deliveredAt, timezone);
  return due && state === 'notified' ? `${t('due')}: ${deadline(due, timezone)}` : dateTime(createdAt, timezone);
}

export function OrderRows({ orders }: { orders: Wire<OrderView>[] }): VNode {
  return (
    <ul class="list">
      {orders.map((order) => (
        <li key={order.number} class="linked">
          <div class="grow">
            <a class="cover" href={`#/orders/${order.number}`}>
              {order.name}
              {order.vessel && ` · ${quantity(order.quantity, order.unit)}`}
            </a>
            <div class="soft small">
              {order.number} · {order.supplier.name} · {timing(order)}
            </div>
          </div>
          <div class="status">
            <div class="row tight">
              <KindBadge kind={order.kind} />
              <OrderBadge order={order} />
            </div>
            <Countdown order={order} />
          </div>
        </li>
      ))}
    </ul>
  );
}

export function Orders(): VNode {
  const [view, setView] = useState({ state: 'open', offset: 0 });
  const receiving = view.state === 'pending';
  const orders = useApi<OrderView[]>(receiving ? null : withQuery('/orders', { ...view, limit: PAGE }));
  const pending = useApi<DeliveryView[]>(
    may('staff')
      ? withQuery('/deliveries', { state: 'pending', offset: receiving ? view.offset : 0, limit: PAGE })
      : null,
  );
  const options: [string, string][] = [
    ['open', t('current')],
    ['closed', t('past')],
  ];
  if (may('staff')) options.splice(1, 0, ['pending', `${t('toReceive')}${pending.total ? ` ${pending.total}` : ''}`]);
  return (
    <Page title={t('orders')}>
      <Choices
        label={t('filter')}
        value={view.state}
        choose={(state) => setView({ state, offset: 0 })}
        options={options}
      />
      {receiving ? (
        <Loading of={pending}>
          {(list) =>
            list.length === 0 ? (
              <Empty icon="check" text={t('nothingToReceive')} />
            ) : (
              list.map((delivery) => <DeliveryCard key={delivery.id} delivery={delivery} named />)
            )
          }
        </Loading>
      ) : (
        <Loading of={orders}>
          {(list) =>
            list.length === 0 ? (
              <Empty icon="truck" text={t('noOrders')} />
            ) : (
              <Card>
                <OrderRows orders={list} />
              </Card>
            )
          }
        </Loading>
      )}
      <Pager
        offset={view.offset}
        size={PAGE}
        total={(receiving ? pending : orders).total}
        go={(offset) => setView({ ...view, offset })}
      />
    </Page>
  );
}
