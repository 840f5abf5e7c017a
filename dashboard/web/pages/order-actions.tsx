import type { VNode } from 'preact';
import type { StaffOrderView } from '../../views/orders.ts';
import type { Wire } from '../../wire.ts';
import { may, send } from '../api.ts';
import { Action, reasonField } from '../ui/action.tsx';
import type { Field, Values } from '../ui/form.tsx';
import { t } from '../words/index.ts';
import { NoteAction } from './note-form.tsx';
import { outstanding } from './order-facts.tsx';

type Props = { order: Wire<StaffOrderView>; base: string };

function CancelAction({ order: { vessel, number }, base }: Props): VNode {
  const pause: Field = { name: 'until', label: t('life.pauseUntil'), type: 'date', optional: true };
  const submit = (values: Values): Promise<unknown> => {
    const reason = values.text('reason');
    const until = values.text('until');
    return until
      ? send(`/vessels/${vessel}/pauses`, { until, reason, cancelOrder: true })
      : send(`${base}/cancel`, { reason });
  };
  return (
    <Action
      label={t('cancelOrder')}
      look="quiet"
      intro={vessel && t('cancelIntro')}
      fields={vessel ? [reasonField(), pause] : [reasonField()]}
      submit={submit}
      done={t('did.cancel', { number })}
    />
  );
}

export function OrderActions({ order, base }: Props): VNode {
  const { state, timezone: zone } = order;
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
          done={t('did.approve', { number: order.number })}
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
          done={t('did.notified')}
        />
      )}
      {(running || order.withdrawn) && (
        <NoteAction
          label={t('receive')}
          look={order.awaitsNotice || order.claimed || !running ? undefined : 'primary'}
          path={`${base}/notes`}
          rules={order.noteRules}
          unit={order.unit}
          zone={zone}
          suggested={{ quantity: outstanding(order) }}
        />
      )}
      {state === 'notified' && (order.unconfirmed || order.late) && (
        <Action
          label={t('life.notDelivered')}
          intro={t('life.notDeliveredIntro')}
          fields={[{ name: 'time', label: t('life.checkedAt'), type: 'datetime-local', optional: true }]}
          submit={(values) => send(`${base}/not-delivered`, { time: values.text('time') })}
          done={t('did.notDelivered', { number: order.number })}
        />
      )}
      {open && order.kind === 'ordinary' && order.vessel && (
        <Action
          label={t('makeUrgent')}
          icon="bolt"
          intro={t('makeUrgentIntro')}
          submit={() => send(`${base}/escalate`)}
          done={t('did.escalate', { number: order.number })}
        />
      )}
      {order.kind === 'urgent' && may('managers') && (
        <Action
          label={t('life.relax')}
          look="quiet"
          intro={t('life.relaxIntro')}
          fields={[reasonField()]}
          submit={(values) => send(`${base}/relax`, { reason: values.text('reason') })}
          done={t('did.relax', { number: order.number })}
        />
      )}
      {open && order.received > 0 && (
        <Action
          label={t('closeShort')}
          intro={t('closeShortIntro')}
          submit={() => send(`${base}/close`)}
          done={t('did.closeShort', { number: order.number })}
        />
      )}
      {open && <CancelAction order={order} base={base} />}
    </>
  );
}
