import { z } from 'zod';
import { ORDER_STATES } from '../../core/model/orders.ts';
import { orderPdf } from '../../exports/order-sheet.ts';
import { makeLink } from '../../reorder/orders/actions.ts';
import { orderByHand, orderOneOff } from '../../reorder/orders/create.ts';
import { sheetFor } from '../../reorder/orders/notices.ts';
import { type Api, Download, paged, pdfFile } from '../api.ts';
import { orderFor, ownContract, vesselFor } from '../scope.ts';
import {
  orderView,
  type StaffOrderView,
  type SupplierOrderView,
  staffOrderView,
  supplierOrderView,
} from '../views/orders.ts';
import * as wire from '../wire.ts';
import { numbered, orderChangeRoutes } from './order-changes.ts';
import { pauseRoutes } from './pauses.ts';

export function orderRoutes(api: Api): void {
  const { services } = api;
  const { context } = services;
  orderChangeRoutes(api);
  pauseRoutes(api);

  const filters = z.object({
    state: z.enum([...ORDER_STATES, 'open', 'closed']).optional(),
    vessel: z.string().optional(),
    contract: z.string().optional(),
    site: z.string().optional(),
    supplier: z.string().optional(),
    q: z
      .string()
      .trim()
      .max(100)
      .optional()
      .describe('Part of the number, or of the name of the vessel, site or supplier'),
    ...wire.paging,
  });
  api.route(
    'GET /orders',
    { summary: 'Orders: open ones by deadline, then the newest', access: 'people', query: filters },
    async (call) => {
      const { who, query } = call;
      await services.catchUp();
      const toldTo = who.role === 'supplier' ? (who.supplier ?? '') : undefined;
      const page = context.orders.list({ ...query, search: query.q, toldTo, limits: who.limits }, query);
      return paged(call, page, orderView);
    },
  );

  const request = z.strictObject({
    vessel: z.string(),
    kind: z.enum(['ordinary', 'urgent']).default('ordinary'),
    quantity: wire.amount.optional(),
  });
  api.route(
    'POST /orders',
    { summary: 'Orders for a vessel; with no quantity, what fits', access: 'operators', body: request, status: 201 },
    async ({ who, body }) => {
      await services.catchUp();
      const vessel = vesselFor(context, who, body.vessel);
      return staffOrderView(
        context,
        orderByHand(context, vessel, services.outlooks.assess(vessel), body, services.overBudget, who.name),
      );
    },
  );

  const oneOff = z.strictObject({
    description: wire.words(200),
    signedAt: wire.timeText,
    quantity: wire.amount.default(1),
  });
  api.route(
    'POST /contracts/:id/orders',
    {
      summary: 'Records a one-off order, with no vessel',
      access: 'managers',
      params: wire.id,
      body: oneOff,
      status: 201,
    },
    ({ who, params, body }) =>
      staffOrderView(
        context,
        orderOneOff(
          context,
          ownContract(context, who, params.id),
          { ...body, signedAt: wire.timeIn(body.signedAt, context.config.timezone) },
          who.name,
        ),
      ),
  );

  api.route(
    'GET /orders/:number',
    {
      summary: 'An order with its deliveries; for staff also its notices, penalties and timeline',
      access: 'people',
      params: numbered,
    },
    ({ who, params }): SupplierOrderView | StaffOrderView =>
      (who.role === 'supplier' ? supplierOrderView : staffOrderView)(context, orderFor(context, who, params.number)),
  );

  api.route(
    'GET /orders/:number/order.pdf',
    { summary: 'The order as a PDF', access: 'people', params: numbered, query: z.object(wire.fileLanguage) },
    async ({ who, params, query }) => {
      const order = orderFor(context, who, params.number);
      return pdfFile(
        order.number,
        await orderPdf(sheetFor(context, order, null), query.lang ?? order.supplier.language),
      );
    },
  );

  api.route(
    'GET /orders/:number/order.xml',
    { summary: 'The order as UBL 2.1', access: 'people', params: numbered },
    async ({ who, params }) => {
      const { ublOrder } = await import('../../exports/ubl.ts');
      return new Download(
        `${params.number}.xml`,
        'application/xml',
        ublOrder(sheetFor(context, orderFor(context, who, params.number), null)),
      );
    },
  );

  api.route(
    'POST /orders/:number/link',
    {
      summary: "Makes a link to the supplier's page, to pass on by hand",
      access: 'operators',
      params: numbered,
      status: 201,
    },
    ({ who, params }) =>
      context.db.transaction(() => ({
        link: makeLink(context, orderFor(context, who, params.number), services.pagesUrl(), who.name),
      })),
  );
}
