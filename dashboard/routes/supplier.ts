import { z } from 'zod';
import { ATTACHMENT_KINDS, NOTE_FIELDS } from '../../core/config/contract.ts';
import { found, Refusal } from '../../core/errors.ts';
import type { Delivery, DeliveryNote } from '../../core/model/deliveries.ts';
import type { Order } from '../../core/model/orders.ts';
import { orderPdf } from '../../exports/order-sheet.ts';
import { attach } from '../../reorder/deliveries/attachments.ts';
import { correctNote, enterNote, withdrawNote } from '../../reorder/deliveries/notes.ts';
import { fitToArrival } from '../../reorder/dispatch/rebooking.ts';
import { acknowledge, linkToReplacement, report } from '../../reorder/orders/actions.ts';
import { sheetFor } from '../../reorder/orders/notices.ts';
import type { Logins } from '../accounts/logins.ts';
import { type Api, type Call, type Caller, pdfFile, uploadOf } from '../api.ts';
import { noteFile } from '../note-file.ts';
import * as say from '../phrases.ts';
import { orderFor } from '../scope.ts';
import { deliveryView } from '../views/deliveries.ts';
import { supplierOrderView } from '../views/orders.ts';
import * as wire from '../wire.ts';
import { penaltyLinkRoutes } from './penalties.ts';

interface Acting {
  order: Order;
  actor: string;
  atSite: boolean;
}

const key = wire
  .words(64)
  .optional()
  .describe('Any name of your own for it. Sent again with one, it is taken only once');

export const noteSchema = z.strictObject({
  number: wire.words(30),
  time: wire.timeText,
  quantity: wire.amount,
  moisture: z.array(z.number()).max(50).default([]),
  fields: z
    .partialRecord(z.enum(NOTE_FIELDS), z.union([z.string().trim().max(300), z.number().transform(String)]))
    .default({}),
  receivedBy: wire.words(100).optional().describe('Who took the load at the site'),
  key,
  levelAfter: z
    .union([wire.amount, z.literal('full')])
    .optional()
    .describe("The level after the load, in the vessel's unit, or `full`"),
  reason: wire
    .words(500)
    .optional()
    .describe('Why the site accepts a note for more than the vessel holds, or one that looks like another'),
});

export const correctionSchema = noteSchema.extend({ reason: wire.words(500) });

export function noteFrom(body: z.output<typeof noteSchema>, zone: string): DeliveryNote {
  const { number, quantity, moisture, fields, levelAfter, receivedBy } = body;
  return { number, time: wire.timeIn(body.time, zone), quantity, moisture, fields, levelAfter, receivedBy };
}

export const attachmentQuery = z.object({
  kind: z.enum(ATTACHMENT_KINDS).default('photo'),
  name: wire.words(200).default('file'),
  key,
});
export const ATTACHMENT_MEGABYTES = 15;

