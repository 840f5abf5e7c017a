import type { Vessel } from '../../core/config/model.ts';
import { type Order, outstandingOf, type Terms } from '../../core/model/orders.ts';
import { convertStock } from '../../core/model/units.ts';
import type { Outlook } from '../stock/outlook.ts';
import { loadFor, smallestLoad } from '../stock/policy.ts';

// The quantity follows the room. These rules are pure.

/** Loads are sized to a safe fill under the brim, so the supplier is not troubled over this share of the capacity. */
const OVERFILL_SLACK = 0.03;
/** A level this much higher than the one that an order rested on shows that level to have been false. */
const FALSE_LEVEL_SHARE = 0.1;
/** An order grows only in steps of this share of the safe fill, or every day's use would be a letter. */
const GROWTH_SHARE = 0.1;

export type Refit =
  | { action: 'keep' }
  | { action: 'withdraw' }
  /** `load` is what is still to be brought. */
  | { action: 'resize'; load: number };

const inVesselUnit = (vessel: Vessel, order: Order, quantity: number): number =>
  convertStock(quantity, order.unit, vessel.unit, vessel);

/** The level that a load would reach now. */
export const fillsTo = (vessel: Vessel, order: Order, fullest: number, load: number): number =>
  fullest + inVesselUnit(vessel, order, load);

function overfills(vessel: Vessel, order: Order, outlook: Outlook): boolean {
  // A booked load is sized for its day, and a person may know better than an estimate or a sensor's margin.
  const isVouchedFor = order.bookedFor !== null || !order.automatic;
  const limit = Math.max(vessel.safeFill, isVouchedFor ? (order.fillsTo ?? 0) : 0);
  const reached = fillsTo(vessel, order, outlook.fullest, outstandingOf(order));
  const isMeasured = !outlook.estimated && order.bookedFor === null;
  const surelyReached = fillsTo(vessel, order, outlook.range?.low ?? 0, outstandingOf(order));
  const slack = OVERFILL_SLACK * vessel.capacity;
  return reached > limit + slack || (isMeasured && surelyReached > vessel.safeFill + slack);
}

function restedOnFalseLevel(vessel: Vessel, order: Order, outlook: Outlook): boolean {
  if (!order.automatic || order.fillsTo === null || order.bookedFor !== null || order.received > 0) return false;
  const reached = fillsTo(vessel, order, outlook.range?.low ?? 0, order.quantity);
  return reached > order.fillsTo + FALSE_LEVEL_SHARE * vessel.capacity;
}

/** What becomes of an open order now that the vessel may hold more. `refuelled` says that another load explains that. */
export function refit(vessel: Vessel, order: Order, outlook: Outlook, refuelled: boolean): Refit {
  if (outlook.level === null) return { action: 'keep' };
  const isNeeded = outlook.need !== null;
  if (!isNeeded && !refuelled && restedOnFalseLevel(vessel, order, outlook)) return { action: 'withdraw' };
  if (!overfills(vessel, order, outlook)) return { action: 'keep' };
  const load = loadFor(vessel, order.terms, outlook.fullest);
  if (isNeeded) return load > 0 ? { action: 'resize', load } : { action: 'keep' };
  const isWorthATruck = inVesselUnit(vessel, order, load) >= smallestLoad(vessel, order.terms);
  return isWorthATruck ? { action: 'resize', load } : { action: 'withdraw' };
}

/** The larger load that fits by now, if it is enough larger to tell the supplier. */
export function grownLoad(vessel: Vessel, order: Order, outlook: Outlook): number | null {
  const load = loadFor(vessel, order.terms, outlook.fullest);
  return inVesselUnit(vessel, order, load - outstandingOf(order)) >= GROWTH_SHARE * vessel.safeFill ? load : null;
}

/** The largest load in the contract's steps that the budget allows. Null if that is too little to call a truck for. */
export function affordableLoad(
  vessel: Vessel,
  terms: Terms,
  fullest: number,
  isAffordable: (load: number) => boolean,
): number | null {
  const unit = terms.contract.unit ?? vessel.unit;
  const step = convertStock(vessel.safeFill / 100, vessel.unit, unit, vessel);
  const least = Math.max(
    terms.contract.load.minimum,
    convertStock(GROWTH_SHARE * vessel.safeFill, vessel.unit, unit, vessel),
  );
  for (let most = loadFor(vessel, terms, fullest); most >= least; most -= step) {
    const load = loadFor(vessel, terms, fullest, most);
    if (load >= least && isAffordable(load)) return load;
  }
  return null;
}
