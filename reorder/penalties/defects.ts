import { defectPenalty } from '../../contract/penalty.ts';
import type { Instant } from '../../core/clock.ts';
import { conflict, found } from '../../core/errors.ts';
import type { Defect } from '../../core/model/billing.ts';
import type { Order, Proposal } from '../../core/model/orders.ts';
import { HOUR } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { notUnderThisContract } from '../orders/phrases.ts';
import { addToTimeline, requireBetween, requireState } from '../orders/record.ts';
import * as say from './phrases.ts';
import { reconcile } from './proposals.ts';

/** Keeps the defect's penalty in step with the days it has gone uncorrected. */
export function assessDefect(context: Context, defect: Defect, actor: string): void {
  const { since, correctedAt, description } = defect;
  const order = found(context.orders.get(defect.order), defect.order);
  const until = correctedAt ?? context.clock.now();
  const { amount, working, terminable } = defectPenalty(order.terms, since, until);
  const proposal: Proposal = {
    source: `defect:${defect.id}`,
    kind: 'defect',
    contract: order.contract,
    order: order.id,
    site: order.place.site,
    title: say.defectTitle({ number: order.number, text: description }),
    severity: null,
    time: correctedAt ?? since,
    running: correctedAt === null && !terminable,
    amount,
    working,
    // Whole hours, or a running penalty would be stored again at every look.
    period: { from: since, until: correctedAt ?? until - ((until - since) % HOUR) },
  };
  reconcile(context, proposal.source, amount === '0.00' ? null : proposal, actor);
}

export function reportDefect(
  context: Context,
  order: Order,
  description: string,
  since: Instant,
  actor: string,
): Order {
  const { defects, clock } = context;
  const zone = order.terms.timezone;
  requireState(order, 'delivered');
  if (!order.terms.contract.defect) throw conflict(notUnderThisContract());
  requireBetween(since, order.deliveredAt ?? 0, clock.now(), zone);
  if (defects.ofOrder(order.id).some((known) => known.correctedAt === null && known.description === description))
    throw conflict(say.alreadyRecorded());
  const text = say.defectReported({ time: since, text: description, zone });
  addToTimeline(context, order, actor, { type: 'defect-reported', text });
  assessDefect(context, defects.add({ order: order.id, description, since, correctedAt: null }), actor);
  return order;
}

export function correctDefect(context: Context, order: Order, id: number, time: Instant, actor: string): Order {
  const { defects, clock } = context;
  const zone = order.terms.timezone;
  const known = defects.ofOrder(order.id).find((each) => each.id === id);
  const defect = found(known, id);
  if (defect.correctedAt !== null) throw conflict(say.alreadyRecorded());
  requireBetween(time, defect.since, clock.now(), zone);
  addToTimeline(context, order, actor, { type: 'defect-corrected', text: say.defectCorrected({ time, zone }) });
  assessDefect(context, defects.save({ ...defect, correctedAt: time }), actor);
  return order;
}
