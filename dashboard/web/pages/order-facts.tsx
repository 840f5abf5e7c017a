import type { VNode } from 'preact';
import type { SupplierOrderView } from '../../views/orders.ts';
import type { Wire } from '../../wire.ts';
import { may, send } from '../api.ts';
import { amount, dateTime, dayName, deadline, quantity } from '../format.ts';
import { goOnFromHere } from '../navigation.ts';
import { toast } from '../state.ts';
import { Callout, Facts, Stat } from '../ui/parts.tsx';
import { t } from '../words/index.ts';
import { phoneLink } from './directions.tsx';
import { Countdown } from './orders.tsx';

type Order = Wire<SupplierOrderView>;

interface Props {
  order: Order;
  /** The order's path, or its link's. */
  base: string;
  /** Only for staff. The supplier's page gives the site under its directions instead. */
  supplierPhone?: string | null;
}

/** What is still to come and has no note yet, as the first guess for one. */
export function outstanding({ quantity: ordered, deliveries }: Order): number {
  const notedBy = ({ note, state, received }: Order['deliveries'][number]): number =>
    state === 'objected' ? (received ?? 0) : state === 'rejected' ? 0 : (note?.quantity ?? 0);
  const noted = deliveries.reduce((sum, delivery) => sum + notedBy(delivery), 0);
  return Math.max(0, Number((ordered - noted).toFixed(3))) || ordered;
}

/** A driver has no account, and reaches the replacement by a link of its own. */
function Replacement({ order: { replacement, timezone }, base }: Pick<Props, 'order' | 'base'>): VNode | null {
  if (!replacement) return null;
  const { number, due } = replacement;
  const follow = async (): Promise<void> => {
    const goOn = goOnFromHere();
    const { link } = await send<{ link: string }>(`${base}/replacement`);
    goOn(new URL(link).hash);
  };
  const label = t('life.openReplacement');
  return (
    <Callout tone="warn">
      <p>{t('life.replacementDue', { number, due: due ? deadline(due, timezone) : '—' })}</p>
      {base.startsWith('/link/') ? (
        <button type="button" class="button" onClick={() => follow().catch((error: Error) => toast(error.message))}>
          {label}
        </button>
      ) : (
        <a class="button" href={`#/orders/${number}`}>
          {label}
        </a>
      )}
    </Callout>
  );
}

function progressOf({ received, outstanding: rest, closedShort, unit }: Order): string | false {
  const amounts = { received: amount(received, unit), rest: amount(rest, unit) };
  if (closedShort) return t('life.closedShort', amounts);
  return received > 0 && rest > 0 && t('life.stillToCome', amounts);
}

export function OrderFacts({ order, base, supplierPhone }: Props): VNode {
  const forStaff = supplierPhone !== undefined;
  const { timezone: zone, due, site, lastSlotEnd } = order;
  const at = (time: string | null): string | null => time && dateTime(time, zone);
  const linkTo = (number: string | null): VNode | string | null =>
    number && may('people') ? <a href={`#/orders/${number}`}>{number}</a> : number;
  return (
    <>
      <div class="stats">
        <Stat
          label={order.product ?? t('quantity')}
          value={quantity(order.quantity, order.unit)}
          note={progressOf(order)}
        />
        <Stat
          label={t('due')}
          value={due ? deadline(due, zone) : '—'}
          note={lastSlotEnd && lastSlotEnd !== due && t('lastSlot', { time: dateTime(lastSlotEnd, zone) })}
        />
      </div>
      <Countdown order={order} />
      <Replacement order={order} base={base} />
      {order.arrivalWarning && <Callout tone="warn">{order.arrivalWarning}</Callout>}
      {order.noSlot && <Callout tone="warn">{t('noSlot')}</Callout>}
      {order.shortNotice && <Callout tone="warn">{t('life.shortNotice')}</Callout>}
      {order.claimed && <Callout tone="info">{t('life.claimed')}</Callout>}
      <Facts
        rows={[
          [
            t('site'),
            (forStaff || !order.vessel) && (
              <>
                {order.vessel ? <a href={`#/vessels/${order.vessel}`}>{site.name}</a> : site.name}
                <div class="soft">{site.address}</div>
              </>
            ),
          ],
          [t('buyer'), !forStaff && order.buyer],
          [
            t('supplier'),
            <>
              {order.supplier.name}
              {supplierPhone && (
                <div>
                  <a href={phoneLink(supplierPhone)}>{supplierPhone}</a>
                </div>
              )}
            </>,
          ],
          [t('life.bookedFor'), order.bookedFor && dayName(order.bookedFor)],
          [t('notified'), at(order.notifiedAt)],
          [t('acknowledged'), at(order.acknowledgedAt)],
          [t('expectedArrival'), order.state === 'notified' && at(order.arrivalAt)],
          [t('deliveredAt'), at(order.deliveredAt)],
          [t('sameTrip'), linkTo(order.tripWith)],
          [t('replaces'), linkTo(order.replaces)],
          [t('life.replacedBy'), !order.replacement && linkTo(order.replacedBy)],
        ]}
      />
    </>
  );
}
