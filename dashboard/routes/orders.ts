import { z } from 'zod';
import * as field from '../../core/config/fields.ts';
import { ORDER_STATES, type Order } from '../../core/model/orders.ts';
import { orderPdf } from '../../exports/order-sheet.ts';
import * as actions from '../../reorder/orders/actions.ts';
import { orderByHand, orderOneOff } from '../../reorder/orders/create.ts';
import { closeShort } from '../../reorder/orders/fulfilment.ts';
import { linkUrl, newLink, sheetFor } from '../../reorder/orders/notices.ts';
import { requireState } from '../../reorder/orders/record.ts';
import { correctDefect, reportDefect } from '../../reorder/penalties/defects.ts';
import { orderedByHand } from '../../reorder/planning/phrases.ts';
import { type Api, Download, paged, pdfFile } from '../api.ts';
import * as say from '../phrases.ts';
import { contractFor, orderFor, SUPPLIER_ORDERS, vesselFor } from '../scope.ts';
import { orderView, staffOrderView, supplierOrderView } from '../views/orders.ts';
import * as wire from '../wire.ts';

export const numbered = z.object({ number: z.string() });
const nothing = z.strictObject({}).nullish();
const reason = wire.words(500);

function changeRoutes(api: Api): void {
  const { context } = api.services;
  const change = <Body>(
    name: string,
    summary: string,
    access: 'operators' | 'managers',
    body: z.ZodType<Body>,
    act: (order: Order, body: Body, actor: string, at: (text: string) => number) => Order,
  ): void => {
    api.route(`POST /orders/:number/${name}`, { summary, access, params: numbered, body }, ({ who, params, body }) => {
      const order = context.db.transaction(() => {
        const known = orderFor(context, who, params.number);
        return act(known, body, who.name, (text) => wire.timeIn(text, known.terms.timezone));
      });
      api.services.changed(order.vessel);
      return staffOrderView(context, order);
    });
  };

  change('approve', 'Releases a held order', 'managers', nothing, (order, _, actor) =>
    actions.approve(context, order, actor),
  );
  change('cancel', 'Cancels an open order', 'operators', z.strictObject({ reason }), (order, body, actor) =>
    actions.cancel(context, order, body.reason, actor),
  );
  change('escalate', 'Makes an open order urgent', 'operators', nothing, (order, _, actor) =>
    actions.escalate(context, order, orderedByHand({ actor }), actor),
  );
  change(
    'notified',
    'Records notice given by other means, which starts the timer',
    'operators',
    z.strictObject({ how: wire.words(200), time: wire.timeText.optional() }),
    (order, body, actor, at) =>
      actions.markNotified(context, order, body.time ? at(body.time) : context.clock.now(), body.how, actor),
  );
  change('close', 'Closes a partly delivered order', 'operators', nothing, (order, _, actor) =>
    closeShort(context, order, actor),
  );
  change(
    'excuses',
    'Excuses a period, which extends the deadline',
    'managers',
    z.strictObject({ from: wire.timeText, to: wire.timeText, reason }),
    (order, body, actor, at) =>
      actions.excuse(context, order, { from: at(body.from), to: at(body.to), reason: body.reason }, actor),
  );
  change(
    'excuses/remove',
    'Removes the excused period that begins at a time',
    'managers',
    z.strictObject({ from: wire.timeText }),
    (order, body, actor, at) => actions.removeExcuse(context, order, at(body.from), actor),
  );
  change(
    'fossil-fuel',
    'Records the fuel burnt while the vessel was empty',
    'managers',
    z.strictObject({ litres: z.number().min(0).max(1e6), pricePerLitre: field.decimal }),
    (order, body, actor) => actions.recordFossil(context, order, body, actor),
  );
  change(
    'defects',
    'Reports a defect in what was delivered',
    'managers',
    z.strictObject({ description: reason, since: wire.timeText }),
    (order, body, actor, at) => reportDefect(context, order, body.description, at(body.since), actor),
  );
  change(
    'defects/correct',
    'Records that a defect was corrected',
    'managers',
    z.strictObject({ id: z.number().int(), time: wire.timeText }),
    (order, body, actor, at) => correctDefect(context, order, body.id, at(body.time), actor),
  );
}

export function orderRoutes(api: Api): void {
  const { services } = api;
  const { context } = services;
  changeRoutes(api);

  const filters = z.object({
    state: z.enum([...ORDER_STATES, 'open', 'closed']).optional(),
    vessel: z.string().optional(),
    contract: z.string().optional(),
    ...wire.paging,
  });
  api.route(
    'GET /orders',
    { summary: 'Orders: open ones by deadline, then the newest', access: 'people', query: filters },
    async (call) => {
      const { state, vessel, contract } = call.query;
      await services.catchUp();
      const byState =
        state === 'open'
          ? { 'closedAt IS NULL': null }
          : state === 'closed'
            ? { 'closedAt IS NOT NULL': null }
            : { 'state = ?': state };
      const where = {
        ...byState,
        'vessel = ?': vessel,
        'contract = ?': contract,
        [SUPPLIER_ORDERS]: call.who.role === 'supplier' ? (call.who.supplier ?? '') : undefined,
      };
      const page = context.orders.page(
        where,
        "closedAt IS NOT NULL, iif(closedAt IS NULL, doc ->> '$.deadline.due', -id), id",
        call.query,
      );
      return paged(call, page, (order) => orderView(context, order));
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
          contractFor(context, params.id),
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
    ({ who, params }) =>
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
      context.db.transaction(() => {
        const order = orderFor(context, who, params.number);
        requireState(order, 'awaiting-notice', 'notified', 'delivered');
        context.ledger.record(who.name, `order:${order.id}`, 'link-made', say.linkMade(), { order: order.id });
        return { link: linkUrl(services.pagesUrl(), newLink(context, order)) };
      }),
  );
}
