import type { VNode } from 'preact';
import type { OrderView } from '../../views/orders.ts';
import type { VesselView } from '../../views/vessels.ts';
import type { Wire } from '../../wire.ts';
import { days, span } from '../format.ts';
import { now } from '../state.ts';
import { t } from '../words/index.ts';
import { Badge, type Tone } from './parts.tsx';

type OrderLike = Pick<Wire<OrderView>, 'state' | 'due' | 'kind'> & { late?: boolean };

const STATUS_TONES = { critical: 'bad', attention: 'warn', unknown: 'plain', ok: 'good' } satisfies Record<
  string,
  Tone
>;

/** The order's own badge already says these. */
const SAID_BY_ORDER = ['order-due', 'order-late', 'awaiting-approval', 'awaiting-notice'];

/** A running order shows its countdown; any other, its state. */
export function OrderBadge({ order: { state, due, late } }: { order: OrderLike }): VNode {
  if (state === 'notified' && due) {
    const left = Date.parse(due) - now();
    return (
      <Badge tone={left < 0 ? 'bad' : 'info'} icon={left < 0 ? 'stop' : 'truck'}>
        {t(left < 0 ? 'lateBy' : 'dueIn', { span: span(Math.abs(left)) })}
      </Badge>
    );
  }
  if (state === 'delivered')
    return <Badge tone={late ? 'warn' : 'good'}>{t(late ? 'deliveredLate' : 'order.delivered')}</Badge>;
  return (
    <Badge tone={state === 'cancelled' ? 'plain' : 'bad'} icon={state === 'cancelled' ? 'cross' : 'stop'}>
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

export function VesselBadges({ vessel }: { vessel: Wire<VesselView> }): VNode {
  const alerts = [...new Set(vessel.alerts)].filter((kind) => !SAID_BY_ORDER.includes(kind));
  const tone = STATUS_TONES[vessel.status];
  return (
    <>
      {vessel.order && <OrderBadge order={vessel.order} />}
      {vessel.order && <KindBadge kind={vessel.order.kind} />}
      {alerts.map((kind) => (
        <Badge key={kind} tone={['empty', 'leak', 'theft'].includes(kind) ? 'bad' : 'warn'}>
          {t(`alert.${kind}`)}
        </Badge>
      ))}
      {!vessel.order && alerts.length === 0 && <Badge tone={tone}>{t(`status.${vessel.status}`)}</Badge>}
      {vessel.estimated && <Badge tone="plain">{t('estimated')}</Badge>}
    </>
  );
}

export function autonomyOf({ autonomyDays, beyondHorizon, level }: Wire<VesselView>): string {
  if (autonomyDays === null) return t(level === null ? 'levelUnknown' : 'noForecastYet');
  return beyondHorizon ? t('overDays', { count: autonomyDays }) : days(autonomyDays);
}
