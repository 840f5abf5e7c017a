import { z } from 'zod';
import * as field from '../../core/config/fields.ts';
import { dayOf, isoDay } from '../../core/time.ts';
import { daySheetPdf } from '../../exports/day-sheet.ts';
import { planCsv } from '../../exports/plan-csv.ts';
import { acknowledgeTogether } from '../../reorder/dispatch/acknowledgement.ts';
import { book } from '../../reorder/dispatch/booking.ts';
import { totalsOf } from '../../reorder/dispatch/totals.ts';
import { type Api, csvFile, paged, pdfFile } from '../api.ts';
import { orderFor, vesselFor } from '../scope.ts';
import { orderView } from '../views/orders.ts';
import { bookedView, MOST_PLAN_DAYS, planRows, sheetRows } from '../views/plan.ts';
import * as wire from '../wire.ts';
import { vesselFilter } from './vessels.ts';

/** More than any fleet's day, and few enough to be one short transaction. */
const MOST_AT_ONCE = 200;
const USUAL_DAYS = 14;

export const planQuery = z.object({
  ...vesselFilter,
  days: z.coerce.number().int().min(1).max(MOST_PLAN_DAYS).default(USUAL_DAYS),
  day: field.day.optional(),
  vessels: z
    .string()
    .transform((list) => list.split(','))
    .optional(),
});

const several = z.array(z.string()).min(1).max(MOST_AT_ONCE);

function readingRoutes(api: Api): void {
  const { services } = api;
  const { context } = services;

  const page = planQuery.extend({ limit: z.coerce.number().int().min(1).optional(), offset: wire.paging.offset });
  api.route(
    'GET /plan',
    { summary: 'The deliveries of the coming days, late and urgent first', access: 'people', query: page },
    async (call) => {
      await services.catchUp();
      const { offset, limit } = call.query;
      const rows = planRows(services, call.who, call.query);
      return paged(call, { items: rows.slice(offset, limit && offset + limit), total: rows.length }, (row) => row);
    },
  );

  api.route(
    'GET /plan/totals',
    { summary: "The plan's totals by day and product", access: 'people', query: planQuery },
    ({ who, query }) => totalsOf(planRows(services, who, query)),
  );

  const file = planQuery.extend(wire.fileLanguage);
  api.route(
    'GET /plan.csv',
    { summary: 'The plan as CSV, for routing software', access: 'people', query: file },
    ({ who, query }) => csvFile('plan', planCsv(planRows(services, who, query), query.lang)),
  );

  api.route(
    'GET /plan/day-sheet.pdf',
    { summary: "A day's deliveries, or those of the vessels named, to print", access: 'people', query: file },
    async ({ who, query, language }) => {
      const issued = context.clock.now();
      const day = query.day ?? dayOf(issued, context.config.timezone);
      const rows = sheetRows(services, who, query, day);
      const sheet = { day, rows, totals: totalsOf(rows), issued };
      return pdfFile(`deliveries-${isoDay(day)}`, await daySheetPdf(sheet, query.lang ?? language));
    },
  );
}

export function planRoutes(api: Api): void {
  const { services } = api;
  const { context } = services;
  readingRoutes(api);

  api.route(
    'POST /plan/bookings',
    {
      summary: 'Books refills without notice for a day; each that is allowed becomes an order',
      access: 'operatorsAndSuppliers',
      body: z.strictObject({ day: field.day, vessels: several }),
      status: 201,
    },
    async ({ who, body }) => {
      await services.catchUp();
      const vessels = [...new Set(body.vessels)].map((id) => vesselFor(context, who, id));
      const booking = { vessels, day: body.day, actor: who.name, bySupplier: who.role === 'supplier' };
      const booked = book(services, booking);
      for (const { vessel } of booked.orders) services.changed(vessel);
      return bookedView(booked);
    },
  );

  api.route(
    'POST /orders/acknowledge',
    {
      summary: 'Acknowledges several orders, each with its own record and deadline',
      access: 'operatorsAndSuppliers',
      body: z.strictObject({ numbers: several }),
    },
    ({ who, body }) => {
      const given = [...new Set(body.numbers)].map((number) => orderFor(context, who, number));
      const { orders, refused } = acknowledgeTogether(context, given, who.name);
      for (const { vessel } of orders) services.changed(vessel);
      return { orders: orders.map(orderView), refused };
    },
  );
}
