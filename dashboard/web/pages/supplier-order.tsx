import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { SupplierOrderView } from '../../views/orders.ts';
import type { Wire } from '../../wire.ts';
import { send } from '../api.ts';
import { dateTime, localInput } from '../format.ts';
import { useKeptOrder } from '../offline/kept-orders.ts';
import { chosenLanguage, state, update } from '../state.ts';
import { Action } from '../ui/action.tsx';
import { KindBadge, OrderBadge } from '../ui/badges.tsx';
import { Callout, Card, FileLink, Steps } from '../ui/parts.tsx';
import { Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import { BookingActions } from './booking-actions.tsx';
import { DeliveryCard } from './delivery.tsx';
import { Directions } from './directions.tsx';
import { NoteAction } from './note-form.tsx';
import { OrderFacts, outstanding } from './order-facts.tsx';

function Reports({ order: { reports, timezone } }: { order: Wire<SupplierOrderView> }): VNode | null {
  if (reports.length === 0) return null;
  return (
    <Card title={t('life.reports')}>
      <ol class="timeline">
        {reports.map(({ time, text }) => (
          <li key={text}>
            {text}
            <div class="soft small">{dateTime(time, timezone)}</div>
          </li>
        ))}
      </ol>
      {reports.some(({ type }) => type === 'impediment') && <p class="soft">{t('life.impedimentWaits')}</p>}
    </Card>
  );
}

function Details({ order, base }: { order: Wire<SupplierOrderView>; base: string }): VNode {
  const byLink = base.startsWith('/link/');
  useEffect(() => {
    if (byLink && !chosenLanguage()) update({ language: order.language });
  }, [byLink, order.language]);
  const open = order.state === 'notified' || order.state === 'awaiting-notice';
  const awaited = open && !order.claimed;
  const unacknowledged = awaited && !order.acknowledgedAt;
  const lacksNote = awaited || order.deliveries.some(({ note }) => !note);
  const report = (kind: 'impediment' | 'defect'): VNode => (
    <Action
      label={t(`report.${kind}`)}
      icon="warning"
      intro={t(`report.${kind}Intro`)}
      fields={[{ name: 'text', label: t('description'), type: 'long' }]}
      submit={(values) => send(`${base}/reports`, { kind, text: values.text('text') })}
      done={t('did.report')}
    />
  );
  const badges = (
    <>
      {order.vessel && <strong>{order.name}</strong>}
      <OrderBadge order={order.state === 'awaiting-notice' ? { ...order, state: 'notified' } : order} />
      <KindBadge kind={order.kind} />
    </>
  );
  return (
    <Page title={t('orderNumber', { number: order.number })} back={byLink ? undefined : '#/orders'} subtitle={badges}>
      {state.offline && <p class="soft">{t('supply.asOf', { time: dateTime(order.now, order.timezone) })}</p>}
      {order.state === 'cancelled' && (
        <Callout tone="warn">
          {t('life.cancelled')} {order.withdrawn && t('life.ifDelivered')}
        </Callout>
      )}
      <Card>
        <OrderFacts order={order} base={base} />
        <div class="row large">
          {awaited && (
            <Action
              label={t(unacknowledged ? 'acknowledgeOrder' : 'giveArrival')}
              icon={unacknowledged ? 'check' : 'clock'}
              look={unacknowledged ? 'primary' : undefined}
              fields={[
                {
                  name: 'arrival',
                  label: t('expectedArrival'),
                  type: 'datetime-local',
                  optional: unacknowledged,
                  value: order.arrivalAt && localInput(order.arrivalAt, order.timezone),
                },
              ]}
              submit={(values) => send(`${base}/acknowledge`, { arrivalAt: values.text('arrival') })}
              done={t('did.report')}
            />
          )}
          {(open || order.state === 'delivered' || order.withdrawn) && (
            <NoteAction
              label={t('enterNote')}
              look={!unacknowledged && lacksNote ? 'primary' : undefined}
              path={`${base}/notes`}
              filesUnder={base}
              rules={order.noteRules}
              unit={order.unit}
              zone={order.timezone}
              suggested={{ quantity: outstanding(order) }}
              driver={{ supplier: order.supplier.id, usual: order.usualFields }}
            />
          )}
          {!byLink && <BookingActions order={order} />}
          {awaited && report('impediment')}
          {order.state !== 'cancelled' && order.vessel && report('defect')}
          <FileLink path={`${base}/order.pdf`} label="PDF" />
        </div>
      </Card>
      {order.deliveries.map((delivery) => (
        <DeliveryCard key={delivery.id} delivery={delivery} supplierBase={base} />
      ))}
      <Reports order={order} />
      {order.vessel && <Directions order={order} />}
      {order.deadlineWorking.length > 0 && (
        <Card title={t('deadline')}>
          <Steps steps={order.deadlineWorking} />
          {order.excuses.map(({ from, to, reason }) => (
            <p key={from}>
              {t('life.excused', { from: dateTime(from, order.timezone), to: dateTime(to, order.timezone), reason })}
            </p>
          ))}
          <p>
            <strong>{order.verdict.text}</strong>
          </p>
        </Card>
      )}
    </Page>
  );
}

/** The supplier's page for one order, reached by its link or signed in. */
export function SupplierOrder({ base }: { base: string }): VNode {
  return <Loading of={useKeptOrder(base)}>{(order) => <Details order={order} base={base} />}</Loading>;
}
