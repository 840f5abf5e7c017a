import { excusedPeriods } from '../../contract/deadline.ts';
import { chargedOnce } from '../../contract/delay-phrases.ts';
import { type Claim, shareOut } from '../../contract/overlap.ts';
import { type Delay, delayPenalty, sharedCharge } from '../../contract/penalty.ts';
import { periodAt } from '../../contract/periods.ts';
import { overlaps } from '../../contract/spans.ts';
import type { Instant } from '../../core/clock.ts';
import { groupBy } from '../../core/collections.ts';
import { Decimal } from '../../core/model/money.ts';
import { isLate, isOpen, type Order, type Period } from '../../core/model/orders.ts';
import { isDecided, type Proposal } from '../../core/model/penalties.ts';
import type { Text } from '../../core/text.ts';
import { HOUR } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { chainOf, fossilChargeOf } from './fossil.ts';
import * as say from './phrases.ts';
import { reconcile } from './proposals.ts';

/** The working names this many of the other orders that were late at the same time. */
const MOST_NAMED = 12;

type OrderClaim = Claim & { order: Order };

const sourceOf = (order: Order): string => `delay:${order.id}`;

const latenessOf = (order: Order): Period | null =>
  isLate(order) ? { from: order.deadline?.due ?? 0, until: order.verdict.owedUntil ?? 0 } : null;

/** The order's terms, with the contract price and the delay rules as a manager may have corrected them since. */
export function chargedTerms(context: Context, { terms, contract, createdAt }: Order): Order['terms'] {
  const periods = context.terms.of(contract);
  if (!periods) return terms;
  const { value, delay } = periodAt(periods, createdAt).terms;
  return { ...terms, contract: { ...terms.contract, value, delay } };
}

function claimOf(context: Context, order: Order): OrderClaim {
  const terms = chargedTerms(context, order);
  const late = latenessOf(order);
  const decided = context.penalties
    .ofSource(sourceOf(order))
    .filter(isDecided)
    .map(({ period, shared, amount, time }) => {
      // Fossil fuel alone covers no period of delay, and penalties from format 3 do not record their shared part.
      const covered = period ?? { from: time, until: time };
      return { period: covered, shared: new Decimal(shared ?? Decimal.min(amount, sharedCharge(terms, covered))) };
    });
  return { order, terms, late, decided, excused: excusedPeriods(order.excuses) };
}

/** These orders, and every other whose lateness is joined to theirs by overlapping time. */
function claimsAround(context: Context, given: readonly Order[], contract: string, start: Instant): OrderClaim[] {
  const claims = new Map(given.map((order) => [order.id, claimOf(context, order)]));
  for (let since = start; ; ) {
    for (const order of context.orders.lateSince(contract, since))
      if (!claims.has(order.id)) claims.set(order.id, claimOf(context, order));
    const periods = [...claims.values()].flatMap(({ late, decided }) => [late, ...decided.map(({ period }) => period)]);
    const earliest = periods.reduce((time, period) => Math.min(time, period?.from ?? time), since);
    if (earliest === since) return [...claims.values()].sort((a, b) => a.order.id - b.order.id);
    since = earliest;
  }
}

function endingOf(order: Order): Delay['endedBy'] {
  if (isOpen(order)) return null;
  return order.verdict.owedUntil === order.deliveredAt ? 'delivery' : 'closing';
}

function lateAlongside({ order, late }: OrderClaim, all: readonly OrderClaim[]): Text[] {
  const others = all.filter((other) => other.order !== order && late && other.late && overlaps(late, other.late));
  const numbers = others.slice(0, MOST_NAMED).map((other) => other.order.number);
  if (others.length > MOST_NAMED) numbers.push(`+${others.length - MOST_NAMED}`);
  return numbers.length > 0 ? [chargedOnce({ numbers: numbers.join(', ') })] : [];
}

/** What the order's delay comes to as the facts stand. Null if nothing. */
function proposalFor(context: Context, claim: OrderClaim, share: Decimal, all: readonly OrderClaim[]): Proposal | null {
  const { order, late } = claim;
  const fossil = fossilChargeOf(context, order);
  if (!order.deadline || (!late && !fossil)) return null;
  const { due } = order.deadline;
  const { amount, working } = delayPenalty(claim.terms, {
    due,
    until: late?.until ?? due,
    excused: late ? late.until - due - order.verdict.lateBy : 0,
    endedBy: endingOf(order),
    fossil: fossil?.fuel ?? null,
    firstDue: fossil?.since,
    share,
  });
  if (amount === '0.00') return null;
  const notes = share.isZero() ? [] : lateAlongside(claim, all);
  if (fossil?.empty) notes.push(say.fossilEstimated({ empty: Math.floor(fossil.empty / HOUR) * HOUR }));
  const began = Math.min(due, fossil?.since ?? due);
  return {
    source: sourceOf(order),
    kind: 'delay',
    contract: order.contract,
    order: order.id,
    site: order.place.site,
    title: say.lateDelivery({ number: order.number, place: order.place.name }),
    severity: null,
    time: isOpen(order) ? began : Math.max(began, order.verdict.owedUntil ?? began),
    running: isOpen(order),
    amount,
    working: [...order.deadline.working, ...working, ...notes],
    period: late ?? undefined,
    shared: share.toFixed(),
  };
}

/**
 * What the delays of these orders, all of one contract, and of those that share their days come to, by source. `since`
 * is no later than any time at which they were, or were thought to be, late.
 */
export function delaysOf(context: Context, changed: readonly Order[], since: Instant): [string, Proposal | null][] {
  const related = changed.flatMap((order) => chainOf(context, order));
  const isConcerned = (order: Order): boolean =>
    isLate(order) ||
    fossilChargeOf(context, order) !== null ||
    context.penalties.bySource(sourceOf(order)) !== undefined;
  const concerned = related.find(isConcerned);
  if (!concerned) return [];
  const claims = claimsAround(context, related, concerned.contract, since);
  return [...groupBy(claims, ({ order }) => order.supplier.id).values()].flatMap((ofSupplier) => {
    const shares = shareOut(ofSupplier);
    return ofSupplier.map((claim, index): [string, Proposal | null] => [
      sourceOf(claim.order),
      proposalFor(context, claim, shares[index] ?? new Decimal(0), ofSupplier),
    ]);
  });
}

/** Proposes, updates or withdraws the penalties that `delaysOf` finds. */
export function assessDelays(context: Context, changed: readonly Order[], since: Instant, actor: string): void {
  for (const [source, proposal] of delaysOf(context, changed, since)) reconcile(context, source, proposal, actor);
}
