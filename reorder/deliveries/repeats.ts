import type { Delivery, DeliveryNote } from '../../core/model/deliveries.ts';
import { whatCame } from '../../core/model/loads.ts';
import { ONE_RISE, SAME_DELIVERY } from './pairing.ts';

// A driver and a caretaker may each enter the note of one load. These rules are pure.

/** Two notes for this much more than there was room or call for are not both likely to be right. */
const EXCESS = 1.1;
const SAME_QUANTITY = 0.02;

/** "ALB-0051", "alb 51" and "51" are one number. "A51" and "B51" are two. */
export function isSameNumber(one: string, other: string): boolean {
  const [a, b] = [one, other].map((number) => ({
    series: number.replace(/[^\p{L}]/gu, '').toLowerCase(),
    serial: /0*(\d+)\D*$/.exec(number)?.[1],
  }));
  if (!a?.serial || a.serial !== b?.serial) return false;
  return a.series === b.series || a.series === '' || b.series === '';
}

function looksLike(note: DeliveryNote, other: DeliveryNote, expected: number): boolean {
  const apart = Math.abs(note.time - other.time);
  if (isSameNumber(note.number, other.number)) return apart <= SAME_DELIVERY;
  const isSameLoad = apart <= ONE_RISE && Math.abs(note.quantity - other.quantity) <= SAME_QUANTITY * other.quantity;
  return isSameLoad && note.quantity + other.quantity > EXCESS * expected;
}

/**
 * The first of the others' notes that this one looks like. `expectedOf` gives the most that a load was expected to be:
 * its order's quantity, or all that the vessel holds.
 */
export function firstNoteLike(
  delivery: Delivery,
  others: readonly Delivery[],
  expectedOf: (delivery: Delivery) => number,
): DeliveryNote | null {
  const { id, note, sensor } = delivery;
  const first = others.find((other) => {
    // Two rises are two loads, whatever their notes look like.
    if (!note || !other.note || other.id === id || (sensor && other.sensor)) return false;
    return whatCame(other).atMost > 0 && looksLike(note, other.note, Math.min(expectedOf(delivery), expectedOf(other)));
  });
  return first?.note ?? null;
}
