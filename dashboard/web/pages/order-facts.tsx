import type { VNode } from 'preact';
import type { SupplierOrderView } from '../../views/orders.ts';
import type { Wire } from '../../wire.ts';
import { may } from '../api.ts';
import { dateTime, deadline, quantity } from '../format.ts';
import { Callout, Facts, Stat } from '../ui/parts.tsx';
import { t } from '../words/index.ts';
import { Countdown } from './orders.tsx';

type Order = Wire<SupplierOrderView>;

/** What is still to come, as the first guess for a delivery note. */
export function outstanding({ quantity: ordered, deliveries }: Order): number {
  const noted = deliveries.reduce(
    (sum, { note, state }) => sum + (state === 'rejected' ? 0 : (note?.quantity ?? 0)),
    0,
  );
  return Math.max(0, Number((ordered - noted).toFixed(3))) || ordered;
}

export function OrderFacts({ order }: { order: Order }): VNode {
  const { timezone: zone, due, site, lastSlotEnd } = order;
  const at = (time: string | null): string | null => time && dateTime(time, zone);
  const linkTo = (number: string | null): VNode | string | null =>
    number && may('people') ? <a href={`#/orders/${number}`}>{number}</a> : number;
  return (
    <>
      <div class="stats">
        <Stat label={order.product ?? t('quantity')} value={quantity(order.quantity, order.unit)} />
        <Stat
          label={t('due')}
          value={due ? deadline(due, zone) : '—'}
          note={lastSlotEnd && lastSlotEnd !== due && t('lastSlot', { time: dateTime(lastSlotEnd, zone) })}
        />
      </div>
      <Countdown order={order} />
      {order.noSlot && <Callout tone="warn">{t('noSlot')}</Callout>}
      <Facts
        rows={[
          [
            t('site'),
            <>
              {order.vessel && may('people') ? <a href={`#/vessels/${order.vessel}`}>{site.name}</a> : site.name}
              <div class="soft">{site.address}</div>
            </>,
          ],
          [t('buyer'), !may('staff') && order.buyer],
          [t('supplier'), order.supplier.name],
          [t('notified'), at(order.notifiedAt)],
          [t('acknowledged'), at(order.acknowledgedAt)],
          [t('expectedArrival'), order.state === 'notified' && at(order.arrivalAt)],
          [t('deliveredAt'), at(order.deliveredAt)],
          [t('sameTrip'), linkTo(order.tripWith)],
          [t('replaces'), linkTo(order.replaces)],
        ]}
      />
    </>
  );
}
