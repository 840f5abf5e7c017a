import type { Instant } from '../../core/clock.ts';
import type { Order, OrderState } from '../../core/model/orders.ts';
import { NOT_TOLD } from '../lateness/verdict.ts';

export type Draft = Pick<Order, 'vessel' | 'place' | 'terms' | 'kind' | 'quantity' | 'unit' | 'why'> &
  Partial<
    Pick<
      Order,
      | 'automatic'
      | 'estimated'
      | 'heldBecause'
      | 'tripWith'
      | 'replaces'
      | 'notifiedAt'
      | 'supplier'
      | 'bookedFor'
      | 'fillsTo'
      | 'acts'
    >
  >;

function firstState({ heldBecause, notifiedAt }: Draft): OrderState {
  if (heldBecause) return 'awaiting-approval';
  return notifiedAt ? 'notified' : 'awaiting-notice';
}

/** An order as it begins, before it is judged and stored. */
export function newOrder(draft: Draft, number: string, supplier: Order['supplier'], now: Instant): Order {
  return {
    id: 0,
    automatic: false,
    estimated: false,
    heldBecause: null,
    tripWith: null,
    replaces: null,
    notifiedAt: null,
    bookedFor: null,
    fillsTo: null,
    acts: [],
    ...draft,
    number,
    supplier,
    contract: draft.terms.contract.id,
    state: firstState(draft),
    createdAt: now,
    sizedAt: now,
    firstQuantity: null,
    received: 0,
    disputes: 0,
    notifiedByChannel: false,
    escalatedAt: null,
    escalationNotifiedAt: null,
    excuses: [],
    relaxedBy: null,
    told: null,
    toldDeadlines: [],
    deadline: null,
    verdict: NOT_TOLD,
    watch: { bySensor: false, until: null },
    acknowledgedAt: null,
    arrivalAt: null,
    chased: [],
    chasedAt: null,
    missingAt: null,
    cancellation: null,
    closedShort: false,
    closedOnClaim: false,
    fossil: null,
    deliveredAt: null,
    closedAt: null,
  };
}
