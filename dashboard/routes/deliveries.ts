import { z } from 'zod';
import { found } from '../../core/errors.ts';
import type { Delivery } from '../../core/model/deliveries.ts';
import { attach } from '../../reorder/deliveries/attachments.ts';
import { correctNote, decide, enterNote } from '../../reorder/deliveries/notes.ts';
import { type Api, Download, paged, uploadOf } from '../api.ts';
import { deliveryFor, vesselFor } from '../scope.ts';
import { type DeliveryView, deliveryView } from '../views/deliveries.ts';
import { eventView } from '../views/orders.ts';
import * as wire from '../wire.ts';
import { ATTACHMENT_MEGABYTES, attachmentQuery, correctionSchema, noteFrom, noteSchema } from './supplier.ts';

export function deliveryRoutes(api: Api): void {
  const { services } = api;
  const { context } = services;
  const change = (work: () => Delivery): DeliveryView => {
    const delivery = context.db.transaction(work);
    services.changed(delivery.vessel);
    return deliveryView(delivery);
  };

  const filters = z.object({
    vessel: z.string().optional(),
    contract: z.string().optional(),
    state: z.literal('pending').optional(),
    ...wire.paging,
  });
  api.route(
    'GET /deliveries',
    {
      summary: 'Deliveries, newest first; pending ones lack a note or its acceptance',
      access: 'staff',
      query: filters,
    },
    (call) => {
      const { who, query } = call;
      const wanted = { ...query, pending: query.state === 'pending', limits: who.limits };
      return paged(call, context.deliveries.list(wanted, query), deliveryView);
    },
  );

  api.route(
    'GET /deliveries/:id',
    { summary: 'A delivery with its history', access: 'staff', params: wire.serial },
    ({ who, params }) => ({
      ...deliveryView(deliveryFor(context, who, params.id)),
      history: context.ledger
        .about(`delivery:${params.id}`)
        .map((event) => ({ ...eventView(event), detail: event.detail })),
    }),
  );

  api.route(
    'POST /vessels/:id/notes',
    {
      summary: 'Enters the note of a delivery that had no order',
      access: 'operators',
      params: wire.id,
      body: noteSchema,
      status: 201,
    },
    ({ who, params, body }) => {
      const vessel = vesselFor(context, who, params.id);
      return change(() =>
        enterNote(context, vessel, noteFrom(body, vessel.timezone), { actor: who.name, atSite: true }, body.reason),
      );
    },
  );

  const decision = z.strictObject({
    decision: z.enum(['accepted', 'objected', 'rejected', 'void']),
    remark: z.string().trim().max(500).default(''),
    received: z
      .number()
      .min(0)
      .max(1e9)
      .optional()
      .describe('With an objection: what really came, in the unit of the note'),
  });
  api.route(
    'POST /deliveries/:id/decision',
    {
      summary: 'Accepts, objects to, sends back or voids a delivery',
      access: 'operators',
      params: wire.serial,
      body: decision,
    },
    ({ who, params, body }) => change(() => decide(context, deliveryFor(context, who, params.id), body, who.name)),
  );

  api.route(
    'PUT /deliveries/:id/note',
    {
      summary: 'Corrects a note; the penalty is recomputed',
      access: 'operators',
      params: wire.serial,
      body: correctionSchema,
    },
    ({ who, params, body }) => {
      const delivery = deliveryFor(context, who, params.id);
      return change(() =>
        correctNote(context, delivery, noteFrom(body, delivery.terms.timezone), body.reason, {
          actor: who.name,
          atSite: true,
        }),
      );
    },
  );

  api.route(
    'POST /deliveries/:id/attachments',
    {
      summary: 'Attaches a photo or certificate',
      access: 'operators',
      params: wire.serial,
      query: attachmentQuery,
      upload: ATTACHMENT_MEGABYTES,
      status: 201,
    },
    (call) =>
      change(() =>
        attach(
          context,
          deliveryFor(context, call.who, call.params.id),
          { ...call.query, data: uploadOf(call) },
          call.who.name,
        ),
      ),
  );

  api.route(
    'GET /deliveries/:id/attachments/:file',
    { summary: 'An attached file', access: 'staff', params: wire.serial.extend({ file: z.coerce.number().int() }) },
    ({ who, params }) => {
      const { type, data } = found(
        context.deliveries.attachment(deliveryFor(context, who, params.id).id, params.file),
        params.file,
      );
      return new Download(`delivery-${params.id}-${params.file}.${type.split('/')[1]}`, type, data);
    },
  );
}
