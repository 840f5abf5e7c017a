import { isSupplierManaged } from '../config/contract-on.ts';
import { total } from '../numbers.ts';
import { type Delivery, type DeliveryNote, isReceived } from './deliveries.ts';

// What has come. The stock, an order, the budget and the statement all read this, and nothing else counts a load.

/** In the deliveries' unit. */
export interface Came {
  /** What the site or the sensor vouches for, or a supplier that manages the vessel. */
  certain: number;
  /** With the sensor's tolerance, and what only the supplier says. */
  atMost: number;
  /** The part of `atMost` that only the supplier says. */
  claimed: number;
}

const exactly = (quantity: number): Came => ({ certain: quantity, atMost: quantity, claimed: 0 });

/** A supplier that manages the vessel is believed, unless the site has disputed the note or it is in doubt. */
const isTakenOnTrust = ({ terms, disputes, doubts }: Delivery): boolean =>
  isSupplierManaged(terms.contract) && disputes === 0 && !doubts.includes('unseen') && !doubts.includes('oversized');

/** The site's word comes first, then the sensor's, and the supplier's last. */
function cameWith(delivery: Delivery): Came {
  const { state, sensor, attested, counted, doubts } = delivery;
  if (!isReceived(delivery) || doubts.includes('repeat')) return exactly(0);
  if (state === 'objected' && counted !== null) return exactly(counted);
  const note = standingNote(delivery);
  if (note && attested) return exactly(note.quantity);
  // Once the site disputes the load, the supplier's own dip is no second witness.
  if (sensor && !(sensor.suppliersDipAt && delivery.disputes > 0)) {
    const atMost = sensor.quantity + sensor.tolerance;
    return note && note.quantity <= atMost ? exactly(note.quantity) : { certain: sensor.quantity, atMost, claimed: 0 };
  }
  if (!note) return exactly(0);
  if (isTakenOnTrust(delivery)) return exactly(note.quantity);
  // The driver may have corrected the note since the site said what came.
  const certain = Math.min(counted ?? 0, note.quantity);
  const claimed = doubts.includes('unseen') ? 0 : note.quantity - certain;
  return { certain, atMost: certain + claimed, claimed };
}

/** What came with these deliveries, each of which is a note, a rise that a sensor or a dip showed, or both. */
export function whatCame(...deliveries: readonly Delivery[]): Came {
  const each = deliveries.map(cameWith);
  const sumOf = (key: keyof Came): number => total(each.map((came) => came[key]));
  return { certain: sumOf('certain'), atMost: sumOf('atMost'), claimed: sumOf('claimed') };
}

/** The delivery's note, unless it is objected to, repeats another, or is for a load that did not stay. */
export function standingNote(delivery: Delivery): DeliveryNote | null {
  const stands = isReceived(delivery) && delivery.state !== 'objected' && !delivery.doubts.includes('repeat');
  return stands ? delivery.note : null;
}

/** Whether the site or the sensor, and not only the supplier, says that something came and stayed. */
export const isWitnessed = (delivery: Delivery): boolean => whatCame(delivery).certain > 0;
