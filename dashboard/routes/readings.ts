import { z } from 'zod';
import type { Vessel } from '../../core/config/model.ts';
import { levelOf } from '../../ingest/levels/sensor/convert.ts';
import type { Context } from '../../store/context.ts';
import type { StoredReading } from '../../store/journal/readings.ts';
import { type Api, csvFile } from '../api.ts';
import { readingsCsv } from '../long-files.ts';
import { keptVessel, vesselFor } from '../scope.ts';
import { figure } from '../views/vessels.ts';
import * as wire from '../wire.ts';
import { importRoutes } from './imports.ts';

const range = { from: wire.timeText.optional(), to: wire.timeText.optional() };

function readingViews({ readings, levels }: Context, vessel: Vessel, page: StoredReading[]) {
  const isVoided = readings.voidedOf(vessel.id);
  const rejected = new Map(
    levels.rejected(vessel.id, page.at(-1)?.time ?? 0, page[0]?.time ?? 0).map(({ time, reason }) => [time, reason]),
  );
  return page.map((reading) => {
    const { time, value, unit, quantity, source, fault } = reading;
    const converted = levelOf(reading, vessel);
    const level = 'level' in converted ? figure(converted.level) : null;
    return {
      time: wire.dated(time),
      /** Tells apart readings that have the same time. */
      twin: reading.twin,
      value,
      unit,
      quantity,
      source,
      fault,
      level,
      rejected: rejected.get(time) ?? null,
      voided: isVoided(reading),
    };
  });
}

export type ReadingView = ReturnType<typeof readingViews>[number];

export function readingRoutes(api: Api): void {
  const { context, history } = api.services;

  api.route(
    'GET /vessels/:id/readings.csv',
    {
      summary: 'Every raw reading as received; also of a removed vessel',
      access: 'staff',
      params: wire.id,
      query: z.object({ ...range, ...wire.fileLanguage }),
    },
    async ({ who, params: { id }, query }) => {
      const isRemoved = !context.config.vessels.has(id) && context.levels.tracker(id) !== undefined;
      // A removed vessel has no site any more, so it is only for those who are limited to none.
      const zone =
        isRemoved && !who.limits && !who.vessels ? context.config.timezone : vesselFor(context, who, id).timezone;
      const pages = history.pages(
        id,
        query.from ? wire.timeIn(query.from, zone) : 0,
        query.to ? wire.timeIn(query.to, zone) : undefined,
      );
      return csvFile(`${id}-readings`, await readingsCsv(pages, context.readings.voidedOf(id), query.lang));
    },
  );

  api.route(
    'GET /vessels/:id/readings',
    {
      summary: 'The newest readings, or those from a time on, newest first',
      access: 'staffAndKeepers',
      params: wire.id,
      query: z.object({ from: range.from, limit: wire.paging.limit }),
    },
    async ({ who, params, query }) => {
      const vessel = keptVessel(context, who, params.id);
      if (!query.from) return readingViews(context, vessel, context.readings.newest(vessel.id, query.limit));
      const page: StoredReading[] =
        (await history.pages(vessel.id, wire.timeIn(query.from, vessel.timezone)).next()).value ?? [];
      return readingViews(context, vessel, page.slice(0, query.limit).reverse());
    },
  );

  importRoutes(api);
}
