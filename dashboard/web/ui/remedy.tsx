import type { VNode } from 'preact';
import type { AlertKind } from '../../../core/model/alert-kinds.ts';
import type { AlertView } from '../../routes/alerts.ts';
import type { Wire } from '../../wire.ts';
import { may, send } from '../api.ts';
import { t } from '../words/index.ts';
import { Action } from './action.tsx';
import { DipAction } from './dip-action.tsx';

type Alert = Wire<AlertView>;
type Remedy =
  'approve' | 'phone' | 'delivery' | 'dip' | 'order' | 'vessel' | 'contract' | 'penalties' | 'logbook' | 'service';

/** What settles each kind. Of a problem's alerts, the one that stands first here decides. */
const REMEDIES: [Remedy, AlertKind[]][] = [
  ['approve', ['awaiting-approval']],
  ['phone', ['awaiting-notice', 'notice-failed', 'order-unacknowledged', 'tell-supplier', 'order-late', 'order-due']],
  ['delivery', ['order-unconfirmed', 'order-unanswered', 'delivery-mismatch', 'load-sent-back']],
  ['dip', ['dip-wanted', 'silent-sensor', 'sensor-fault', 'leak', 'theft', 'overfill']],
  ['vessel', ['not-ordering', 'ordering-paused', 'running']],
  ['order', ['empty', 'low']],
  ['contract', ['contract-ending', 'budget-exceeded', 'budget-short']],
  ['penalties', ['penalty-review']],
  ['logbook', ['logbook-due']],
  ['service', ['service', 'backup-failed', 'history-lost', 'vessels-dropped']],
];

function placeOf(remedy: Remedy, { order, vessel }: Alert): string | false {
  if (remedy === 'contract') return '#/contracts';
  if (remedy === 'penalties' || remedy === 'logbook') return `#/${remedy}`;
  if (remedy === 'service') return may('admins') && '#/sensors';
  return order ? `#/orders/${order}` : vessel !== null && `#/vessels/${vessel}`;
}

function ConfirmClock(): VNode {
  return (
    <Action
      label={t('remedy.clock')}
      intro={t('remedy.clockIntro')}
      submit={() => send('/clock/confirm')}
      done={t('did.clock')}
    />
  );
}

/** The button that settles a problem, or leads to where that is done. */
export function RemedyButton({ alerts }: { alerts: Alert[] }): VNode | null {
  if (alerts[0]?.kind === 'clock') return may('admins') ? <ConfirmClock /> : null;
  const [remedy, kinds = []] = REMEDIES.find(([, each]) => alerts.some(({ kind }) => each.includes(kind))) ?? [];
  const alert = alerts.find(({ kind }) => kinds.includes(kind));
  if (!remedy || !alert || !may('operatorsAndKeepers')) return null;
  const { vessel, order: number, text } = alert;
  if (remedy === 'dip' && vessel) return <DipAction vessel={vessel} />;
  if (remedy === 'approve' && number && may('managers'))
    return (
      <Action
        label={t('approve')}
        look="primary"
        intro={text}
        submit={() => send(`/orders/${number}/approve`)}
        done={t('did.approve', { number })}
      />
    );
  const href = placeOf(remedy, alert);
  if (!href || remedy === 'approve' || remedy === 'dip') return null;
  return (
    <a class="button" href={href}>
      {t(`remedy.${remedy}`)}
    </a>
  );
}