/** What a supplier can do with an order. The link and the API offer the same, and differ only in who is acting. */
function actionRoutes(
  api: Api,
  base: `/${string}`,
  key: string,
  access: 'link' | 'operatorsAndSuppliers',
  acting: (call: Caller) => Acting,
): void {
  const { services } = api;
  const { context } = services;
  const params = z.object({ [key]: z.string() });
  const act = <Result>(call: Call<Record<string, string>>, work: (by: Acting) => Result): Result =>
    context.db.transaction(() => {
      const by = acting(call);
      services.changed(by.order.vessel);
      return work(by);
    });

  api.route(
    `POST ${base}/acknowledge`,
    {
      summary: 'Acknowledges the order, or gives an arrival time',
      access,
      params,
      body: z.strictObject({ arrivalAt: wire.timeText.optional() }).nullish(),
    },
    (call) =>
      act(call, ({ order, actor }) => {
        const arrival = call.body?.arrivalAt ? wire.timeIn(call.body.arrivalAt, order.terms.timezone) : undefined;
        return supplierOrderView(context, fitToArrival(services, acknowledge(context, order, arrival, actor)));
      }),
  );

  const reported = z.strictObject({ kind: z.enum(['impediment', 'defect']), text: wire.words(1000) });
  api.route(
    `POST ${base}/reports`,
    { summary: 'Reports an impediment, or a defect in the installation', access, params, body: reported, status: 201 },
    (call) =>
      act(call, ({ order, actor }) =>
        supplierOrderView(context, report(context, order, call.body.kind, call.body.text, actor)),
      ),
  );

  api.route(
    `POST ${base}/notes`,
    { summary: 'Enters a delivery note', access, params, body: noteSchema, status: 201 },
    (call) =>
      act(call, (by) =>
        deliveryView(
          context,
          enterNote(context, by.order, noteFrom(call.body, by.order.terms.timezone), by, call.body),
        ),
      ),
  );

  const deliveryParams = params.extend({ id: z.string() });
  const deliveryIn = (order: Order, id = ''): Delivery => {
    const delivery = context.deliveries.ofOrder(order.id).find((each) => String(each.id) === id);
    return found(delivery, id);
  };
  api.route(
    `PUT ${base}/deliveries/:id/note`,
    { summary: 'Corrects a note until the site accepts it', access, params: deliveryParams, body: correctionSchema },
    (call) =>
      act(call, (by) => {
        const note = noteFrom(call.body, by.order.terms.timezone);
        return deliveryView(
          context,
          correctNote(context, deliveryIn(by.order, call.params.id), note, call.body.reason, by),
        );
      }),
  );

  api.route(
    `POST ${base}/deliveries/:id/withdraw`,
    {
      summary: 'Withdraws a note until the site accepts it',
      access,
      params: deliveryParams,
      body: z.strictObject({ reason: wire.words(500) }),
    },
    (call) =>
      act(call, ({ order, actor }) =>
        deliveryView(context, withdrawNote(context, deliveryIn(order, call.params.id), call.body.reason, actor)),
      ),
  );

  api.route(
    `GET ${base}/deliveries/:id/note.pdf`,
    { summary: 'The delivery note as a PDF', access, params: deliveryParams, query: z.object(wire.fileLanguage) },
    (call) => noteFile(context, deliveryIn(acting(call).order, call.params.id), call.query.lang ?? call.language),
  );

  const spec = {
    summary: 'Attaches a photo or certificate to a delivery',
    access,
    params: deliveryParams,
    query: attachmentQuery,
    upload: ATTACHMENT_MEGABYTES,
    admit: acting,
    status: 201,
  };
  api.route(`POST ${base}/deliveries/:id/attachments`, spec, (call) =>
    act(call, ({ order, actor }) => {
      const file = { ...call.query, data: uploadOf(call) };
      return deliveryView(context, attach(context, deliveryIn(order, call.params.id), file, actor));
    }),
  );
}

export function supplierRoutes(api: Api): void {
  actionRoutes(api, '/orders/:number', 'number', 'operatorsAndSuppliers', ({ who, params }) => ({
    order: orderFor(api.services.context, who, params.number ?? ''),
    actor: who.name,
    atSite: who.role !== 'supplier',
  }));
}

/** An order's link reaches that order alone, and the replacement of its load. Its GETs change nothing, since mail scanners open links. */
export function linkRoutes(api: Api, logins: Logins): void {
  const { context } = api.services;
  const acting = ({ params, request }: Caller): Acting => {
    const order = context.orders.byLink(params.token ?? '', context.clock.now());
    if (order) return { order, actor: `link:${order.supplier.id}`, atSite: false };
    const refusal = logins.refuse(request.ip, say.linkGone());
    throw refusal.code === 'too-many' ? refusal : new Refusal('not-found', say.linkGone());
  };
  const params = z.object({ token: z.string() });
  api.route('GET /link/:token', { summary: 'The order that the link is for', access: 'link', params }, (call) =>
    supplierOrderView(context, acting(call).order),
  );
  api.route('GET /link/:token/order.pdf', { summary: 'That order as a PDF', access: 'link', params }, async (call) => {
    const { order } = acting(call);
    return pdfFile(order.number, await orderPdf(sheetFor(context, order, null), order.supplier.language));
  });
  api.route(
    'POST /link/:token/replacement',
    { summary: 'Makes a link to the replacement of a load that was sent back', access: 'link', params, status: 201 },
    (call) =>
      context.db.transaction(() => {
        const { order, actor } = acting(call);
        return { link: linkToReplacement(context, order, api.services.pagesUrl(), actor) };
      }),
  );
  actionRoutes(api, '/link/:token', 'token', 'link', acting);
  penaltyLinkRoutes(api, logins);
}
