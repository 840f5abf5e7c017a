import { z } from 'zod';
import { conflict } from '../../core/errors.ts';
import { problemOf } from '../../core/model/alert-kinds.ts';
import { acknowledgeAlert } from '../../notify/acknowledge.ts';
import { type Threat, threatOf } from '../../reorder/stock/alert-risk.ts';
import { byRisk } from '../../reorder/stock/risk.ts';
import type { Page } from '../../store/documents.ts';
import type { Alert, AlertFilter } from '../../store/notices/alerts.ts';
import { type Api, paged } from '../api.ts';
import * as say from '../phrases.ts';
import { alertFor, orderFor, reachOf } from '../scope.ts';
import type { Services } from '../services.ts';
import * as wire from '../wire.ts';

const MOST_AT_ONCE = 1000;

function alertView({ context, outlooks }: Services, alert: Alert) {
  const { id, kind, severity, vessel, text, acknowledged } = alert;
  const threat = alert.closedAt === null ? threatOf(context, outlooks, alert) : null;
  return {
    id,
    kind,
    severity,
    vessel,
    text,
    /** Open alerts that share this are one problem. */
    problem: problemOf(alert),
    name: context.config.vessels.get(vessel ?? '')?.name ?? vessel,
    order: context.orders.get(alert.order ?? 0)?.number ?? null,
    /** Its vessel's risk of running dry. Null for a closed alert, or one about no vessel. */
    risk: threat && vessel !== null ? threat.risk : null,
    threatensHeat: threat?.threatensHeat ?? false,
    openedAt: wire.dated(alert.openedAt),
    closedAt: wire.dated(alert.closedAt),
    acknowledged: acknowledged && { by: acknowledged.by, at: wire.dated(acknowledged.at) },
  };
}

export type AlertView = ReturnType<typeof alertView>;

type Ranked = Threat & { alert: Alert };

const trueFirst = (a: boolean | null, b: boolean | null): number => Number(b) - Number(a);

const mostPressingFirst = (a: Ranked, b: Ranked): number =>
  trueFirst(a.alert.acknowledged === null, b.alert.acknowledged === null) ||
  trueFirst(a.threatensHeat, b.threatensHeat) ||
  byRisk(a, b) ||
  trueFirst(a.alert.severity === 'critical', b.alert.severity === 'critical') ||
  b.alert.id - a.alert.id;

/** The risk is not stored, so open alerts are all read and then sorted. */
function pageOf({ context, outlooks }: Services, filter: AlertFilter, page: Page): { items: Alert[]; total: number } {
  if (filter.state !== 'open') return context.alerts.newest(filter, page);
  const { items, total } = context.alerts.newest(filter);
  const ranked = items.map((alert) => ({ alert, ...threatOf(context, outlooks, alert) })).sort(mostPressingFirst);
  return { items: ranked.slice(page.offset, page.offset + page.limit).map(({ alert }) => alert), total };
}

export function alertRoutes(api: Api): void {
  const { services } = api;
  const { context } = services;

  const filters = z.object({
    state: z.enum(['open', 'closed', 'all']).default('open'),
    vessel: z.string().optional(),
    order: z.string().optional(),
    ...wire.paging,
  });
  api.route(
    'GET /alerts',
    {
      summary: 'Alerts: open ones by the risk of running dry, others the newest first',
      access: 'staffAndKeepers',
      query: filters,
    },
    async (call) => {
      const { state, vessel, order: number } = call.query;
      await services.catchUp();
      const order = number === undefined ? undefined : orderFor(context, call.who, number).id;
      const filter = { state, vessel, order, reach: reachOf(context, call.who) };
      return paged(call, pageOf(services, filter, call.query), (alert) => alertView(services, alert));
    },
  );

  api.route(
    'POST /alerts/:id/acknowledge',
    { summary: 'Says that somebody has seen it', access: 'operatorsAndKeepers', params: wire.serial },
    ({ who, params }) =>
      context.db.transaction(() => {
        const alert = alertFor(context, who, params.id);
        if (alert.acknowledged) throw conflict(say.alreadyDone());
        return alertView(services, acknowledgeAlert(context, alert, who.name));
      }),
  );

  const several = z.strictObject({ ids: z.array(z.number().int()).min(1).max(MOST_AT_ONCE) });
  api.route(
    'POST /alerts/acknowledge',
    {
      summary: 'Acknowledges several, passing over those that somebody already has',
      access: 'operatorsAndKeepers',
      body: several,
    },
    ({ who, body }) =>
      context.db.transaction(() => {
        const named = [...new Set(body.ids)].map((id) => alertFor(context, who, id));
        const unseen = named.filter(({ acknowledged }) => !acknowledged);
        for (const alert of unseen) acknowledgeAlert(context, alert, who.name);
        return { acknowledged: unseen.length };
      }),
  );
}
