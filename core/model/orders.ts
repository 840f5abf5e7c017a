import type { Instant } from '../clock.ts';
import type { Contract } from '../config/contract.ts';
import type { Language, Text } from '../text.ts';
import type { Day } from '../time.ts';

/** Enough for any load, and few enough to shed the noise of binary fractions. */
const SIGNIFICANT_DIGITS = 10;

export type OrderKind = 'ordinary' | 'urgent' | 'replacement';

export const OPEN_STATES = ['awaiting-approval', 'awaiting-notice', 'notified'] as const;
export const ORDER_STATES = [...OPEN_STATES, 'delivered', 'rejected', 'cancelled'] as const;
export type OrderState = (typeof ORDER_STATES)[number];

/** The terms in force when an order was placed. A later change to the config does not reach it. */
export interface Terms {
  contract: Contract;
  timezone: string;
}

export interface Party {
  name: string;
  taxId?: string | undefined;
  address?: string | undefined;
}

export interface Place {
  site: string;
  siteName: string;
  address: string | null;
  /** The vessel's name, or what a one-off order is for. */
  name: string;
}

/** Time lost through no fault of the supplier (LCSP 195.2). */
export interface Excuse {
  from: Instant;
  to: Instant;
  reason: string;
}

export interface FossilFuel {
  litres: number;
  pricePerLitre: string;
}

export interface Deadline {
  due: Instant;
  /** When the last unloading slot before `due` ends; null if none falls inside. */
  lastSlotEnd: Instant | null;
  /** A same-day deadline that leaves the supplier under an hour. */
  shortNotice?: boolean;
  working: Text[];
}

/** Why an order ended without its delivery. */
export interface Cancellation {
  /** A person cancelled it, or turned it down while it was held; or the service withdrew it, or put another in its place. */
  cause: 'cancelled' | 'declined' | 'unneeded' | 'superseded';
  reason: Text;
}

export interface Order {
  id: number;
  /** At most 20 characters, to fit a Facturae invoice line. */
  number: string;
  vessel: string | null;
  place: Place;
  contract: string;
  supplier: Party & { id: string; language: Language };
  terms: Terms;
  kind: OrderKind;
  state: OrderState;
  automatic: boolean;
  /** Placed on a level carried forward by the forecast. */
  estimated: boolean;
  quantity: number;
  unit: string;
  /** The quantity that the supplier was first told, once it has been amended. */
  firstQuantity: number | null;
  /** How much of it has come, by the sensor or the site's word. */
  received: number;
  /** The level, in the vessel's unit, that the load would have reached when it was sized. Null if that was unknown. */
  fillsTo: number | null;
  why: Text;
  heldBecause: Text | null;
  /** The order whose trip this one shares. */
  tripWith: string | null;
  /** The order whose load was sent back, or which this one supersedes. */
  replaces: string | null;
  /** The day that the supplier booked. The ordinary deadline is never before its end. */
  bookedFor: Day | null;
  createdAt: Instant;
  notifiedAt: Instant | null;
  /** A server took the notice, which does not prove that a person read it. */
  notifiedByChannel: boolean;
  escalatedAt: Instant | null;
  escalationNotifiedAt: Instant | null;
  excuses: Excuse[];
  deadline: Deadline | null;
  acknowledgedAt: Instant | null;
  arrivalAt: Instant | null;
  /** The follow-ups already sent for the present deadline. */
  chased: FollowUp[];
  /** When the supplier was last asked about it after its deadline. */
  chasedAt: Instant | null;
  /** When a person last said that it had not come. */
  missingAt: Instant | null;
  /** Until when it is known to have been outstanding. Lateness and penalties rest on this alone. */
  owedUntil: Instant | null;
  cancellation: Cancellation | null;
  /** A person accepted less than was ordered. */
  closedShort: boolean;
  /** What the backup boiler burnt while the vessel was empty, as a person recorded it. */
  fossil: FossilFuel | null;
  deliveredAt: Instant | null;
  closedAt: Instant | null;
}

/** The part of an order that says who may see it and when its truck is due, which is quick to read for many. */
export interface OrderOutline extends Pick<Order, 'contract' | 'state' | 'notifiedAt' | 'arrivalAt'> {
  place: Pick<Place, 'site'>;
  supplier: { id: string };
  deadline: Pick<Deadline, 'due'> | null;
}

/** `enquiry` asks, without blame, whether an order has been delivered. */
export type FollowUp = 'reminder' | 'overdue' | 'enquiry' | 'emergency';

/** Why the supplier is written to about an order. */
export type OrderPurpose = 'order' | 'escalation' | 'amendment' | 'cancellation' | FollowUp;

/** An order as the supplier is told of it. */
export interface OrderSheet {
  order: Order;
  buyer: Party;
  /** Before notice is given, the deadline that giving it now would start. */
  deadline: Deadline;
  /** For an order made urgent when it was already overdue, when the fuel is now needed. */
  neededBy: Instant | null;
  /** The order that took this one's place. */
  replacedBy: string | null;
  /** For the driver, from the site as it is today. */
  directions: { contact: string | null; phone: string | null; access: string | null };
  link: string | null;
  issued: Instant;
}

export const isOpen = (order: Order): boolean => (OPEN_STATES as readonly string[]).includes(order.state);

/** What the supplier has yet to bring. */
export const outstandingOf = ({ quantity, received }: Order): number =>
  Math.max(0, Number((quantity - received).toPrecision(SIGNIFICANT_DIGITS)));

/** Whether there is evidence that the order was still outstanding after its deadline. */
export const isLate = ({ deadline, owedUntil }: Order): boolean =>
  deadline !== null && owedUntil !== null && owedUntil > deadline.due;

/** Past its deadline, with no evidence yet of whether it came. */
export const isUnconfirmed = (order: Order, now: Instant): boolean =>
  order.state === 'notified' && order.deadline !== null && now > order.deadline.due && !isLate(order);

/** A time in which nothing is ordered for a vessel, and a change in its level is neither a delivery nor a loss. */
export interface Pause {
  id: number;
  vessel: string;
  from: Instant;
  until: Instant;
  reason: string;
  by: string;
}

export interface Period {
  from: Instant;
  until: Instant;
}
