import type { VNode } from 'preact';
import { type AlertKind, LOSING_FUEL } from '../../../core/model/alert-kinds.ts';
import type { OrderView } from '../../views/orders.ts';
import type { VesselView } from '../../views/vessels.ts';
import type { Wire } from '../../wire.ts';
import { days, span } from '../format.ts';
import { now } from '../state.ts';
import { t } from '../words/index.ts';
import { Badge, type Tone } from './parts.tsx';

type OrderLike = Pick<Wire<OrderView>, 'state' | 'due' | 'kind'> & { late: boolean };

export const STATUS_TONES = { critical: 'bad', attention: 'warn', unknown: 'plain', ok: 'good' } satisfies Record<
  string,
  Tone
>;

/** The order's own badge already says these. */
const SAID_BY_ORDER: AlertKind[] = [
  'order-due',
  'order-late',
  'order-unconfirmed',
  'awaiting-approval',
  'awaiting-notice',
];

/** A running order shows its countdown; any other, its state. */
export function OrderBadge({ order, trouble = 'bad' }: { order: OrderLike; trouble?: Tone }): VNode {
  const { state, due, late } = order;
  if (state === 'notified' && due) {
    const left = Date.parse(due) - now();
    if (left < 0 && !late)
      return (
        <Badge tone="warn" icon="question">
          {t('pastDueUnconfirmed')}
        </Badge>
      );
    return (
      <Badge tone={left < 0 ? trouble : 'info'} icon={left < 0 ? undefined : 'truck'}>
        {t(left < 0 ? 'lateBy' : 'dueIn', { span: span(Math.abs(left)) })}
      </Badge>
    );
  }
  if (state === 'delivered')
    return <Badge tone={late ? 'warn' : 'good'}>{t(late ? 'deliveredLate' : 'order.delivered')}</Badge>;
  return (
    <Badge tone={state === 'cancelled' ? 'plain' : trouble} icon={state === 'cancelled' ? 'cross' : undefined}>
      {t(`order.${state}`)}
    </Badge>
  );
}

export function KindBadge({ kind }: Pick<OrderLike, 'kind'>): VNode | null {
  return kind === 'ordinary' ? null : (
    <Badge tone="warn" icon="bolt">
      {t(`kind.${kind}`)}
    </Badge>
  );
}

/** Red is kept for the risk of running dry, so a late truck is amber on a vessel with weeks in hand. */
export function VesselBadges({ vessel }: { vessel: Wire<VesselView> & { orderedElsewhere?: boolean } }): VNode {
  const { order, status, trust } = vessel;
  const alerts = [...new Set(vessel.alerts)].filter((kind) => !order || !SAID_BY_ORDER.includes(kind));
  const mayRunDry = status === 'critical' && !alerts.some((kind) => LOSING_FUEL.includes(kind));
  const inDoubt = (trust?.code === 'unsure' || trust?.code === 'faulty') && !alerts.includes('sensor-fault');
  const shown = mayRunDry ? alerts.filter((kind) => kind !== 'low') : alerts;
  return (
    <>
      {mayRunDry && <Badge tone="bad">{t('mayRunDry')}</Badge>}
      {order && <OrderBadge order={order} trouble={status === 'critical' ? 'bad' : 'warn'} />}
      {vessel.orderedElsewhere && <Badge tone="info">{t('plan.withAnother')}</Badge>}
      {order && <KindBadge kind={order.kind} />}
      {shown.map((kind) => (
        <Badge key={kind} tone={LOSING_FUEL.includes(kind) ? 'bad' : 'warn'}>
          {t(`alert.${kind}`)}
        </Badge>
      ))}
      {inDoubt && <Badge tone="plain">{t('levelInDoubt')}</Badge>}
      {!order && !vessel.paused && !mayRunDry && !inDoubt && alerts.length === 0 && (
        <Badge tone={STATUS_TONES[status]}>{t(`status.${status}`)}</Badge>
      )}
      {vessel.paused && (
        <Badge tone="plain" icon="pause">
          {t('vesselPaused')}
        </Badge>
      )}
      {vessel.estimated && <Badge tone="plain">{t('estimated')}</Badge>}
    </>
  );
}

export function autonomyOf({ autonomyDays, beyondHorizon, level, usage, runningHours }: Wire<VesselView>): string {
  if (usage === 'standby' && level !== null)
    return runningHours === null ? t('onStandby') : t('hoursOfRunning', { hours: Math.floor(runningHours) });
  if (autonomyDays === null) return t(level === null ? 'levelUnknown' : 'noForecastYet');
  return beyondHorizon ? t('overDays', { count: autonomyDays }) : days(autonomyDays);
}
