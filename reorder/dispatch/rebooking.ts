import type { Vessel } from '../../core/config/model.ts';
import { conflict } from '../../core/errors.ts';
import { isReceived } from '../../core/model/deliveries.ts';
import { isOpen, isPastDue, type Order } from '../../core/model/orders.ts';
import { convertStock } from '../../core/model/units.ts';
import { dayOf } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import { withdraw } from '../orders/closing.ts';
import { alreadyDone } from '../orders/phrases.ts';
import { changeOrder } from '../orders/reminders.ts';
import { type Booking, type BookingTools, bookOne, requireWithinReach } from './booking.ts';
import * as say from './phrases.ts';
import { prospectOf } from './stops.ts';
import { isSafe, loadOn, windowOf } from './window.ts';

// Changes to a booked order. None may let a supplier slip out of a delivery that the vessel needs. Callers hold the transaction.

/** Whether the order is a booking that nothing has come for, and that is neither urgent nor overdue. */
export const isRebookable = ({ deliveries, clock }: Context, order: Order): boolean =>
  isOpen(order) &&
  order.bookedFor !== null &&
  order.kind === 'ordinary' &&
  !isPastDue(order, clock.now()) &&
  !deliveries.ofOrder(order.id).some(isReceived);

function rebookableVessel(context: Context, order: Order): Vessel {
  const vessel = context.config.vessels.get(order.vessel ?? '');
  if (!vessel || !isRebookable(context, order)) throw conflict(say.notRebookable());
  return vessel;
}

export function undoBooking({ context, outlooks }: BookingTools, order: Order, actor: string): Order {
  if (outlooks.assess(rebookableVessel(context, order)).need) throw conflict(say.neededByNow());
  return withdraw(context, order, { cause: 'unneeded', reason: say.undone({ actor }) }, actor);
}

/** The load is sized again for the new day, so a new order takes the old one's place. */
export function moveBooking(tools: BookingTools, order: Order, moved: Omit<Booking, 'vessels'>): Order {
  const { context, outlooks } = tools;
  const { day, actor } = moved;
  const vessel = rebookableVessel(context, order);
  const booking = { ...moved, vessels: [vessel] };
  requireWithinReach(context, booking);
  if (day === order.bookedFor) throw conflict(alreadyDone());
  const prospect = prospectOf(context, outlooks, vessel, outlooks.assess(vessel));
  if (prospect?.situation.terms.contract.supplier !== order.supplier.id) throw conflict(say.notCovered({ day }));
  const latest = Math.max(order.bookedFor ?? day, windowOf(prospect)?.latest ?? day);
  if (day > (order.bookedFor ?? day) && !isSafe(prospect, day))
    throw conflict(say.tooLate({ day: Math.min(latest, day - 1) }));
  withdraw(context, order, { cause: 'unneeded', reason: say.moved({ actor, day }) }, actor);
  return bookOne(tools, vessel, booking, order.number);
}

/** A booked load is sized for its day. If the truck is to come earlier, the order becomes what will fit then. */
export function fitToArrival({ context, outlooks }: BookingTools, order: Order): Order {
  const { arrivalAt, bookedFor, terms, quantity, firstQuantity } = order;
  const vessel = context.config.vessels.get(order.vessel ?? '');
  if (!vessel || arrivalAt === null || bookedFor === null || order.received > 0 || order.kind !== 'ordinary')
    return order;
  const day = Math.min(bookedFor, dayOf(arrivalAt, terms.timezone));
  const prospect = prospectOf(context, outlooks, vessel, outlooks.assess(vessel));
  if (!prospect || (day === bookedFor && firstQuantity === null)) return order;
  const load = Math.min(firstQuantity ?? quantity, loadOn(prospect, day));
  if (load <= 0) throw conflict(say.tooEarly({ day: bookedFor }));
  if (load === quantity) return order;
  const fillsTo = prospect.fullest + convertStock(load, order.unit, vessel.unit, vessel);
  return changeOrder(context, order, { type: 'amend', quantity: load, fillsTo, why: say.fitsOn({ day }) }, SYSTEM);
}
