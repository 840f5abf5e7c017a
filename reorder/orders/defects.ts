import type { Instant } from '../../core/clock.ts';
import { conflict, found } from '../../core/errors.ts';
import { DEFECT_KIND, MOST_TITLE_CHARACTERS } from '../../core/model/logbook.ts';
import type { Order } from '../../core/model/orders.ts';
import { dayOf } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { assessDefect } from '../penalties/defects.ts';
import * as say from '../penalties/phrases.ts';
import { notUnderThisContract } from './phrases.ts';
import { addToTimeline, requireBetween, requireState } from './record.ts';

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

/** What a driver saw wrong at the site stays in the logbook until somebody enters its repair. */
export function logDefect(
  { logbook, clock }: Context,
  { vessel, place, contract, number, terms }: Order,
  text: string,
  by: string,
): void {
  if (vessel === null) return;
  logbook.add({
    about: { type: 'vessel', id: vessel, name: place.name, site: place.site, contract },
    kind: DEFECT_KIND,
    title: text.slice(0, MOST_TITLE_CHARACTERS).trim(),
    day: dayOf(clock.now(), terms.timezone),
    result: 'failed',
    remark: number,
    nextDue: null,
    files: [],
    by,
    withdrawn: false,
  });
}
