import { isOpenDay } from '../../contract/slots.ts';
import type { Contract } from '../../core/config/contract.ts';
import { isSupplierManaged } from '../../core/config/contract-on.ts';
import type { Vessel } from '../../core/config/model.ts';
import { conflict, invalidField } from '../../core/errors.ts';
import type { Order } from '../../core/model/orders.ts';
import { convertStock } from '../../core/model/units.ts';
import { joinTexts, type Text } from '../../core/text.ts';
import { type Day, dayOf } from '../../core/time.ts';
import { restoreHoldOn } from '../../store/backup/restore-holds.ts';
import type { Context } from '../../store/context.ts';
import { type Apart, eachApart } from '../../store/each-apart.ts';
import { acknowledge } from '../orders/actions.ts';
import { type BudgetCheck, coveringContract, draftFor, placeOrder } from '../orders/create.ts';
import type { Draft } from '../orders/draft.ts';
import { waitAfter } from '../orders/waiting.ts';
import { explain } from '../stock/explain.ts';
import type { Outlooks } from '../stock/outlooks.ts';
import * as say from './phrases.ts';
import { isSuppliedOn, prospectOf } from './stops.ts';
import { firstUnloadingDay, loadOn, type Prospect, windowOf } from './window.ts';

/** Further ahead than a month, the forecast cannot say what will fit. */
const MOST_DAYS_AHEAD = 31;

export interface Booking {
  vessels: Vessel[];
  day: Day;
  actor: string;
  /** A supplier who books knows of the order, so it is acknowledged at once. */
  bySupplier: boolean;
}

export interface BookingTools {
  context: Context;
  outlooks: Outlooks;
  overBudget: BudgetCheck;
}

export type Booked = Apart<Vessel, Order>;

/** Why refills of this vessel cannot be booked on any day; null if they can. */
export function barToBooking(vessel: Vessel, contract: Contract): Text | null {
  if (!contract.load.withoutNotice && !isSupplierManaged(contract)) return say.notInContract();
  return vessel.mode === 'automatic' ? null : say.townOrders();
}

/** The engine orders nothing for a booked vessel, so a day past the last safe one would cost the reserve. */
function requireInWindow(prospect: Prospect, day: Day): void {
  const { terms } = prospect.situation;
  if (!isOpenDay(terms, day) || day < firstUnloadingDay(terms, prospect.now)) throw conflict(say.noUnloading({ day }));
  const window = windowOf(prospect);
  if (!window) throw conflict(say.tooFull());
  if (day < window.earliest) throw conflict(say.tooEarly({ day: window.earliest }));
  if (day > window.latest) throw conflict(say.tooLate({ day: window.latest }));
}

/** Whatever holds back the engine's own orders holds back a booking too. */
function requireFree(context: Context, vessel: Vessel, day: Day): void {
  const { orders, pauses, clock } = context;
  if (orders.openFor(vessel.id)) throw conflict(say.alreadyOrdered());
  if (pauses.ofVessel(vessel.id, clock.now()).some(({ from }) => dayOf(from, vessel.timezone) <= day))
    throw conflict(say.paused());
  if (restoreHoldOn(context, vessel.id)) throw conflict(say.townOrders());
  const wait = waitAfter(orders.lastEnded(vessel.id), 'ordinary', clock.now());
  if (wait) throw conflict(say.justClosed({ until: wait.until, zone: vessel.timezone }));
}

/** The order that a booking would be. It is refused if the vessel cannot be booked for that day. */
function draftBooking({ context, outlooks, overBudget }: BookingTools, vessel: Vessel, { day, actor }: Booking): Draft {
  const contract = coveringContract(context, vessel);
  if (!contract || !isSuppliedOn(day, vessel, contract)) throw conflict(say.notCovered({ day }));
  const bar = barToBooking(vessel, contract);
  if (bar) throw conflict(bar);
  requireFree(context, vessel, day);
  const outlook = outlooks.assess(vessel);
  const prospect = prospectOf(context, outlooks, vessel, outlook);
  if (!prospect || outlook.rising) throw conflict(say.levelNotKnown());
  requireInWindow(prospect, day);
  const quantity = loadOn(prospect, day);
  if (quantity <= 0) throw conflict(say.tooFull());
  if (overBudget(contract, quantity)) throw conflict(say.overBudget());
  const why = joinTexts([say.booked({ actor, day }), explain(vessel, outlook)]);
  const draft = draftFor(vessel, prospect.situation.terms);
  const fillsTo = prospect.fullest + convertStock(quantity, draft.unit, vessel.unit, vessel);
  const { estimated } = outlook;
  return { ...draft, kind: 'ordinary', quantity, why, estimated, fillsTo, bookedFor: day };
}

export function bookOne(tools: BookingTools, vessel: Vessel, booking: Booking, replaces: string | null = null): Order {
  const { context } = tools;
  const order = placeOrder(context, { ...draftBooking(tools, vessel, booking), replaces }, booking.actor);
  return booking.bySupplier ? acknowledge(context, order, undefined, booking.actor) : order;
}

export function requireWithinReach({ clock, config }: Context, { day, vessels }: Booking): void {
  const today = dayOf(clock.now(), vessels[0]?.timezone ?? config.timezone);
  if (day < today || day > today + MOST_DAYS_AHEAD)
    throw invalidField('day', say.dayOutOfReach({ from: today, to: today + MOST_DAYS_AHEAD }));
}

/** What each vessel would be booked for, or why it would not be. Nothing is stored. */
export function previewBooking(tools: BookingTools, booking: Booking): Apart<Vessel, Draft> {
  requireWithinReach(tools.context, booking);
  return eachApart(tools.context.db, booking.vessels, (vessel) => draftBooking(tools, vessel, booking));
}

/**
 * Turns each vessel that allows it into an order for the day, and says why not for the others. They are placed in
 * one transaction, so their notices travel together. With no order at all, the booking is refused.
 */
export function book(tools: BookingTools, booking: Booking): Booked {
  requireWithinReach(tools.context, booking);
  const booked = eachApart(tools.context.db, booking.vessels, (vessel) => bookOne(tools, vessel, booking));
  if (booked.done.length > 0) return booked;
  const reasons = booked.refused.map(({ item, reason }) => say.refusedFor({ name: item.name, reason }));
  throw conflict(joinTexts([say.nothingBooked(), ...reasons], '\n'));
}
