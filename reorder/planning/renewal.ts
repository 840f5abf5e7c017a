import type { Contract } from '../../core/config/contract.ts';
import type { Vessel } from '../../core/config/model.ts';
import { type Order, outstandingOf } from '../../core/model/orders.ts';
import { unitLabel } from '../../core/model/units.ts';
import type { Text } from '../../core/text.ts';
import { DAY, HOUR } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { claimedAt, isKnownOutstanding, outstandingIn } from '../lateness/evidence.ts';
import { isBlindSince, levelHadItCome } from '../orders/unseen-load.ts';
import type { Outlook } from '../stock/outlook.ts';
import type { Outlooks } from '../stock/outlooks.ts';
import { loadFor, smallestLoad } from '../stock/policy.ts';
import * as say from './phrases.ts';

// An open order never blocks supply. These are the cases in which a new order takes its place.

/** What is left of a part delivery is no longer the request to hold once it is under this share of what fits. */
const REMAINDER_SHARE = 0.5;

/** A supplier who has ignored an order for this long may believe that it was delivered, and will not act on its number. */
const IGNORED_AFTER = 7 * DAY;

/** A late truck is given this long where nothing shows whether it has come. */
const UNCONFIRMED_FOR = 3 * DAY;

/** Since an older reading than this, the overdue truck may well have come. */
const JUST_READ = 3 * HOUR;

export interface Renewal {
  why: Text;
  /** The level on top of which the new load must fit. */
  fullest: number;
}

export const isUnderOtherTerms = (order: Order, contract: Contract): boolean =>
  order.contract !== contract.id || order.supplier.id !== contract.supplier;

export const isOverdue = ({ deadline }: Order, now: number): boolean => deadline !== null && now > deadline.due;

const isPromised = ({ arrivalAt }: Order, now: number): boolean => (arrivalAt ?? 0) > now;

/** Whether the truck of an overdue order may have come with nothing to show it. */
export const mayHaveComeUnseen = (context: Context, order: Order, outlook: Outlook): boolean =>
  isOverdue(order, outlook.at) &&
  isBlindSince(outlook, Math.max(order.deadline?.due ?? 0, outlook.at - JUST_READ)) &&
  !isKnownOutstanding(context, order);

/** The old supplier keeps an order until its deadline, unless they were never told or cannot be counted on. */
function forNewSupplier(context: Context, order: Order, outlook: Outlook): Renewal | null {
  const isLost = !context.config.suppliers.has(order.supplier.id);
  const isTooSlow = outlook.need === 'urgent' && order.acknowledgedAt === null;
  const isReleased = order.state !== 'notified' || isLost || isTooSlow || isOverdue(order, outlook.at);
  if (!isReleased || mayHaveComeUnseen(context, order, outlook)) return null;
  return { why: say.renewedForContract({ number: order.number }), fullest: outlook.fullest };
}

function afterPartDelivery(vessel: Vessel, order: Order, outlook: Outlook): Renewal | null {
  const rest = outstandingOf(order);
  if (order.received === 0 || rest >= REMAINDER_SHARE * loadFor(vessel, order.terms, outlook.fullest)) return null;
  const why = say.renewedAfterPart({ number: order.number, rest, unit: unitLabel(order.unit) });
  const unwatched = isBlindSince(outlook, outlook.at - JUST_READ);
  const unseen = unwatched ? outstandingIn(vessel, order) : 0;
  return { why, fullest: outlook.fullest + unseen };
}

/** Nobody knows whether it came. Once the vessel would need fuel even if it had, the question no longer matters. */
function afterNoNews(
  context: Context,
  outlooks: Outlooks,
  vessel: Vessel,
  order: Order,
  outlook: Outlook,
): Renewal | null {
  if (isKnownOutstanding(context, order)) return null;
  const had = levelHadItCome(context, outlooks, vessel, outlook, order);
  const unwatched = mayHaveComeUnseen(context, order, outlook);
  const fullest = unwatched ? Math.max(outlook.fullest, had.fullest) : outlook.fullest;
  // Heavy use may have hidden the load, so a vessel that is measured low days after the deadline does not wait for it.
  const isAwaited = isPromised(order, outlook.at) || claimedAt(context, order) !== null;
  const isMeasuredLow = !unwatched && !isAwaited && isOverdue(order, outlook.at - UNCONFIRMED_FOR);
  const isNeededEitherWay = isMeasuredLow || had.expected <= (outlook.threshold?.level ?? 0);
  const fitsOn = (level: number): boolean => vessel.safeFill - level >= smallestLoad(vessel, order.terms);
  if (!(isNeededEitherWay && fitsOn(fullest)) && !(outlook.need === 'urgent' && fitsOn(had.fullest))) return null;
  return { why: say.renewedUnconfirmed({ number: order.number }), fullest };
}

/** The evidence that it never came can be wrong, as when a theft hides the truck. The stock must not hang on it. */
function afterBeingIgnored(context: Context, order: Order, outlook: Outlook): Renewal | null {
  // A supplier who has brought a load is the likeliest to think the order done, so that is not left until it is urgent.
  const canWait = outlook.need !== 'urgent' && order.received === 0;
  if (canWait || isPromised(order, outlook.at) || !isOverdue(order, outlook.at - IGNORED_AFTER)) return null;
  if (mayHaveComeUnseen(context, order, outlook)) return null;
  return { why: say.renewedLongOverdue({ number: order.number }), fullest: outlook.fullest };
}

/** Why a vessel that needs fuel should have a new order in place of its open one. Null if the open one will do. */
export function renewalOf(
  context: Context,
  outlooks: Outlooks,
  { vessel, contract, outlook }: { vessel: Vessel; contract: Contract; outlook: Outlook },
  order: Order,
): Renewal | null {
  const forContract = isUnderOtherTerms(order, contract) ? forNewSupplier(context, order, outlook) : null;
  if (forContract || !isOverdue(order, outlook.at)) return forContract;
  return (
    afterPartDelivery(vessel, order, outlook) ??
    afterNoNews(context, outlooks, vessel, order, outlook) ??
    afterBeingIgnored(context, order, outlook)
  );
}
