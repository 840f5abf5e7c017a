import type { VNode } from 'preact';
import type { StaffOrderView } from '../../views/orders.ts';
import type { Wire } from '../../wire.ts';
import { may, send } from '../api.ts';
import { dateTime } from '../format.ts';
import { Action, Copyable, reasonField } from '../ui/action.tsx';
import { Badge, Card, FileLink } from '../ui/parts.tsx';
import { t } from '../words/index.ts';

type Props = { order: Wire<StaffOrderView>; base: string };

function NoticeLostAction({ order, base }: Props): VNode {
  const mayBeUnaware = order.state === 'notified' && !order.acknowledgedAt;
  return (
    <Action
      label={t('life.noticeLost')}
      look="quiet"
      intro={t('life.noticeLostIntro')}
      fields={[
        reasonField(),
        { name: 'toldAt', label: t('life.toldAt'), type: 'datetime-local', optional: mayBeUnaware },
      ]}
      submit={(values) => send(`${base}/notice-lost`, { reason: values.text('reason'), toldAt: values.text('toldAt') })}
      done={t('did.noticeLost')}
    />
  );
}

export function OrderNotices({ order, base }: Props): VNode {
  const linkable = may('operators') && ['awaiting-notice', 'notified', 'delivered'].includes(order.state);
  const clockMatters = order.vessel && (order.state === 'notified' || order.late);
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
        {may('operators') && clockMatters && <NoticeLostAction order={order} base={base} />}
      </div>
    </Card>
  );
}
