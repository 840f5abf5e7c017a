import { z } from 'zod';
import { seriesInUse } from '../../billing/prices/price-book.ts';
import { previewPrice, removePrice } from '../../billing/prices/price-corrections.ts';
import { enterPrices, importPrices } from '../../billing/prices/price-import.ts';
import { byId } from '../../core/collections.ts';
import * as field from '../../core/config/fields.ts';
import { isoDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { Page } from '../../store/documents.ts';
import type { Who } from '../accounts/roles.ts';
import { type Api, uploadOf } from '../api.ts';
import { contractsFor } from '../scope.ts';
import * as wire from '../wire.ts';

function seriesViews(context: Context, who: Who, page: Page) {
  const { config, prices } = context;
  const contracts = byId(contractsFor(context, who));
  return [...seriesInUse({ ...config, contracts }).values()].map(({ series, kind }) => ({
    series,
    kind,
    prices: prices.newest(series, page).map(({ day, value, source }) => ({ date: isoDay(day), value, source })),
  }));
}

export type SeriesView = ReturnType<typeof seriesViews>[number];

export function priceRoutes(api: Api): void {
  const { context } = api.services;

  api.route(
    'GET /prices',
    {
      summary: 'The reference prices that contracts use, newest first',
      access: 'staff',
      query: z.object(wire.paging),
    },
    ({ who, query }) => seriesViews(context, who, query),
  );

  const price = z.strictObject({ series: z.string(), date: field.day, value: field.decimal });
  api.route(
    'POST /prices',
    { summary: 'Enters one price as its source publishes it', access: 'managers', body: price },
    ({ who, body }) =>
      enterPrices(context, [{ series: body.series, day: body.date, value: body.value }], who.name, who.name),
  );

  api.route(
    'POST /prices/preview',
    {
      summary: 'What entering a price would change, or with no value removing it; nothing is stored',
      access: 'managers',
      body: price.extend({ value: field.decimal.nullable() }),
    },
    async ({ body: { series, date, value } }) => ({
      summary: await previewPrice(context, { series, day: date, value }),
    }),
  );

  api.route(
    'DELETE /prices/:series/:date',
    { summary: 'Removes one price', access: 'managers', params: price.omit({ value: true }) },
    async ({ who, params }) => {
      await removePrice(context, params.series, params.date, who.name);
      return { removed: 1 };
    },
  );

  api.route(
    'POST /prices/import',
    {
      summary: 'Imports an Oil Bulletin workbook, or a table of dates and prices',
      access: 'managers',
      query: z.object({
        series: z.string().optional(),
        taxes: z.enum(['included']).optional().describe('Says so of a weekly bulletin that does not'),
        ...wire.fileHints,
      }),
      upload: 25,
    },
    (call) => importPrices(context, { name: call.query.name, bytes: uploadOf(call) }, call.query, call.who.name),
  );
}
