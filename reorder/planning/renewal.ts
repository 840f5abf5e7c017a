import type { Instant } from '../../core/clock.ts';
import type { Contract } from '../../core/config/contract.ts';
import type { Vessel } from '../../core/config/model.ts';
import { isPastDue, type Order, outstandingIn, outstandingOf } from '../../core/model/orders.ts';
import { unitLabel } from '../../core/model/units.ts';
import type { Text } from '../../core/text.ts';
import { DAY, HOUR } from '../../core/time.ts';
import { isKnownOutstanding } from '../orders/standing.ts';
import { isBlindSince } from '../orders/unseen-load.ts';
import type { Outlook } from '../stock/outlook.ts';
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

/** The site is asked about a supplier's note for this long before its order is closed without an answer. */
const UNANSWERED_FOR = 14 * DAY;

export interface Renewal {
  why: Text;
  /** The level on top of which the new load must fit. */
  fullest: number;
}

export const isUnderOtherTerms = (order: Order, contract: Contract): boolean =>
  order.contract !== contract.id || order.supplier.id !== contract.supplier;

/** An open order, and the vessel that needs fuel although it has one. */
export interface RenewalFacts {
  vessel: Vessel;
  contract: Contract;
  outlook: Outlook;
  order: Order;
  /** Its supplier has left the config. */
  isSupplierGone: boolean;
  /** Only the supplier's note says that it came. */
  isClaimed: boolean;
  /** Where the level would be now had it come in full. */
  hadItCome(): { expected: number; fullest: number };
}

const isPromised = ({ arrivalAt }: Order, now: number): boolean => (arrivalAt ?? 0) > now;

export const isSeenMissing = (order: Order, { measured, at }: Outlook): boolean =>
  isKnownOutstanding(order, measured, at);

/** Whether the truck of an overdue order may have come with nothing to show it. */
export const mayHaveComeUnseen = (order: Order, outlook: Outlook): boolean =>
  isPastDue(order, outlook.at) &&
  isBlindSince(outlook, Math.max(order.deadline?.due ?? 0, outlook.at - JUST_READ)) &&
  !isSeenMissing(order, outlook);

/** The old supplier keeps an order until its deadline, unless they were never told or cannot be counted on. */
function forNewSupplier({ order, outlook, isSupplierGone }: RenewalFacts): Renewal | null {
  const isTooSlow = outlook.need === 'urgent' && order.acknowledgedAt === null;
  const isReleased = order.state !== 'notified' || isSupplierGone || isTooSlow || isPastDue(order, outlook.at);
  if (!isReleased || mayHaveComeUnseen(order, outlook)) return null;
  return { why: say.renewedForContract({ number: order.number }), fullest: outlook.fullest };
}

function afterPartDelivery({ vessel, order, outlook }: RenewalFacts): Renewal | null {
  const rest = outstandingOf(order);
  if (order.received === 0 || rest >= REMAINDER_SHARE * loadFor(vessel, order.terms, outlook.fullest)) return null;
  const why = say.renewedAfterPart({ number: order.number, rest, unit: unitLabel(order.unit) });
  const unwatched = isBlindSince(outlook, outlook.at - JUST_READ);
  const unseen = unwatched ? outstandingIn(vessel, order) : 0;
  return { why, fullest: outlook.fullest + unseen };
}

/** Nobody knows whether it came. Once the vessel would need fuel even if it had, the question no longer matters. */
function afterNoNews({ vessel, order, outlook, isClaimed, hadItCome }: RenewalFacts): Renewal | null {
  if (isSeenMissing(order, outlook)) return null;
  const had = hadItCome();
  const unwatched = mayHaveComeUnseen(order, outlook);
  const fullest = unwatched ? Math.max(outlook.fullest, had.fullest) : outlook.fullest;
  // Heavy use may have hidden the load, so a vessel that is measured low days after the deadline does not wait for it.
  const isAwaited = isPromised(order, outlook.at) || isClaimed;
  const isMeasuredLow = !unwatched && !isAwaited && isPastDue(order, outlook.at - UNCONFIRMED_FOR);
  const isNeededEitherWay = isMeasuredLow || had.expected <= (outlook.threshold?.level ?? 0);
  const fitsOn = (level: number): boolean => vessel.safeFill - level >= smallestLoad(vessel, order.terms);
  if (!(isNeededEitherWay && fitsOn(fullest)) && !(outlook.need === 'urgent' && fitsOn(had.fullest))) return null;
  return { why: say.renewedUnconfirmed({ number: order.number }), fullest };
}

/** The evidence that it never came can be wrong, as when a theft hides the truck. The stock must not hang on it. */
function afterBeingIgnored({ order, outlook }: RenewalFacts): Renewal | null {
  // A supplier who has brought a load is the likeliest to think the order done, so that is not left until it is urgent.
  const canWait = outlook.need !== 'urgent' && order.received === 0;
  if (canWait || isPromised(order, outlook.at) || !isPastDue(order, outlook.at - IGNORED_AFTER)) return null;
  if (mayHaveComeUnseen(order, outlook)) return null;
  return { why: say.renewedLongOverdue({ number: order.number }), fullest: outlook.fullest };
}

/** Why a vessel that needs fuel should have a new order in place of its open one. Null if the open one will do. */
export function renewalOf(facts: RenewalFacts): Renewal | null {
  const { order, contract, outlook } = facts;
  const forContract = isUnderOtherTerms(order, contract) ? forNewSupplier(facts) : null;
  if (forContract || !isPastDue(order, outlook.at)) return forContract;
  return afterPartDelivery(facts) ?? afterNoNews(facts) ?? afterBeingIgnored(facts);
}

/**
 * Whether an order that only the supplier says has come is closed on their word: the stock allows for that load and
 * the vessel needs fuel all the same, or the site has had a fortnight to answer.
 */
export function closesOnClaim(order: Order, outlook: Outlook, claimedAt: Instant): boolean {
  const isAwaited = order.deadline !== null && !isPastDue(order, outlook.at);
  // A note that the sensor has shown to be false stays so when the sensor falls silent.
  const isRefuted = order.watch.bySensor && (order.verdict.owedUntil ?? 0) > claimedAt + DAY;
  if (isAwaited || isRefuted || isSeenMissing(order, outlook) || (order.missingAt ?? 0) > claimedAt) return false;
  return (outlook.need !== null && outlook.claimed > 0) || outlook.at - claimedAt >= UNANSWERED_FOR;
}
