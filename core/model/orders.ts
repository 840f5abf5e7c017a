import type { Instant } from '../clock.ts';
import type { AttachmentKind, Contract, NoteField, Severity } from '../config/contract.ts';
import type { Language, Text } from '../text.ts';
import type { Amount } from './money.ts';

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
  working: Text[];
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
  why: Text;
  heldBecause: Text | null;
  /** The order whose trip this one shares. */
  tripWith: string | null;
  replaces: string | null;
  createdAt: Instant;
  notifiedAt: Instant | null;
  escalatedAt: Instant | null;
  escalationNotifiedAt: Instant | null;
  excuses: Excuse[];
  deadline: Deadline | null;
  acknowledgedAt: Instant | null;
  arrivalAt: Instant | null;
  /** The follow-ups already sent for the present deadline. */
  chased: ('reminder' | 'overdue' | 'emergency')[];
  /** A person accepted less than was ordered. */
  closedShort: boolean;
  /** What the backup boiler burnt while the vessel was empty, as a person recorded it. */
  fossil: FossilFuel | null;
  deliveredAt: Instant | null;
  closedAt: Instant | null;
}

/** Why the supplier is written to about an order. */
export type OrderPurpose = 'order' | 'escalation' | 'reminder' | 'overdue' | 'emergency' | 'cancellation';

/** An order as the supplier is told of it. */
export interface OrderSheet {
  order: Order;
  buyer: Party;
  /** Before notice is given, the deadline that giving it now would start. */
  deadline: Deadline;
  link: string | null;
  issued: Instant;
}

export const isOpen = (order: Order): boolean => (OPEN_STATES as readonly string[]).includes(order.state);

export interface DeliveryNote {
  number: string;
  time: Instant;
  /** In the delivery's unit. */
  quantity: number;
  moisture: number[];
  fields: Partial<Record<NoteField, string>>;
}

/** A rise in level. The truck came after `start`, the last reading before it, and by `end`. */
export interface SensorEvidence {
  step: number;
  start: Instant;
  end: Instant;
  quantity: number;
}

export type DeliveryState = 'detected' | 'noted' | 'accepted' | 'objected' | 'rejected' | 'void';

export interface Delivery {
  id: number;
  order: number | null;
  orderNumber: string | null;
  vessel: string | null;
  place: Place;
  contract: string;
  terms: Terms;
  unit: string;
  state: DeliveryState;
  note: DeliveryNote | null;
  sensor: SensorEvidence | null;
  /** The time that counts, and why. */
  time: Instant;
  timeBasis: Text;
  flags: Text[];
  remark: string | null;
  attachments: { id: number; kind: AttachmentKind; name: string }[];
}

/** Whether the load stayed at the site. */
export const isReceived = (delivery: Delivery): boolean => delivery.state !== 'rejected' && delivery.state !== 'void';

export type PenaltyState = 'proposed' | 'confirmed' | 'waived' | 'withdrawn';

export interface Penalty {
  id: number;
  /** Names the facts it arises from, so that they never give rise to a second one. */
  source: string;
  kind: 'delay' | 'fault' | 'defect';
  contract: string;
  order: number | null;
  site: string | null;
  title: Text;
  severity: Severity | null;
  /** When the breach ended, or for one still running, when it began. */
  time: Instant;
  /** The breach goes on and the amount still grows, so it cannot be confirmed yet. */
  running: boolean;
  amount: Amount;
  working: Text[];
  state: PenaltyState;
  decision: { at: Instant; by: string; reason: string } | null;
}

/** All that a penalty rests on. */
export interface Evidence {
  penalty: Penalty;
  contractName: string;
  supplier: string;
  timezone: string;
  marks: Text[];
  order: Order | undefined;
  notices: { channel: string; to: string[]; at: Instant; answer: string; sha256: string }[];
  deliveries: Delivery[];
  curve: { points: [Instant, number][]; capacity: number; unit: string } | null;
  events: { time: Instant; actor: string; text: Text }[];
  issued: Instant;
}
