import type { Instant } from '../clock.ts';
import type { AttachmentKind, NoteField } from '../config/contract.ts';
import type { Text } from '../template.ts';
import type { Place, Terms } from './orders.ts';

export interface DeliveryNote {
  number: string;
  time: Instant;
  /** In the delivery's unit. */
  quantity: number;
  moisture: number[];
  fields: Partial<Record<NoteField, string>>;
  /** The level that the load brought the vessel to, in the vessel's unit. */
  levelAfter?: number | 'full' | undefined;
  /** The name of the person at the site who took the load. */
  receivedBy?: string | undefined;
}

/** A rise in level. The truck came after `start`, the last reading before it, and by `end`. */
export interface SensorEvidence {
  /** The id of the jump. */
  step: number;
  start: Instant;
  end: Instant;
  quantity: number;
  /** How far `quantity` may be out, either way. */
  margin?: number;
  /** How far the truth may be from `quantity`: the margin, the sensor's own error, and what was burnt meanwhile. */
  tolerance: number;
  /** The vessel then held all that it safely can. */
  filled: boolean;
  /** When the supplier entered the dip that shows the rise, where nothing else does. */
  suppliersDipAt?: Instant | undefined;
}

/** A reason for the site to look at a delivery again. */
export type Doubt = 'unseen' | 'quantity' | 'time' | 'tipped' | 'oversized' | 'repeat' | 'meter' | 'changed';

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
  /** Somebody at the site entered the note, accepted it or sent the load back. An objection takes that back. */
  attested: boolean;
  /** What really came, as the site said on objecting to the note. Null if it did not say. */
  counted: number | null;
  /** How often the site has objected to the note, voided the supplier's, or lifted an objection. Each time is a letter. */
  disputes: number;
  /** When the note was entered, whatever time it states. */
  notedAt: Instant | null;
  /** The time that counts, and why. */
  time: Instant;
  timeBasis: Text;
  /** The doubts, and whatever else is worth a remark, in words. */
  flags: Text[];
  doubts: Doubt[];
  remark: string | null;
  attachments: { id: number; kind: AttachmentKind; name: string }[];
  /** The quantity that the note stated when the receiver signed it. */
  signedFor?: number | undefined;
  /** The sender's own name for the note, by which it is known if it is sent again. */
  key?: string | undefined;
}

/** Whether the load stayed at the site. */
export const isReceived = (delivery: Delivery): boolean => delivery.state !== 'rejected' && delivery.state !== 'void';
