import type { VNode } from 'preact';
import type { VesselDetail } from '../../views/vessel-detail.ts';
import type { Wire } from '../../wire.ts';
import { dateTime, dayName, deadline, quantity } from '../format.ts';
import { now } from '../state.ts';
import { t } from '../words/index.ts';
import { Callout } from './parts.tsx';

type Vessel = Wire<VesselDetail>;
type OpenOrder = NonNullable<Vessel['order']>;

function whenOf({ state, kind, due, arrivalAt, bookedFor, acknowledgedAt }: OpenOrder, zone: string): string[] {
  if (state === 'awaiting-approval') return [t('coming.held')];
  if (!due) return [t('coming.notTold')];
  const limit = t(Date.parse(due) < now() ? 'coming.wasDue' : 'coming.due', { time: deadline(due, zone) });
  if (arrivalAt && Date.parse(arrivalAt) >= now())
    return [t('coming.arrives', { time: dateTime(arrivalAt, zone) }), limit];
  if (bookedFor && kind === 'ordinary') return [t('coming.booked', { day: dayName(bookedFor) }), limit];
  return acknowledgedAt ? [limit] : [limit, t('coming.notAcknowledged')];
}

/** What is on order for the vessel, and when it should come. */
export function ComingDelivery({ vessel }: { vessel: Vessel }): VNode | null {
  const { order, timezone } = vessel;
  if (!order) return null;
  const onTrack = order.due !== null && Date.parse(order.due) >= now();
  return (
    <Callout tone={onTrack ? 'info' : 'warn'} icon="truck">
      <strong>{t('coming.load', { amount: quantity(order.quantity, order.unit) })}</strong>{' '}
      {vessel.orderClaimed ? t('coming.claimed') : whenOf(order, timezone).join(' ')}{' '}
      <a href={`#/orders/${order.number}`}>{order.number}</a>
    </Callout>
  );
}
