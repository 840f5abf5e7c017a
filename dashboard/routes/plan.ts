import { z } from 'zod';
import * as field from '../../core/config/fields.ts';
import type { Order } from '../../core/model/orders.ts';
import { type Day, dayOf, isoDay } from '../../core/time.ts';
import { daySheetPdf } from '../../exports/day-sheet.ts';
import { planCsv } from '../../exports/plan-csv.ts';
import { acknowledgeTogether } from '../../reorder/dispatch/acknowledgement.ts';
import { type Booking, book, previewBooking } from '../../reorder/dispatch/booking.ts';
import { moveBooking, undoBooking } from '../../reorder/dispatch/rebooking.ts';
import { totalsOf } from '../../reorder/dispatch/totals.ts';
import { roundsOf } from '../../reorder/dispatch/trips.ts';
import type { Who } from '../accounts/roles.ts';
import { type Api, csvFile, paged, pdfFile } from '../api.ts';
import { orderFor, vesselFor } from '../scope.ts';
import { type OrderView, orderView } from '../views/orders.ts';
import {
  type BookedView,
  type BookingPreview,
  bookedView,
  MOST_PLAN_DAYS,
  overloads,
  planRows,
  previewView,
  sheetRows,
} from '../views/plan.ts';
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
    ({ who, query }) => totalsOf(context.config, planRows(services, who, query)),
  );

  api.route(
    'GET /plan/trips',
    {
      summary: "A day's deliveries, or those of the vessels named, packed into trips",
      access: 'people',
      query: planQuery.extend({ day: field.day }),
    },
    ({ who, query }) => roundsOf(context.config, sheetRows(services, who, query, query.day)),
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
      const sheet = {
        day,
        rows,
        totals: totalsOf(context.config, rows),
        rounds: roundsOf(context.config, rows),
        issued,
      };
      return pdfFile(`deliveries-${isoDay(day)}`, await daySheetPdf(sheet, query.lang ?? language));
    },
  );
}

export function planRoutes(api: Api): void {
  const { services } = api;
  const { context } = services;
  readingRoutes(api);

  const access = 'operatorsAndSuppliers';
  const body = z.strictObject({ day: field.day, vessels: several });
  const bookedBy = (who: Who, day: Day) => ({ day, actor: who.name, bySupplier: who.role === 'supplier' });
  const bookingOf = async (who: Who, { day, vessels }: z.output<typeof body>): Promise<Booking> => {
    await services.catchUp();
    return { ...bookedBy(who, day), vessels: [...new Set(vessels)].map((id) => vesselFor(context, who, id)) };
  };

  api.route(
    'POST /plan/bookings/preview',
    { summary: 'What a booking would order, and whether the trucks can carry it; nothing is stored', access, body },
    async ({ who, body: asked }): Promise<BookingPreview> => {
      const preview = previewView(previewBooking(services, await bookingOf(who, asked)));
      return {
        ...preview,
        overloaded: overloads(
          services,
          who,
          asked.day,
          preview.loads.map(({ vessel }) => vessel),
        ),
      };
    },
  );

  api.route(
    'POST /plan/bookings',
    {
      summary: 'Books refills without notice for a day; each that is allowed becomes an order',
      access,
      body,
      status: 201,
    },
    async ({ who, body: asked }): Promise<BookedView> => {
      const booked = book(services, await bookingOf(who, asked));
      const vessels = booked.done.map(({ vessel }) => vessel);
      for (const vessel of vessels) services.changed(vessel);
      return { ...bookedView(booked), overloaded: overloads(services, who, asked.day, vessels) };
    },
  );

  const params = z.object({ number: z.string() });
  const rebook = (who: Who, number: string, change: (order: Order) => Order): OrderView => {
    const order = context.db.transaction(() => change(orderFor(context, who, number)));
    services.changed(order.vessel);
    return orderView(order);
  };

  api.route(
    'PUT /orders/:number/booking',
    {
      summary: 'Moves a booking to another day, and gives the order that takes its place',
      access,
      params,
      body: z.strictObject({ day: field.day }),
    },
    ({ who, params: { number }, body: { day } }) =>
      rebook(who, number, (order) => moveBooking(services, order, bookedBy(who, day))),
  );

  api.route(
    'DELETE /orders/:number/booking',
    { summary: 'Undoes a booking, while the vessel can do without it', access, params },
    ({ who, params: { number } }) => rebook(who, number, (order) => undoBooking(services, order, who.name)),
  );

  api.route(
    'POST /orders/acknowledge',
    {
      summary: 'Acknowledges several orders, each with its own record and deadline',
      access,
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
