import type { Vessel } from '../../core/config/model.ts';
import { found } from '../../core/errors.ts';
import type { Act } from '../../core/model/acts.ts';
import { whatCame } from '../../core/model/loads.ts';
import { isOpen, type Order, outstandingOf } from '../../core/model/orders.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import { reviewUnseenAgain } from '../deliveries/match-rises.ts';
import { rejoinOrder } from '../deliveries/rejoin.ts';
import { whatCameFor } from '../lateness/facts.ts';
import { giveUpRest, reopen, withdraw } from '../orders/closing.ts';
import { groundsOf, hasFallen } from '../orders/grounds.ts';
import * as say from '../orders/phrases.ts';
import { applyToOrder, rejudge } from '../orders/record.ts';
import { chase } from '../orders/reminders.ts';
import { waitAfter } from '../orders/waiting.ts';
import type { Outlook } from '../stock/outlook.ts';
import type { Outlooks } from '../stock/outlooks.ts';
import { grownLoad } from './fit.ts';
import { resizeQuietly } from './open-orders.ts';
import { closesOnClaim } from './renewal.ts';

// A mistake can be taken back: what the service did on a fact that has since been corrected is undone here. The planner
// then judges the order afresh, and the supplier hears of whatever is left changed. Callers hold the transaction.

/** Orders that closed longer ago than this are left as they are. */
const REACH = 90 * DAY;

export interface Stocktaking {
  vessel: Vessel;
  outlook: Outlook;
  /** Whether the order may grow by this much without a person. */
  mayGrow(order: Order, more: number): boolean;
}

type Of<Type extends Act['type']> = Act & { type: Type };

function bringBack(context: Context, vessel: Vessel, order: Order, { wasHeld }: Of<'withdrawn'>): Order {
  if (!order.cancellation || whatCameFor(context, order).completing) return order;
  const reopened = reopen(context, order, { type: 'reopen', why: say.groundsGone(), held: wasHeld }, SYSTEM);
  if (!reopened || wasHeld) return reopened ?? order;
  rejoinOrder(context, vessel, reopened);
  return found(context.orders.get(order.id), order.id);
}

function reopenClaimed(context: Context, order: Order, { outlook }: Stocktaking): Order {
  const { claim, completing } = whatCameFor(context, order);
  if (!order.closedOnClaim || completing || !claim || closesOnClaim(order, outlook, claim.at)) return order;
  return reopen(context, order, { type: 'reopen', why: say.groundsGone() }, SYSTEM) ?? order;
}

/** Later sizes were worked out from the mistaken one, and go with it. */
function restoreSize(context: Context, order: Order, { before, grounds }: Of<'resized'>): Order {
  const broughtSince = context.deliveries
    .ofOrder(order.id)
    .some(({ id }) => !grounds.loads.some(({ delivery }) => delivery === id));
  // A supplier who has brought what they were last asked for owes no more.
  const mayChange =
    isOpen(order) ||
    order.state === 'cancelled' ||
    !broughtSince ||
    whatCameFor(context, { ...order, ...before }).completing;
  if (!mayChange || order.quantity === before.quantity) return order;
  return applyToOrder(context, order, { type: 'restore', size: before }, SYSTEM);
}

function withdrawTopUps(context: Context, outlooks: Outlooks, { contract, number }: Order): void {
  for (const topUp of context.orders.approvedOpenOf(contract)) {
    if (topUp.tripWith !== number || outlooks.cached(topUp.vessel ?? '')?.need) continue;
    if (whatCame(...context.deliveries.ofOrder(topUp.id)).atMost > 0) continue;
    withdraw(context, topUp, { cause: 'unneeded', reason: say.tripCalledOff({ number }) }, SYSTEM);
  }
}

/** An order that was placed on the mistake stays only if it would be placed now, and then for what fits. */
function placeAgain(
  context: Context,
  outlooks: Outlooks,
  order: Order,
  { vessel, outlook, mayGrow }: Stocktaking,
): Order {
  if (!isOpen(order) || whatCame(...context.deliveries.ofOrder(order.id)).atMost > 0) return order;
  const { need, at } = outlook;
  if (need === null || waitAfter(context.orders.lastEnded(vessel.id), need, at)) {
    withdrawTopUps(context, outlooks, order);
    return giveUpRest(context, order, { cause: 'unneeded', reason: say.groundsGone() }, groundsOf(context, vessel.id));
  }
  // One that is too large is cut like any other.
  const load = grownLoad(vessel, order, outlook);
  return load && mayGrow(order, load - outstandingOf(order))
    ? resizeQuietly(context, vessel, order, outlook, load)
    : order;
}

function takeBack(context: Context, outlooks: Outlooks, given: Order, stock: Stocktaking): Order {
  const fallen = given.acts.filter((act) => hasFallen(context, given, act));
  if (fallen.length === 0) return rejudge(context, given);
  const first = <Type extends Act['type']>(type: Type): Of<Type> | undefined =>
    fallen.find((act): act is Of<Type> => act.type === type);
  const [withdrawn, resized, placed] = [first('withdrawn'), first('resized'), first('placed')];
  const isOvertaken = (act: Act): boolean =>
    resized !== undefined && act.type === 'resized' && given.acts.indexOf(act) > given.acts.indexOf(resized);
  // The placing is remembered, since the correction may be a mistake too.
  const acts = given.acts.filter((act) => act === placed || !(fallen.includes(act) || isOvertaken(act)));

  let order = applyToOrder(context, given, { type: 'rest-on', acts }, SYSTEM);
  if (withdrawn) order = bringBack(context, stock.vessel, order, withdrawn);
  if (first('closed-on-claim')) order = reopenClaimed(context, order, stock);
  if (resized) order = restoreSize(context, order, resized);
  if (first('escalated') && order.kind === 'urgent')
    order = applyToOrder(context, order, { type: 'relax', by: 'service', why: say.groundsGone() }, SYSTEM);
  return placed ? placeAgain(context, outlooks, order, stock) : order;
}

/** Holds a vessel's recent orders against its past, which has been corrected. */
export function takeBackMistakes(context: Context, outlooks: Outlooks, stock: Stocktaking): void {
  const { orders, clock } = context;
  reviewUnseenAgain(context, stock.vessel.id);
  for (const { id } of orders.ofVessel(stock.vessel.id, clock.now() - REACH)) {
    // An earlier order that came back may have withdrawn this one.
    const before = found(orders.get(id), id);
    const order = takeBack(context, outlooks, before, stock);
    if (order !== before) chase(context, order, SYSTEM);
  }
}
