import type { VNode } from 'preact';
import type { StaffOrderView } from '../../views/orders.ts';
import type { Wire } from '../../wire.ts';
import { may, send } from '../api.ts';
import { dateTime, exact, localInput } from '../format.ts';
import { Action, reasonField } from '../ui/action.tsx';
import type { Field } from '../ui/form.tsx';
import { Card, Steps } from '../ui/parts.tsx';
import { t } from '../words/index.ts';

type Props = { order: Wire<StaffOrderView>; base: string };

const timeField = (name: string, label: string, zone: string): Field => ({
  name,
  label,
  type: 'datetime-local',
  value: localInput(undefined, zone),
});

/** How the deadline was counted, and what a manager can set against it. */
export function OrderDeadline({ order, base }: Props): VNode {
  const { timezone: zone, fossil } = order;
  const mayHaveRunOut = order.owedUntil !== null || order.state === 'rejected' || order.kind === 'replacement';
  const fossilFields: Field[] = [
    { name: 'litres', label: t('litres'), type: 'count', width: 'half', value: fossil?.litres },
    { name: 'price', label: t('pricePerLitre'), type: 'number', width: 'half', value: fossil?.pricePerLitre },
  ];
  return (
    <Card title={t('deadline')}>
      <Steps steps={order.deadlineWorking} />
      <p>
        <strong>{order.verdict.text}</strong>
      </p>
      {order.missingAt && (
        <div class="row">
          <div class="grow">{t('life.missingAt', { time: dateTime(order.missingAt, zone) })}</div>
          {may('operators') && (
            <Action
              label={t('life.takeBack')}
              look="quiet"
              intro={t('life.takeBackMissingIntro')}
              submit={() => send(`${base}/not-delivered/remove`)}
              done={t('did.takeBackMissing')}
            />
          )}
        </div>
      )}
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
                  done={t('did.removeExcuse')}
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
                  done={t('did.correctDefect')}
                />
              )}
            </li>
          ))}
        </ul>
      )}
      {may('managers') && (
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
            done={t('did.excuse')}
          />
          {order.rules.fossilFuel && mayHaveRunOut && (
            <Action
              label={t('fossilFuel')}
              intro={t('fossilFuelIntro')}
              fields={fossilFields}
              submit={(values) =>
                send(`${base}/fossil-fuel`, { litres: values.number('litres'), pricePerLitre: values.decimal('price') })
              }
              done={t('did.fossilFuel')}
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
              done={t('did.defect')}
            />
          )}
        </div>
      )}
    </Card>
  );
}
