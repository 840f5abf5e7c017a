import { deadlineFor } from '../../contract/deadline.ts';
import type { Instant } from '../../core/clock.ts';
import type { Contract } from '../../core/config/contract.ts';
import { contractOn } from '../../core/config/contract-on.ts';
import { coveredOn, type Vessel } from '../../core/config/model.ts';
import { type Order, outstandingOf, type Terms } from '../../core/model/orders.ts';
import { type Day, dayOf } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { coveringContract } from '../orders/create.ts';
import { fullestOf } from '../orders/unseen-load.ts';
import type { Outlook } from '../stock/outlook.ts';
import type { Outlooks } from '../stock/outlooks.ts';
import { type DeliveryWindow, firstUnloadingDay, loadOn, type Prospect, windowOf } from './window.ts';

/** A delivery that is ordered, or that the forecast expects. */
export interface Stop extends DeliveryWindow {
  terms: Terms;
  /** What fits on every day of the window, and what fits on `day`, in the contract's unit. */
  quantity: number;
  quantityOnDay: number;
  /** The day that the supplier has named, or else the last of the window. */
  day: Day;
}

/** Whether today's contract and supplier still serve the vessel on that day. */
export const isSuppliedOn = (day: Day, vessel: Vessel, contract: Contract): boolean =>
  coveredOn(day, vessel, contract) && contractOn(contract, day).supplier === contract.supplier;

/** Null while the vessel has no level, or no contract in force. */
export function prospectOf(context: Context, outlooks: Outlooks, vessel: Vessel, outlook: Outlook): Prospect | null {
  const contract = coveringContract(context, vessel);
  if (!contract || outlook.level === null) return null;
  return {
    situation: outlooks.situationOf(vessel, contract, outlook.forecast),
    expected: outlooks.pathOf(vessel, outlook.forecast, 'expected'),
    now: outlook.at,
    lowest: outlook.range?.low ?? outlook.level,
    fullest: fullestOf(context, outlooks, vessel, outlook),
  };
}

/** The day on which the supplier has said it will come, unless that has gone by. */
function dayNamed({ arrivalAt, bookedFor, kind, terms }: Order, earliest: Day, now: Instant): Day | null {
  if (arrivalAt !== null && arrivalAt >= now) return dayOf(arrivalAt, terms.timezone);
  return kind === 'ordinary' && bookedFor !== null && bookedFor >= earliest ? bookedFor : null;
}

/** An order's window ends with its deadline. Past that, it is the first unloading day. */
export function orderedStop(order: Order, now: Instant): Stop {
  const { terms, bookedFor, kind } = order;
  const { lastSlotEnd } = order.deadline ?? deadlineFor(terms, kind, now, bookedFor);
  const first = firstUnloadingDay(terms, now);
  // A booked load is sized for its day, and may not fit before.
  const earliest = kind === 'ordinary' ? Math.max(first, bookedFor ?? first) : first;
  const latest = Math.max(earliest, dayOf((lastSlotEnd ?? now) - 1, terms.timezone));
  const quantity = outstandingOf(order);
  const day = dayNamed(order, earliest, now) ?? latest;
  return { terms, earliest: Math.min(earliest, day), latest, openEnded: false, day, quantity, quantityOnDay: quantity };
}

function forecastStop(context: Context, outlooks: Outlooks, vessel: Vessel, outlook: Outlook): Stop | null {
  const prospect = prospectOf(context, outlooks, vessel, outlook);
  const window = prospect && windowOf(prospect);
  if (!prospect || !window) return null;
  const { terms } = prospect.situation;
  const quantity = loadOn(prospect, window.earliest);
  if (quantity <= 0 || !isSuppliedOn(window.earliest, vessel, terms.contract)) return null;
  // A last day that falls to the next contract is none of this supplier's.
  const openEnded = window.openEnded || !isSuppliedOn(window.latest, vessel, terms.contract);
  return { ...window, openEnded, terms, day: window.latest, quantity, quantityOnDay: loadOn(prospect, window.latest) };
}

const known = new WeakMap<Outlook, Stop | null>();

/** The next delivery of a vessel with no order. Open pages ask often, so it is worked out once for each outlook. */
export function expectedStop(context: Context, outlooks: Outlooks, vessel: Vessel, outlook: Outlook): Stop | null {
  if (!known.has(outlook)) known.set(outlook, forecastStop(context, outlooks, vessel, outlook));
  const stop = known.get(outlook) ?? null;
  // The site may have closed for the day since the engine last looked.
  const outdated = stop !== null && stop.earliest < firstUnloadingDay(stop.terms, context.clock.now());
  return outdated ? forecastStop(context, outlooks, vessel, outlooks.assess(vessel)) : stop;
}
