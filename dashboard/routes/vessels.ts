import { z } from 'zod';
import { fold } from '../../core/collections.ts';
import type { Vessel } from '../../core/config/model.ts';
import { DAY } from '../../core/time.ts';
import type { Who } from '../accounts/roles.ts';
import { type Api, paged } from '../api.ts';
import { seesOrder, seesVessel, vesselFor } from '../scope.ts';
import type { Services } from '../services.ts';
import { chartView, dailyUseView } from '../views/chart.ts';
import { vesselDetail } from '../views/vessel-detail.ts';
import { openAlertsByVessel, STATUSES, statusOf, vesselView } from '../views/vessels.ts';
import * as wire from '../wire.ts';

const listQuery = z.object({
  search: z.string().max(200).default(''),
  status: z.enum([...STATUSES, 'ordered']).optional(),
  contract: z.string().optional(),
  limit: z.coerce.number().int().min(1).optional(),
  offset: wire.paging.offset,
});

const searchTexts = new WeakMap<Vessel, string>();

function matches(vessel: Vessel, words: string[]): boolean {
  if (words.length === 0) return true;
  const text = searchTexts.get(vessel) ?? fold(`${vessel.id} ${vessel.name} ${vessel.site.name}`);
  searchTexts.set(vessel, text);
  return words.every((word) => text.includes(word));
}

function overview({ context, outlooks }: Services, who: Who, query: z.output<typeof listQuery>) {
  const alerts = who.role === 'supplier' ? new Map<string, never[]>() : openAlertsByVessel(context);
  const ordered = context.orders.vesselsWithOpenOrder(who.role === 'supplier');
  const words = fold(query.search).split(' ').filter(Boolean);
  const counts = { all: 0, critical: 0, attention: 0, unknown: 0, ok: 0, ordered: 0 };
  const rows: { vessel: Vessel; rank: number; days: number }[] = [];
  for (const vessel of context.config.vessels.values()) {
    if (
      !seesVessel(context, who, vessel) ||
      !matches(vessel, words) ||
      (query.contract && vessel.contract !== query.contract)
    )
      continue;
    const outlook = outlooks.cached(vessel.id);
    const status = statusOf(outlook, alerts.get(vessel.id) ?? []);
    counts.all += 1;
    counts[status] += 1;
    counts.ordered += Number(ordered.has(vessel.id));
    const wanted = query.status === 'ordered' ? ordered.has(vessel.id) : status === (query.status ?? status);
    if (wanted)
      rows.push({
        vessel,
        rank: STATUSES.indexOf(status),
        days: outlook?.autonomy?.expected ?? 1000 + (outlook?.level ?? 0) / vessel.capacity,
      });
  }
  rows.sort((a, b) => a.rank - b.rank || a.days - b.days);
  const items = rows.slice(query.offset, query.limit && query.offset + query.limit).map(({ vessel }) => {
    const order = ordered.has(vessel.id) ? context.orders.openFor(vessel.id) : undefined;
    return vesselView(
      vessel,
      outlooks.cached(vessel.id),
      alerts.get(vessel.id) ?? [],
      order && seesOrder(who, order) ? order : undefined,
    );
  });
  return { counts, total: rows.length, items };
}

export type Overview = ReturnType<typeof overview>;

export function vesselRoutes(api: Api): void {
  const { services } = api;
  const { context } = services;

  api.route(
    'GET /vessels',
    { summary: 'Vessels, most pressing first', access: 'people', query: listQuery },
    async (call) => {
      await services.catchUp();
      return paged(call, overview(services, call.who, call.query), (item) => item);
    },
  );

  api.route(
    'GET /overview',
    { summary: 'The same, with counts by status', access: 'people', query: listQuery },
    ({ who, query }) => overview(services, who, query),
  );

  api.route(
    'GET /vessels/:id',
    { summary: 'A vessel with its forecast, the reason for it, and its sensor', access: 'people', params: wire.id },
    async ({ who, params }) => {
      await services.catchUp();
      return vesselDetail(services, vesselFor(context, who, params.id), who);
    },
  );

  const span = z.object({
    days: z.coerce.number().min(0.1).max(7300).default(30),
    ahead: z.coerce.number().min(0).max(120).default(0),
    to: wire.timeText.optional(),
  });
  api.route(
    'GET /vessels/:id/chart',
    {
      summary: 'Levels, deliveries, rejected readings and forecast, for drawing',
      access: 'people',
      params: wire.id,
      query: span,
    },
    ({ who, params, query }) => {
      const vessel = vesselFor(context, who, params.id);
      const end = query.to ? wire.timeIn(query.to, vessel.timezone) : context.clock.now();
      return chartView(
        services,
        vessel,
        Math.max(0, Math.floor(end - query.days * DAY)),
        Math.ceil(end + query.ahead * DAY) + 1,
      );
    },
  );

  const days = z.object({ days: z.coerce.number().int().min(1).max(7300).default(365) });
  api.route(
    'GET /vessels/:id/use',
    { summary: 'Daily use with the outdoor temperature', access: 'people', params: wire.id, query: days },
    ({ who, params, query }) => dailyUseView(services, vesselFor(context, who, params.id), query.days),
  );
}
