import { z } from 'zod';
import { found } from '../../core/errors.ts';
import type { Delivery } from '../../core/model/orders.ts';
import { attach, correctNote, decide, enterNote } from '../../reorder/deliveries/notes.ts';
import { type Api, Download, paged, uploadOf } from '../api.ts';
import { vesselFor } from '../scope.ts';
import { deliveryView, eventView } from '../views/orders.ts';
import * as wire from '../wire.ts';
import { ATTACHMENT_MEGABYTES, attachmentQuery, noteFrom, noteSchema } from './supplier.ts';

export const NEEDS_SITE = "state IN ('detected', 'noted', 'objected')";

export function deliveryRoutes(api: Api): void {
  const { services } = api;
  const { context } = services;
  const deliveryOf = (id: number): Delivery => found(context.deliveries.get(id), id);
  const change = (work: () => Delivery): ReturnType<typeof deliveryView> => {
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
      const { vessel, contract, state } = call.query;
      const where = {
        "state != 'void'": null,
        'vessel = ?': vessel,
        'contract = ?': contract,
        [NEEDS_SITE]: state && null,
      };
      return paged(call, context.deliveries.page(where, 'time DESC', call.query), deliveryView);
    },
  );

  api.route(
    'GET /deliveries/:id',
    { summary: 'A delivery with its history', access: 'staff', params: wire.serial },
    ({ params }) => ({
      ...deliveryView(deliveryOf(params.id)),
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
        enterNote(context, vessel, noteFrom(body, vessel.timezone), { actor: who.name, atSite: true }),
      );
    },
  );

  const decision = z.strictObject({
    decision: z.enum(['accepted', 'objected', 'rejected', 'void']),
    remark: z.string().trim().max(500).default(''),
  });
  api.route(
    'POST /deliveries/:id/decision',
    {
      summary: 'Accepts, objects to, sends back or voids a delivery',
      access: 'operators',
      params: wire.serial,
      body: decision,
    },
    ({ who, params, body }) =>
      change(() => decide(context, deliveryOf(params.id), body.decision, body.remark, who.name)),
  );

  api.route(
    'PUT /deliveries/:id/note',
    {
      summary: 'Corrects a note; the penalty is recomputed',
      access: 'operators',
      params: wire.serial,
      body: noteSchema.extend({ reason: wire.words(500) }),
    },
    ({ who, params, body: { reason, ...note } }) => {
      const delivery = deliveryOf(params.id);
      return change(() => correctNote(context, delivery, noteFrom(note, delivery.terms.timezone), reason, who.name));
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
      change(() => attach(context, deliveryOf(call.params.id), { ...call.query, data: uploadOf(call) }, call.who.name)),
  );

  api.route(
    'GET /deliveries/:id/attachments/:file',
    { summary: 'An attached file', access: 'staff', params: wire.serial.extend({ file: z.coerce.number().int() }) },
    ({ params }) => {
      const { type, data } = found(context.deliveries.attachment(params.id, params.file), params.file);
      return new Download(`delivery-${params.id}-${params.file}.${type.split('/')[1]}`, type, data);
    },
  );
}
