import type { VNode } from 'preact';
import type { StaffOrderView } from '../../views/orders.ts';
import type { Wire } from '../../wire.ts';
import { may, send, useApi } from '../api.ts';
import { dateTime, exact, localInput } from '../format.ts';
import { Action, Copyable, reasonField } from '../ui/action.tsx';
import { KindBadge, OrderBadge } from '../ui/badges.tsx';
import type { Field } from '../ui/form.tsx';
import { Badge, Callout, Card, FileLink, Steps } from '../ui/parts.tsx';
import { Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import { DeliveryCard, NoteAction } from './delivery.tsx';
import { OrderFacts, outstanding } from './order-facts.tsx';
import { PenaltyCard } from './penalties.tsx';

type Props = { order: Wire<StaffOrderView>; base: string };

const timeField = (name: string, label: string, zone: string): Field => ({
  name,
  label,
  type: 'datetime-local',
  value: localInput(undefined, zone),
});

function MainActions({ order, base }: Props): VNode {
  const { state, timezone: zone, deliveries } = order;
  const running = state === 'notified' || state === 'awaiting-notice';
  const open = running || state === 'awaiting-approval';
  return (
    <>
      {state === 'awaiting-approval' && may('managers') && (
        <Action
          label={t('approve')}
          icon="check"
          look="primary"
          intro={order.heldBecause}
          submit={() => send(`${base}/approve`)}
        />
      )}
      {order.awaitsNotice && (
        <Action
          label={t('markNotified')}
          look="primary"
          intro={t('markNotifiedIntro')}
          fields={[
            { name: 'how', label: t('howNotified') },
            { name: 'time', label: t('notifiedEarlier'), type: 'datetime-local', optional: true },
          ]}
          submit={(values) => send(`${base}/notified`, { how: values.text('how'), time: values.text('time') })}
        />
      )}
      {running && (
        <NoteAction
          label={t('receive')}
          look={order.awaitsNotice ? undefined : 'primary'}
          path={`${base}/notes`}
          rules={order.noteRules}
          unit={order.unit}
          zone={zone}
          suggested={{ quantity: outstanding(order) }}
        />
      )}
      {open && order.kind === 'ordinary' && order.vessel && (
        <Action
          label={t('makeUrgent')}
          icon="bolt"
          intro={t('makeUrgentIntro')}
          submit={() => send(`${base}/escalate`)}
        />
      )}
      {open && deliveries.length > 0 && (
        <Action label={t('closeShort')} intro={t('closeShortIntro')} submit={() => send(`${base}/close`)} />
      )}
      {open && (
        <Action
          label={t('cancelOrder')}
          look="quiet"
          intro={t('cancelIntro')}
          fields={[reasonField()]}
          submit={(values) => send(`${base}/cancel`, { reason: values.text('reason') })}
        />
      )}
    </>
  );
}

function Terms({ order, base }: Props): VNode {
  const { timezone: zone, fossil } = order;
  const fossilFields: Field[] = [
    { name: 'litres', label: t('litres'), type: 'count', width: 'half', value: fossil?.litres },
    { name: 'price', label: t('pricePerLitre'), type: 'number', width: 'half', value: fossil?.pricePerLitre },
  ];
  return (
    <Card title={t('deadline')}>
      <Steps steps={order.deadlineWorking} />
      {fossil && (
        <p>
          {t('fossilFuel')}: {exact(fossil.litres)} L × {exact(fossil.pricePerLitre)} €
        </p>
      )}
      {order.excuses.length + order.defects.length > 0 && (
        <ul class="list">
          {order.excuses.map(({ from, to, reason }) => (
            <li key={from}>
              <div class="grow">
                {reason}
                <div class="soft small">
                  {dateTime(from, zone)} – {dateTime(to, zone)}
                </div>
              </div>
              {may('managers') && (
                <Action
                  label={t('remove')}
                  look="quiet"
                  intro={reason}
                  submit={() => send(`${base}/excuses/remove`, { from })}
                />
              )}
            </li>
          ))}
          {order.defects.map(({ id, description, since, correctedAt }) => (
            <li key={id}>
              <div class="grow">
                {description}
                <div class="soft small">
                  {dateTime(since, zone)} – {correctedAt ? dateTime(correctedAt, zone) : '…'}
                </div>
              </div>
              {may('managers') && !correctedAt && (
                <Action
                  label={t('markCorrected')}
                  fields={[timeField('time', t('when'), zone)]}
                  submit={(values) => send(`${base}/defects/correct`, { id, time: values.text('time') })}
                />
              )}
            </li>
          ))}
        </ul>
      )}
      {may('managers') && order.state !== 'cancelled' && (
        <div class="row">
          <Action
            label={t('excuse')}
            intro={t('excuseIntro')}
            fields={[timeField('from', t('from'), zone), timeField('to', t('until'), zone), reasonField()]}
            submit={(values) =>
              send(`${base}/excuses`, {
                from: values.text('from'),
                to: values.text('to'),
                reason: values.text('reason'),
              })
            }
          />
          {order.rules.fossilFuel && order.late && (
            <Action
              label={t('fossilFuel')}
              intro={t('fossilFuelIntro')}
              fields={fossilFields}
              submit={(values) =>
                send(`${base}/fossil-fuel`, { litres: values.number('litres'), pricePerLitre: values.decimal('price') })
              }
            />
          )}
          {order.rules.defects && order.state === 'delivered' && (
            <Action
              label={t('reportDefect')}
              fields={[
                { name: 'description', label: t('description'), type: 'long' },
                timeField('since', t('from'), zone),
              ]}
              submit={(values) =>
                send(`${base}/defects`, { description: values.text('description'), since: values.text('since') })
              }
            />
          )}
        </div>
      )}
    </Card>
  );
}

function Notices({ order, base }: Props): VNode {
  const linkable = may('operators') && ['awaiting-notice', 'notified', 'delivered'].includes(order.state);
  return (
    <Card title={t('notices')}>
      {order.notices.length === 0 && <p class="soft">{t('noNotices')}</p>}
      {order.notices.map(({ id, purpose, to, state, error, receipt }) => (
        <details key={id}>
          <summary>
            {t(`purpose.${purpose}`)} <span class="soft">{to.join(', ')}</span>{' '}
            <Badge
              tone={state === 'sent' ? 'good' : error ? 'bad' : 'plain'}
              icon={state === 'queued' && !error ? 'clock' : undefined}
            >
              {t(`notice.${state}`)}
            </Badge>
          </summary>
          <pre>
            {receipt ? `${dateTime(receipt.at, order.timezone)}: ${receipt.answer}\n\n${receipt.text}` : (error ?? '—')}
          </pre>
        </details>
      ))}
      <div class="row">
        <FileLink path={`${base}/order.pdf`} label="PDF" />
        <FileLink path={`${base}/order.xml`} label="UBL" />
        {linkable && (
          <Action
            label={t('supplierLink')}
            intro={t('supplierLinkIntro')}
            submit={async () => <Copyable text={(await send<{ link: string }>(`${base}/link`)).link} />}
          />
        )}
      </div>
    </Card>
  );
}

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
      actions={may('operators') && <MainActions order={order} base={base} />}
    >
      {order.state === 'awaiting-approval' && <Callout tone="bad">{order.heldBecause}</Callout>}
      {waiting && (
        <Callout tone="bad">
          {t('notToldYet')} {order.supplierPhone && <a href={`tel:${order.supplierPhone}`}>{order.supplierPhone}</a>}
          <div class="small">{failing?.error}</div>
        </Callout>
      )}
      <div class="columns">
        <div class="stack">
          <Card>
            <OrderFacts order={order} />
            <p class="soft">{order.why}</p>
          </Card>
          {order.deliveries.map((delivery) => (
            <DeliveryCard key={delivery.id} delivery={delivery} />
          ))}
          {order.penalties.map((penalty) => (
            <PenaltyCard key={penalty.id} penalty={penalty} here />
          ))}
        </div>
        <div class="stack">
          {order.due && <Terms order={order} base={base} />}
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
          <Notices order={order} base={base} />
        </div>
      </div>
    </Page>
  );
}

export function Order({ number }: { number: string }): VNode {
  const base = `/orders/${number}`;
  return <Loading of={useApi<StaffOrderView>(base)}>{(order) => <Details order={order} base={base} />}</Loading>;
}
