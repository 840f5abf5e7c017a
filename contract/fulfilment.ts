import type { Instant } from '../core/clock.ts';
import type { Delivery } from '../core/model/deliveries.ts';
import { type Came, isWitnessed, whatCame } from '../core/model/loads.ts';
import type { Order } from '../core/model/orders.ts';
import { rounded } from '../core/numbers.ts';

/** What is left of a quantity after adding binary fractions. */
const ROUNDING_NOISE = 1e-9;

/** What an order's deliveries come to. */
export interface Fulfilment {
  received: number;
  /** The load with which the site or the sensor says that it was complete. */
  completing: Delivery | undefined;
  /** The last load that either of them vouches for. */
  last: Delivery | undefined;
  refused: Delivery | undefined;
  /** The note by which only the supplier says that it is complete, and when they first said so. */
  claim: { load: Delivery; at: Instant } | null;
}

/**
 * The least that counts as the whole order, or as the rest of it after `received`. A supplier who brings what they were
 * first asked for has complied, however the order grew afterwards.
 */
export function completingQuantity({ quantity, firstQuantity, terms }: Order, received = 0): number {
  const owed = Math.min(quantity, firstQuantity ?? quantity) - received;
  return (owed * terms.contract.delivery.completePercent) / 100;
}

function firstToReach(
  quantity: number,
  loads: readonly Delivery[],
  count: (came: Came) => number,
): Delivery | undefined {
  let missing = quantity;
  return loads.find((load) => {
    missing -= count(whatCame(load));
    return missing <= ROUNDING_NOISE;
  });
}

/** `deliveries` are the order's own, oldest first. */
export function fulfilmentOf(order: Order, deliveries: readonly Delivery[]): Fulfilment {
  const received = rounded(whatCame(...deliveries).certain);
  const whole = completingQuantity(order);
  const witnessed = deliveries.filter(isWitnessed);
  const last = witnessed.at(-1);
  // The sensor's tolerance goes to the supplier, and a vessel that is full has taken all that it could.
  const filling = last?.sensor?.filled && last.counted === null ? last : undefined;
  const completing = firstToReach(whole, witnessed, ({ atMost, claimed }) => atMost - claimed) ?? filling;
  const claiming = deliveries.filter((load) => whatCame(load).claimed > 0);
  const load = completing ? undefined : firstToReach(whole - received, claiming, ({ claimed }) => claimed);
  return {
    received,
    completing,
    last,
    refused: deliveries.findLast(({ state }) => state === 'rejected'),
    claim: load ? { load, at: Math.max(load.time, load.notedAt ?? load.time) } : null,
  };
}
