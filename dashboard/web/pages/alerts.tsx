import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AlertView } from '../../routes/alerts.ts';
import type { Wire } from '../../wire.ts';
import { may, send, useApi, withQuery } from '../api.ts';
import { ago, dateTime } from '../format.ts';
import { toast } from '../state.ts';
import { Badge, Card, Choices, Pager } from '../ui/parts.tsx';
import { Empty, Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';

const PAGE = 30;

/** `here` is for the vessel's own page, which needs no link to itself. */
export function AlertRow({ alert, here }: { alert: Wire<AlertView>; here?: boolean }): VNode {
  const { id, kind, severity, vessel, order, closedAt, acknowledged } = alert;
  const acknowledge = (): Promise<unknown> =>
    send(`/alerts/${id}/acknowledge`).catch((error: Error) => toast(error.message));
  return (
    <li>
      <div class="grow">
        <div class="row tight">
          <Badge
            tone={closedAt ? 'plain' : severity === 'critical' ? 'bad' : 'warn'}
            icon={closedAt ? 'check' : undefined}
          >
            {t(`alert.${kind}`)}
          </Badge>
          {vessel && !here && <a href={`#/vessels/${vessel}`}>{alert.name}</a>}
          {order && <a href={`#/orders/${order}`}>{order}</a>}
        </div>
        <p>{alert.text}</p>
        <div class="soft small">
          {closedAt ? `${dateTime(alert.openedAt)} – ${dateTime(closedAt)}` : ago(alert.openedAt)}
          {acknowledged && ` · ${t('seenBy', { name: acknowledged.by })}`}
        </div>
      </div>
      {may('operators') && !acknowledged && !closedAt && (
        <button type="button" class="button" onClick={acknowledge}>
          {t('markSeen')}
        </button>
      )}
    </li>
  );
}

export function Alerts(): VNode {
  const [view, setView] = useState({ state: 'open', offset: 0 });
  const loaded = useApi<AlertView[]>(withQuery('/alerts', { ...view, limit: PAGE }));
  return (
    <Page title={t('alerts')}>
      <Choices
        label={t('filter')}
        value={view.state}
        choose={(state) => setView({ state, offset: 0 })}
        options={[
          ['open', t('current')],
          ['closed', t('past')],
        ]}
      />
      <Loading of={loaded}>
        {(alerts) =>
          alerts.length === 0 ? (
            <Empty icon="check" text={t('noAlerts')} />
          ) : (
            <Card>
              <ul class="list">
                {alerts.map((alert) => (
                  <AlertRow key={alert.id} alert={alert} />
                ))}
              </ul>
            </Card>
          )
        }
      </Loading>
      <Pager offset={view.offset} size={PAGE} total={loaded.total} go={(offset) => setView({ ...view, offset })} />
    </Page>
  );
}
