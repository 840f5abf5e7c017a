import { ALERT_KINDS } from '../../core/model/alert-kinds.ts';
import type { Context } from '../../store/context.ts';
import type { Alert } from '../../store/notices/alerts.ts';
import type { Outlooks } from './outlooks.ts';
import { daysToDry, type Ranked, riskOf } from './risk.ts';

/** How much an open alert matters now, going by its vessel's risk of running dry. */
export interface Threat extends Ranked {
  /** Worth waking somebody for. Null just after a start, until the engine has looked at the vessel. */
  threatensHeat: boolean | null;
}

export function threatOf({ config, alerts, orders }: Context, outlooks: Outlooks, alert: Alert): Threat {
  const traits = ALERT_KINDS[alert.kind];
  const vessel = config.vessels.get(alert.vessel ?? '');
  const outlook = vessel && outlooks.cached(vessel.id);
  const risk = vessel ? riskOf(outlook, alerts.openKinds(vessel.id), orders.openFor(vessel.id)) : 'unknown';
  const ranked = { risk, days: daysToDry(outlook) };

  // A late truck or a held order threatens heat only if the stock is short; an empty or leaking tank always does.
  const dependsOnStock =
    alert.kind === 'low' || (traits.threatensHeat && (alert.order !== null || traits.blocksOrdering));
  if (!dependsOnStock) return { ...ranked, threatensHeat: traits.threatensHeat };
  const order = alert.order === null ? undefined : orders.get(alert.order);
  if (order?.kind === 'urgent' && order.closedAt === null) return { ...ranked, threatensHeat: true };
  if (vessel && !outlook) return { ...ranked, threatensHeat: null };
  return { ...ranked, threatensHeat: risk === 'high' && outlook?.level !== null };
}
