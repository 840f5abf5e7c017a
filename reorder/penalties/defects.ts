import { defectPenalty } from '../../contract/penalty.ts';
import type { Instant } from '../../core/clock.ts';
import { conflict, found } from '../../core/errors.ts';
import type { Defect } from '../../core/model/billing.ts';
import type { Order } from '../../core/model/orders.ts';
import type { Context } from '../../store/context.ts';
import * as say from '../orders/phrases.ts';
import { recordChange, requireBetween, requireState } from '../orders/record.ts';

/** Keeps the defect's penalty in step with the days it has gone uncorrected. */
export function assessDefect(context: Context, defect: Defect, actor: string): void {
  const { orders, penalties, clock } = context;
  const order = found(orders.get(defect.order), defect.order);
  const source = `defect:${defect.id}`;
  const { amount, working, terminable } = defectPenalty(order.terms, defect.since, defect.correctedAt ?? clock.now());
  if (amount === '0.00') {
    penalties.withdraw(source, actor);
    return;
  }
  const running = defect.correctedAt === null && !terminable;
  const title = say.defectTitle({ number: order.number, text: defect.description });
  const time = defect.correctedAt ?? defect.since;
  penalties.propose(
    {
      source,
      kind: 'defect',
      contract: order.contract,
      order: order.id,
      site: order.place.site,
      title,
      severity: null,
      time,
      running,
      amount,
      working,
    },
    actor,
  );
}

export function reportDefect(
  context: Context,
  order: Order,
  description: string,
  since: Instant,
  actor: string,
): Order {
  const zone = order.terms.timezone;
  requireState(order, 'delivered');
  if (!order.terms.contract.defect) throw conflict(say.notUnderThisContract());
  requireBetween(since, order.deliveredAt ?? 0, context.clock.now(), zone);
  if (
    context.defects
      .where('"order" = ? AND correctedAt IS NULL', order.id)
      .some((open) => open.description === description)
  )
    throw conflict(say.alreadyDone());
  const changed = recordChange(
    context,
    order,
    actor,
    'defect-reported',
    say.defectReported({ time: since, text: description, zone }),
  );
  assessDefect(context, context.defects.add({ order: order.id, description, since, correctedAt: null }), actor);
  return changed;
}

export function correctDefect(context: Context, order: Order, id: number, time: Instant, actor: string): Order {
  const defect = found(context.defects.where('id = ? AND "order" = ?', id, order.id)[0], id);
  if (defect.correctedAt !== null) throw conflict(say.alreadyDone());
  requireBetween(time, defect.since, context.clock.now(), order.terms.timezone);
  const changed = recordChange(
    context,
    order,
    actor,
    'defect-corrected',
    say.defectCorrected({ time, zone: order.terms.timezone }),
  );
  assessDefect(context, context.defects.save({ ...defect, correctedAt: time }), actor);
  return changed;
}
