import { z } from 'zod';
import { found } from '../../core/errors.ts';
import type { Delivery } from '../../core/model/deliveries.ts';
import { startOf } from '../../core/model/orders.ts';
import { attach } from '../../reorder/deliveries/attachments.ts';
import {
  type Author,
  acceptPlainNote,
  correctNote,
  decide,
  enterNote,
  withdrawNote,
} from '../../reorder/deliveries/notes.ts';
import { eachApart } from '../../store/each-apart.ts';
import type { Who } from '../accounts/roles.ts';
import { type Api, Download, paged, uploadOf } from '../api.ts';
import { noteFile } from '../note-file.ts';
import { deliveryFor, keptVessel, seesOrder } from '../scope.ts';
import { type DeliveryView, deliveryView } from '../views/deliveries.ts';
import { eventView } from '../views/orders.ts';
import * as wire from '../wire.ts';
import { ATTACHMENT_MEGABYTES, attachmentQuery, correctionSchema, noteFrom, noteSchema } from './supplier.ts';

/** A month's notes of a large town. */
const MOST_AT_ONCE = 200;

const authorOf = ({ name, role }: Who): Author => ({ actor: name, atSite: role !== 'supplier' });

export function deliveryRoutes(api: Api): void {
  const { services } = api;
  const { context } = services;
  const change = (work: () => Delivery): DeliveryView => {
    const delivery = context.db.transaction(work);
    services.changed(delivery.vessel);
    return deliveryView(context, delivery);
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
      access: 'staffAndKeepers',
      query: filters,
    },
    (call) => {
      const { who, query } = call;
      const own = who.manages
        ? { supplier: who.supplier ?? '', limits: { sites: [], contracts: who.manages } }
        : { limits: who.limits };
      const wanted = { ...query, ...own, pending: query.state === 'pending' };
      return paged(call, context.deliveries.list(wanted, query), (delivery) => deliveryView(context, delivery));
    },
  );

  api.route(
    'GET /deliveries/:id',
    { summary: 'A delivery with its history', access: 'staff', params: wire.serial },
    ({ who, params }) => ({
      ...deliveryView(context, deliveryFor(context, who, params.id)),
      history: context.ledger
        .about(`delivery:${params.id}`)
        .map((event) => ({ ...eventView(event), detail: event.detail })),
    }),
  );

  api.route(
    'POST /vessels/:id/notes',
    {
      summary: 'Enters the note of a delivery that had no order',
      access: 'operatorsAndKeepers',
      params: wire.id,
      body: noteSchema,
      status: 201,
    },
    ({ who, params, body }) => {
      const vessel = keptVessel(context, who, params.id);
      const note = noteFrom(body, vessel.timezone);
      // A supplier that refills without notice may not have seen that an order went out meanwhile.
      const open = who.role === 'supplier' ? context.orders.openFor(vessel.id) : undefined;
      const target = open && seesOrder(who, open) && note.time >= startOf(open) ? open : vessel;
      return change(() => enterNote(context, target, note, authorOf(who), body));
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
    'POST /deliveries/accept',
    {
      summary: 'Accepts several notes, passing over those with a doubt or an objection',
      access: 'operators',
      body: z.strictObject({ ids: z.array(z.number().int()).min(1).max(MOST_AT_ONCE) }),
    },
    ({ who, body }) => {
      const named = [...new Set(body.ids)].map((id) => deliveryFor(context, who, id));
      const { done, refused } = eachApart(context.db, named, ({ id }) => acceptPlainNote(context, id, who.name));
      for (const { vessel } of done) services.changed(vessel);
      return {
        accepted: done.map(({ id }) => id),
        refused: refused.map(({ item, reason }) => ({ id: item.id, reason })),
      };
    },
  );

  api.route(
    'POST /deliveries/:id/withdraw',
    {
      summary: "Withdraws the supplier's note until the site accepts it",
      access: 'operatorsAndKeepers',
      params: wire.serial,
      body: z.strictObject({ reason: wire.words(500) }),
    },
    ({ who, params, body }) =>
      change(() => withdrawNote(context, deliveryFor(context, who, params.id), body.reason, who.name)),
  );

  api.route(
    'PUT /deliveries/:id/note',
    {
      summary: 'Corrects a note; the penalty is recomputed',
      access: 'operatorsAndKeepers',
      params: wire.serial,
      body: correctionSchema,
    },
    ({ who, params, body }) => {
      const delivery = deliveryFor(context, who, params.id);
      return change(() =>
        correctNote(context, delivery, noteFrom(body, delivery.terms.timezone), body.reason, authorOf(who)),
      );
    },
  );

  api.route(
    'POST /deliveries/:id/attachments',
    {
      summary: 'Attaches a photo or certificate',
      access: 'operatorsAndKeepers',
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
    'GET /deliveries/:id/note.pdf',
    {
      summary: 'The delivery note as a PDF',
      access: 'staffAndKeepers',
      params: wire.serial,
      query: z.object(wire.fileLanguage),
    },
    ({ who, params, query, language }) =>
      noteFile(context, deliveryFor(context, who, params.id), query.lang ?? language),
  );

  api.route(
    'GET /deliveries/:id/attachments/:file',
    {
      summary: 'An attached file',
      access: 'staffAndKeepers',
      params: wire.serial.extend({ file: z.coerce.number().int() }),
    },
    ({ who, params }) => {
      const { type, data } = found(
        context.deliveries.attachment(deliveryFor(context, who, params.id).id, params.file),
        params.file,
      );
      return new Download(`delivery-${params.id}-${params.file}.${type.split('/')[1]}`, type, data);
    },
  );
}
