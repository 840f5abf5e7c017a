import type { VNode } from 'preact';
import type { DeliveryView } from '../../views/deliveries.ts';
import type { OrderView } from '../../views/orders.ts';
import type { Wire } from '../../wire.ts';
import { may, send, useApi, withQuery } from '../api.ts';
import { dateTime, deadline, quantity } from '../format.ts';
import { useView } from '../navigation.ts';
import { now } from '../state.ts';
import { Action } from '../ui/action.tsx';
import { KindBadge, OrderBadge } from '../ui/badges.tsx';
import { type Filter, Filters, isFiltered, NO_FILTER } from '../ui/filters.tsx';
import { Card, Choices, Pager } from '../ui/parts.tsx';
import { Empty, Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import { AcceptNotes } from './accept-notes.tsx';
import { DeliveryCard } from './delivery.tsx';

const PAGE = 50;

/** How much of the supplier's time has gone. */
export function Countdown({ order: { state, notifiedAt, due, late } }: { order: Wire<OrderView> }): VNode | null {
  if (state !== 'notified' || !notifiedAt || !due) return null;
  const share = (now() - Date.parse(notifiedAt)) / Math.max(1, Date.parse(due) - Date.parse(notifiedAt));
  return (
    <progress
      class={late ? 'bad' : undefined}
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

/** Acknowledges at once every order shown that still waits for it. */
function AcknowledgeAll({ orders }: { orders: Wire<OrderView>[] }): VNode | null {
  const waiting = orders.filter(({ acknowledgedAt }) => !acknowledgedAt);
  if (waiting.length === 0) return null;
  const submit = async (): Promise<string> => {
    const done = await send<{ orders: OrderView[] }>('/orders/acknowledge', {
      numbers: waiting.map(({ number }) => number),
    });
    return t('plan.acknowledged', { count: done.orders.length });
  };
  const intro = (
    <>
      {t('plan.acknowledgeIntro')}
      <span class="lines small">
        {waiting.map((order) => `\n${order.number} · ${order.name} · ${quantity(order.quantity, order.unit)}`).join('')}
      </span>
    </>
  );
  return (
    <Action
      label={t('plan.acknowledgeAll', { count: waiting.length })}
      icon="check"
      look="primary"
      intro={intro}
      submit={submit}
    />
  );
}

export function Orders(): VNode {
  const [view, change] = useView({ ...NO_FILTER, state: 'open', offset: 0 });
  const { search, site, supplier, state, offset } = view;
  const receiving = state === 'pending';
  const query = { q: search, site, supplier, state: state === 'all' ? null : state, offset, limit: PAGE };
  const orders = useApi<OrderView[]>(receiving ? null : withQuery('/orders', query));
  // One who starts a search wants the order, whether it is open or past.
  const filter = (part: Partial<Filter>): void =>
    change({ ...part, offset: 0, state: part.search && !search ? 'all' : state });
  const pending = useApi<DeliveryView[]>(
    may('staff')
      ? withQuery('/deliveries', { state: 'pending', offset: receiving ? view.offset : 0, limit: PAGE })
      : null,
  );
  const options: [string, string][] = [
    ['open', t('current')],
    ['closed', t('past')],
    ['all', t('all')],
  ];
  if (may('staff')) options.splice(1, 0, ['pending', `${t('toReceive')}${pending.total ? ` ${pending.total}` : ''}`]);
  return (
    <Page
      title={t('orders')}
      actions={
        receiving ? (
          <AcceptNotes deliveries={pending.data ?? []} />
        ) : (
          !may('staff') && state === 'open' && <AcknowledgeAll orders={orders.data ?? []} />
        )
      }
    >
      <Choices
        label={t('filter')}
        value={view.state}
        choose={(chosen) => change({ state: chosen, offset: 0 })}
        options={options}
      />
      {!receiving && <Filters filter={view} change={filter} />}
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
              <Empty icon="truck" text={t(isFiltered(view) ? 'nothingMatches' : 'noOrders')} />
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
        go={(to) => change({ offset: to })}
      />
    </Page>
  );
}
