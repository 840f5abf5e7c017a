import { ALERT_KINDS } from '../core/model/alert-kinds.ts';
import type { Context } from '../store/context.ts';
import type { Alert } from '../store/notices/alerts.ts';
import * as say from './phrases.ts';

/** Somebody has seen it, so nobody else is woken. News is closed too, since nothing else would close it. */
export function acknowledgeAlert({ alerts, ledger, clock }: Context, alert: Alert, actor: string): Alert {
  const seen = alerts.save({ ...alert, acknowledged: { at: clock.now(), by: actor } });
  ledger.record(actor, `alert:${alert.id}`, 'alert-acknowledged', say.alertAcknowledged({ text: alert.text }));
  return ALERT_KINDS[alert.kind].news && alert.closedAt === null ? alerts.close(seen) : seen;
}
