import { z } from 'zod';
import type { Instant } from '../../core/clock.ts';
import * as field from '../../core/config/fields.ts';
import type { Order } from '../../core/model/orders.ts';
import * as actions from '../../reorder/orders/actions.ts';
import { closeShort } from '../../reorder/orders/closing.ts';
import { correctDefect, reportDefect } from '../../reorder/orders/defects.ts';
import { orderedByHand } from '../../reorder/orders/phrases.ts';
import { approve } from '../../reorder/planning/open-orders.ts';
import type { Api } from '../api.ts';
import { orderFor } from '../scope.ts';
import { staffOrderView } from '../views/orders.ts';
import * as wire from '../wire.ts';

export const numbered = z.object({ number: z.string() });
const nothing = z.strictObject({}).nullish();
const reason = wire.words(500);

interface Change<Body> {
  order: Order;
  body: Body;
  actor: string;
  /** Reads a time in the zone of the order's site. */
  at(text: string): Instant;
}

/** What staff do to an order. Each route answers with the order as it then stands. */
export function orderChangeRoutes(api: Api): void {
  const { services } = api;
  const { context } = services;
  const change = <Body>(
    name: string,
    summary: string,
    access: 'operators' | 'managers',
    body: z.ZodType<Body>,
    act: (change: Change<Body>) => Order,
  ): void => {
    api.route(`POST /orders/:number/${name}`, { summary, access, params: numbered, body }, async (call) => {
      await services.catchUp();
      const changed = context.db.transaction(() => {
        const order = orderFor(context, call.who, call.params.number);
        const at = (text: string): Instant => wire.timeIn(text, order.terms.timezone);
        return act({ order, body: call.body, actor: call.who.name, at });
      });
      services.changed(changed.vessel);
      return staffOrderView(context, changed);
    });
  };

  change('approve', 'Releases a held order, for no more than fits now', 'managers', nothing, ({ order, actor }) => {
    const vessel = context.config.vessels.get(order.vessel ?? '');
    return approve(context, order, vessel && { vessel, outlook: services.outlooks.assess(vessel) }, actor);
  });
  change('cancel', 'Cancels an open order', 'operators', z.strictObject({ reason }), ({ order, body, actor }) =>
    actions.cancel(context, order, body.reason, actor),
  );
  change('escalate', 'Makes an open order urgent', 'operators', nothing, ({ order, actor }) =>
    actions.escalate(context, order, orderedByHand({ actor }), actor),
  );
  change(
    'relax',
    'Takes back the urgency of an order, open or closed',
    'managers',
    z.strictObject({ reason }),
    ({ order, body, actor }) => actions.relax(context, order, body.reason, actor),
  );
  change(
    'notified',
    'Records notice given by other means, which starts the timer',
    'operators',
    z.strictObject({ how: wire.words(200), time: wire.timeText.optional() }),
    ({ order, body, actor, at }) =>
      actions.markNotified(context, order, body.time ? at(body.time) : context.clock.now(), body.how, actor),
  );
  change(
    'notice-lost',
    'Records that the notice never arrived; the timer restarts from toldAt, or from a new notice',
    'operators',
    z.strictObject({ reason, toldAt: wire.timeText.optional() }),
    ({ order, body, actor, at }) =>
      actions.markNoticeLost(
        context,
        order,
        { reason: body.reason, toldAt: body.toldAt ? at(body.toldAt) : null },
        actor,
      ),
  );
  change(
    'not-delivered',
    "Records, on a person's word, that an overdue order had not come by a time",
    'operators',
    z.strictObject({ time: wire.timeText.optional() }).nullish(),
    ({ order, body, actor, at }) =>
      actions.reportMissing(context, order, body?.time ? at(body.time) : undefined, actor),
  );
  change(
    'not-delivered/remove',
    "Takes back a person's word that an order had not come",
    'operators',
    nothing,
    ({ order, actor }) => actions.removeMissing(context, order, actor),
  );
  change('close', 'Closes a partly delivered order', 'operators', nothing, ({ order, actor }) =>
    closeShort(context, order, actor),
  );
  change(
    'excuses',
    'Excuses a period, which moves the deadline if it begins by then',
    'managers',
    z.strictObject({ from: wire.timeText, to: wire.timeText, reason }),
    ({ order, body, actor, at }) =>
      actions.excuse(context, order, { from: at(body.from), to: at(body.to), reason: body.reason }, actor),
  );
  change(
    'excuses/remove',
    'Removes the excused period that begins at a time',
    'managers',
    z.strictObject({ from: wire.timeText }),
    ({ order, body, actor, at }) => actions.removeExcuse(context, order, at(body.from), actor),
  );
  change(
    'fossil-fuel',
    'Records the fuel burnt while the vessel was empty',
    'managers',
    z.strictObject({ litres: z.number().min(0).max(1e6), pricePerLitre: field.decimal }),
    ({ order, body, actor }) => actions.recordFossil(context, order, body, actor),
  );
  change(
    'defects',
    'Reports a defect in what was delivered',
    'managers',
    z.strictObject({ description: reason, since: wire.timeText }),
    ({ order, body, actor, at }) => reportDefect(context, order, body.description, at(body.since), actor),
  );
  change(
    'defects/correct',
    'Records that a defect was corrected',
    'managers',
    z.strictObject({ id: z.number().int(), time: wire.timeText }),
    ({ order, body, actor, at }) => correctDefect(context, order, body.id, at(body.time), actor),
  );
}
