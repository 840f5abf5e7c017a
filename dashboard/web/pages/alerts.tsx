import type { VNode } from 'preact';
import { groupBy } from '../../../core/collections.ts';
import type { AlertView } from '../../routes/alerts.ts';
import type { Wire } from '../../wire.ts';
import { may, send, useApi, withQuery } from '../api.ts';
import { hasOwnAlerts } from '../destinations.ts';
import { ago, dateTime } from '../format.ts';
import { useView } from '../navigation.ts';
import { toast } from '../state.ts';
import { Action } from '../ui/action.tsx';
import { Icon } from '../ui/icon.tsx';
import { Badge, Card, Choices, Pager, type Tone } from '../ui/parts.tsx';
import { RemedyButton } from '../ui/remedy.tsx';
import { Empty, Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';

const PAGE = 50;

/** Red is kept for a threat to heat, and for what is wrong with the service itself. */
function toneOf({ closedAt, threatensHeat, severity, vessel }: Wire<AlertView>): Tone {
  if (closedAt) return 'plain';
  return threatensHeat || (severity === 'critical' && vessel === null) ? 'bad' : 'warn';
}

/** The alerts of one problem, the most pressing first. `here` is for the vessel's own page, which has the buttons already. */
function Problem({ alerts, here }: { alerts: Wire<AlertView>[]; here: boolean }): VNode | null {
  const [alert, ...others] = alerts;
  if (!alert) return null;
  const { kind, vessel, closedAt, acknowledged } = alert;
  const order = alerts.find((each) => each.order)?.order;
  const unseen = alerts.filter((each) => !each.acknowledged && !each.closedAt).map(({ id }) => id);
  const acknowledge = (): Promise<unknown> =>
    send('/alerts/acknowledge', { ids: unseen }).catch((error: Error) => toast(error.message));
  return (
    <li class="problem">
      <div class="grow">
        <div class="row tight">
          <Badge tone={toneOf(alert)} icon={closedAt ? 'check' : undefined}>
            {t(`alert.${kind}`)}
          </Badge>
          {vessel && !here && <a href={`#/vessels/${vessel}`}>{alert.name}</a>}
          {order && <a href={`#/orders/${order}`}>{order}</a>}
        </div>
        <p>{alert.text}</p>
        {others.map(({ id, text }) => (
          <p key={id} class="soft small">
            {text}
          </p>
        ))}
        <div class="soft small">
          {closedAt ? `${dateTime(alert.openedAt)} – ${dateTime(closedAt)}` : ago(alert.openedAt)}
          {acknowledged && ` · ${t('seenBy', { name: acknowledged.by })}`}
          {!acknowledged && alert.threatensHeat && ` · ${t('notify.repeating')}`}
        </div>
      </div>
      <div class="row tight">
        {!closedAt && !here && <RemedyButton alerts={alerts} />}
        {may('operatorsAndKeepers') && unseen.length > 0 && (
          <button type="button" class="button" onClick={acknowledge}>
            {t('markSeen')}
          </button>
        )}
      </div>
    </li>
  );
}

const byProblem = (alerts: Wire<AlertView>[]): Map<string, Wire<AlertView>[]> =>
  groupBy(alerts, ({ closedAt, id, problem }) => (closedAt ? String(id) : problem));

/** For the page that an order's alert links to, so that it can be acknowledged there. */
export function OrderAlerts({ number }: { number: string }): VNode | null {
  const alerts = useApi<AlertView[]>(withQuery('/alerts', { order: number })).data ?? [];
  return alerts.length === 0 ? null : <AlertList alerts={alerts.map((alert) => ({ ...alert, order: null }))} here />;
}

export function AlertList({ alerts, here = false }: { alerts: Wire<AlertView>[]; here?: boolean }): VNode {
  return (
    <Card>
      <ul class="list">
        {[...byProblem(alerts)].map(([key, own]) => (
          <Problem key={key} alerts={own} here={here} />
        ))}
      </ul>
    </Card>
  );
}

/** It takes only those on show, so that nobody silences an alert that they have not had before them. */
function AcknowledgeShown({ alerts }: { alerts: Wire<AlertView>[] }): VNode | null {
  const unseen = alerts.filter(({ acknowledged, closedAt }) => !acknowledged && !closedAt);
  const count = byProblem(unseen).size;
  if (!may('operatorsAndKeepers') || count < 2) return null;
  const pressing = byProblem(unseen.filter(({ threatensHeat }) => threatensHeat)).size;
  return (
    <Action
      label={t('notify.markAll', { count })}
      icon="check"
      intro={pressing > 0 ? t('notify.markAllPressing', { count: pressing }) : t('notify.markAllIntro')}
      // A hidden field keeps the value that it had when the dialog opened, whatever arrives meanwhile.
      fields={[{ name: 'ids', label: '', type: 'hidden', value: unseen.map(({ id }) => id).join() }]}
      submit={(values) => send('/alerts/acknowledge', { ids: values.raw('ids').split(',').map(Number) })}
      done={t('did.markAll')}
    />
  );
}

export function Alerts(): VNode {
  const [view, setView] = useView({ state: 'open', offset: 0 });
  const loaded = useApi<AlertView[]>(withQuery('/alerts', { ...view, limit: PAGE }));
  const actions = (
    <>
      <AcknowledgeShown alerts={loaded.data ?? []} />
      {hasOwnAlerts() && (
        <a class="button" href="#/notifications">
          <Icon name="bell" />
          {t('notify.mine')}
        </a>
      )}
    </>
  );
  return (
    <Page title={t('alerts')} actions={actions}>
      <Choices
        label={t('filter')}
        value={view.state}
        choose={(chosen) => setView({ state: chosen, offset: 0 })}
        options={[
          ['open', t('current')],
          ['closed', t('past')],
        ]}
      />
      <Loading of={loaded}>
        {(alerts) =>
          alerts.length === 0 ? <Empty icon="check" text={t('noAlerts')} /> : <AlertList alerts={alerts} />
        }
      </Loading>
      <Pager offset={view.offset} size={PAGE} total={loaded.total} go={(offset) => setView({ offset })} />
    </Page>
  );
}
