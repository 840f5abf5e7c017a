import { z } from 'zod';
import { conflict, found } from '../../core/errors.ts';
import type { Alert, AlertKind } from '../../store/alerts.ts';
import type { Context } from '../../store/context.ts';
import { type Api, paged } from '../api.ts';
import * as say from '../phrases.ts';
import * as wire from '../wire.ts';

/** These are news and not a condition, so nothing else would close them. */
const CLOSED_BY_READING: AlertKind[] = ['supplier-report', 'delivery-mismatch'];

function alertView({ config, orders }: Context, alert: Alert) {
  const { id, kind, severity, vessel, text, acknowledged } = alert;
  return {
    ...{ id, kind, severity, vessel, text },
    name: config.vessels.get(vessel ?? '')?.name ?? vessel,
    order: orders.get(alert.order ?? 0)?.number ?? null,
    openedAt: wire.dated(alert.openedAt),
    closedAt: wire.dated(alert.closedAt),
    acknowledged: acknowledged && { by: acknowledged.by, at: wire.dated(acknowledged.at) },
  };
}

export type AlertView = ReturnType<typeof alertView>;

export function alertRoutes(api: Api): void {
  const { context } = api.services;
  const { alerts, ledger, clock, db } = context;

  const filters = z.object({
    state: z.enum(['open', 'closed', 'all']).default('open'),
    vessel: z.string().optional(),
    ...wire.paging,
  });
  api.route(
    'GET /alerts',
    { summary: 'Alerts: open ones by severity, then the newest', access: 'staff', query: filters },
    async (call) => {
      const { state, vessel } = call.query;
      await api.services.catchUp();
      const where = {
        'closedAt IS NULL': state === 'open' ? null : undefined,
        'closedAt IS NOT NULL': state === 'closed' ? null : undefined,
        'vessel = ?': vessel,
      };
      const order = state === 'open' ? "doc ->> 'acknowledged' IS NOT NULL, doc ->> 'severity', id DESC" : 'id DESC';
      return paged(call, alerts.page(where, order, call.query), (alert) => alertView(context, alert));
    },
  );

  api.route(
    'POST /alerts/:id/acknowledge',
    { summary: 'Says that somebody has seen it', access: 'operators', params: wire.serial },
    ({ who, params }) =>
      db.transaction(() => {
        const alert = found(alerts.get(params.id), params.id);
        if (alert.acknowledged) throw conflict(say.alreadyDone());
        const seen = alerts.save({ ...alert, acknowledged: { at: clock.now(), by: who.name } });
        ledger.record(who.name, `alert:${alert.id}`, 'alert-acknowledged', say.alertAcknowledged({ text: alert.text }));
        return alertView(
          context,
          CLOSED_BY_READING.includes(alert.kind) && alert.closedAt === null ? alerts.close(seen) : seen,
        );
      }),
  );
}
