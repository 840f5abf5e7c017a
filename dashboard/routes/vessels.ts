import { z } from 'zod';
import { DAY } from '../../core/time.ts';
import { type Api, paged } from '../api.ts';
import { vesselFor } from '../scope.ts';
import { chartView, dailyUseView } from '../views/chart.ts';
import { filterChoices, overview, SORT_KEYS } from '../views/overview.ts';
import { vesselDetail } from '../views/vessel-detail.ts';
import { STATUSES } from '../views/vessels.ts';
import * as wire from '../wire.ts';

export const vesselFilter = {
  search: z.string().max(200).default(''),
  contract: z.string().optional(),
  site: z.string().optional(),
  supplier: z.string().optional(),
};

const listQuery = z.object({
  ...vesselFilter,
  status: z.enum([...STATUSES, 'ordered']).optional(),
  sort: z.enum([...SORT_KEYS, ...SORT_KEYS.map((key) => `-${key}` as const)]).default('risk'),
  limit: z.coerce.number().int().min(1).optional(),
  offset: wire.paging.offset,
});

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
    'GET /overview/filters',
    { summary: 'The sites and suppliers by which lists can be filtered', access: 'people' },
    ({ who }) => filterChoices(context, who),
  );

  api.route('GET /map', { summary: 'Where the map gets its background, if anywhere', access: 'people' }, () => ({
    tiles: context.config.map.tiles ?? null,
    attribution: context.config.map.attribution ?? null,
  }));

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
