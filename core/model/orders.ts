import type { Instant } from '../clock.ts';
import type { Contract } from '../config/contract.ts';
import type { Vessel } from '../config/model.ts';
import type { Language, Text } from '../text.ts';
import type { Day } from '../time.ts';
import type { Act, Gist, Size } from './acts.ts';
import { convertStock } from './units.ts';
import type { Verdict, Watch } from './verdict.ts';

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
  /** The days on which the site's calendar keeps trucks out. No deadline but an urgent one ends on them. */
  closures?: Day[];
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
  /** Nobody called it off: its delivery ceased to stand when a later order had taken its place. */
  lapsed?: boolean;
}

export interface Order extends Size {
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
  unit: string;
  /** How much of it has come, by the sensor or the site's word. */
  received: number;
  /** The sum of its deliveries' `disputes`. */
  disputes: number;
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
  /** Who last took its urgency back. */
  relaxedBy: 'manager' | 'service' | null;
  excuses: Excuse[];
  /** What the supplier was last told, and when. */
  told: (Gist & { at: Instant }) | null;
  /** Each deadline that they were told while it was open, oldest first. */
  toldDeadlines: { at: Instant; due: Instant }[];
  acts: Act[];
  deadline: Deadline | null;
  verdict: Verdict;
  watch: Watch;
  acknowledgedAt: Instant | null;
  arrivalAt: Instant | null;
  /** The follow-ups already sent for the present deadline. */
  chased: FollowUp[];
  /** When the supplier was last asked about it after its deadline. */
  chasedAt: Instant | null;
  /** When a person last said that it had not come. */
  missingAt: Instant | null;
  cancellation: Cancellation | null;
  /** A person accepted less than was ordered. */
  closedShort: boolean;
  /** The vessel needed fuel again while only the supplier's note said that this order had come. */
  closedOnClaim: boolean;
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
export type OrderPurpose = 'order' | 'escalation' | OrderChange | FollowUp;

/** A `relaxation` takes back an urgency, a `revision` changes the deadline, and an `objection` is about a note. */
export type OrderChange = 'amendment' | 'cancellation' | 'reinstatement' | 'relaxation' | 'revision' | 'objection';

export const isOpen = (order: Order): boolean => (OPEN_STATES as readonly string[]).includes(order.state);

/** What the supplier has yet to bring. */
export const outstandingOf = ({ quantity, received }: Order): number =>
  Math.max(0, Number((quantity - received).toPrecision(SIGNIFICANT_DIGITS)));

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

export const isLate = ({ verdict }: Order): boolean => verdict.code === 'late';

/** Its deadline has passed. That alone does not show the supplier to be late. */
export const isPastDue = (order: Pick<OrderOutline, 'deadline'> | undefined, now: Instant): boolean =>
  now > (order?.deadline?.due ?? now);

/** A replacement's time runs from the refusal, which may be recorded later. */
export const startOf = ({ createdAt, notifiedAt }: Order): Instant => Math.min(createdAt, notifiedAt ?? createdAt);

/** What has yet to come, in the vessel's unit. */
export const outstandingIn = (vessel: Vessel, order: Order): number =>
  convertStock(outstandingOf(order), order.unit, vessel.unit, vessel);
