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
}

/** A reason for the site to look at a delivery again. */
export type Doubt = 'unseen' | 'quantity' | 'time' | 'tipped' | 'oversized';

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
  /** Somebody at the site entered the note, accepted it or sent the load back. Until then it is only the supplier's word. */
  attested: boolean;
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
}

/** Whether the load stayed at the site. */
export const isReceived = (delivery: Delivery): boolean => delivery.state !== 'rejected' && delivery.state !== 'void';

/** Whether the site or the sensor, and not only the supplier, says that the load came and stayed. */
export const isWitnessed = (delivery: Delivery): boolean =>
  isReceived(delivery) && (delivery.attested || delivery.sensor !== null);
