import { termsFor } from '../../contract/terms.ts';
import type { Instant } from '../../core/clock.ts';
import type { Contract } from '../../core/config/contract.ts';
import { contractOf, coveredOn, type Vessel } from '../../core/config/model.ts';
import { conflict, found, invalid } from '../../core/errors.ts';
import type { Order, Place, Terms } from '../../core/model/orders.ts';
import { convertStock, unitLabel } from '../../core/model/units.ts';
import type { Text } from '../../core/text.ts';
import { dayOf, isoDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { Outlook } from '../planning/outlook.ts';
import { orderedByHand } from '../planning/phrases.ts';
import { loadFor } from '../planning/policy.ts';
import { queueNotices } from './notices.ts';
import * as say from './phrases.ts';
import { recordChange } from './record.ts';
import { chase } from './reminders.ts';

/** Says why an order of this size must wait for approval, or null if the budget allows it. */
export type BudgetCheck = (contract: Contract, quantity: number) => Text | null;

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
    >
  >;

export const placeOf = (vessel: Vessel): Place => ({
  site: vessel.site.id,
  siteName: vessel.site.name,
  address: vessel.site.address ?? null,
  name: vessel.name,
});

export function draftFor(vessel: Vessel, terms: Terms): Pick<Draft, 'vessel' | 'place' | 'terms' | 'unit'> {
  return { vessel: vessel.id, place: placeOf(vessel), terms, unit: terms.contract.unit ?? vessel.unit };
}

function nextNumber({ meta }: Context, { contract, timezone }: Terms, now: Instant): string {
  const series = `${contract.orderPrefix}-${isoDay(dayOf(now, timezone)).slice(0, 4)}`;
  return `${series}-${String(meta.increase(`number:${series}`)).padStart(4, '0')}`;
}

function supplierOf({ config }: Context, contract: Contract): Order['supplier'] {
  const {
    id,
    name,
    taxId,
    language = config.language,
  } = found(config.suppliers.get(contract.supplier), contract.supplier);
  return { id, name, taxId, language };
}

/** Stores the order and, unless it is held, its notices, together. */
export function placeOrder(context: Context, draft: Draft, actor: string): Order {
  const { orders, clock, db } = context;
  return db.transaction(() => {
    const open = draft.vessel === null ? undefined : orders.openFor(draft.vessel);
    if (open) throw conflict(say.alreadyOpen({ number: open.number }));
    const now = clock.now();
    const blank = {
      automatic: false,
      estimated: false,
      heldBecause: null,
      tripWith: null,
      replaces: null,
      notifiedAt: null,
      bookedFor: null,
      fillsTo: null,
      firstQuantity: null,
      received: 0,
      notifiedByChannel: false,
      chasedAt: null,
      missingAt: null,
      owedUntil: null,
      cancellation: null,
    };
    const stored = orders.add({
      ...blank,
      ...draft,
      number: nextNumber(context, draft.terms, now),
      contract: draft.terms.contract.id,
      supplier: draft.supplier ?? supplierOf(context, draft.terms.contract),
      state: draft.heldBecause ? 'awaiting-approval' : draft.notifiedAt ? 'notified' : 'awaiting-notice',
      createdAt: now,
      ...{
        escalatedAt: null,
        escalationNotifiedAt: null,
        excuses: [],
        deadline: null,
        acknowledgedAt: null,
        arrivalAt: null,
      },
      ...{ chased: [], closedShort: false, fossil: null, deliveredAt: null, closedAt: null },
    });
    const order = recordChange(
      context,
      stored,
      actor,
      'placed',
      say.placed({ quantity: draft.quantity, unit: unitLabel(draft.unit) }),
    );
    if (!order.heldBecause) queueNotices(context, order, 'order');
    return chase(context, order);
  });
}

export function coveringContract({ config, clock }: Context, vessel: Vessel): Contract | undefined {
  const contract = contractOf(config, vessel);
  return contract && coveredOn(dayOf(clock.now(), vessel.timezone), vessel, contract) ? contract : undefined;
}

/** Without a quantity, orders what fits. */
export function orderByHand(
  context: Context,
  vessel: Vessel,
  outlook: Outlook,
  request: { kind: 'ordinary' | 'urgent'; quantity?: number | undefined },
  overBudget: BudgetCheck,
  actor: string,
): Order {
  const contract = coveringContract(context, vessel);
  if (!contract) throw conflict(say.noContract());
  const draft = draftFor(vessel, termsFor(contract, vessel));
  if (outlook.level === null && request.quantity === undefined) throw invalid(say.needsQuantity());
  // A person at the vessel may know better than an estimate, but not better than its size.
  const taken = outlook.estimated ? 0 : outlook.fullest;
  const room = Math.max(0, convertStock(vessel.safeFill - taken, vessel.unit, draft.unit, vessel));
  const quantity = request.quantity ?? loadFor(vessel, draft.terms, outlook.fullest);
  if (quantity <= 0 || quantity > room * (1 + 1e-9))
    throw invalid(say.doesNotFit({ room, unit: unitLabel(draft.unit) }));
  return placeOrder(
    context,
    {
      ...draft,
      kind: request.kind,
      quantity,
      why: orderedByHand({ actor }),
      heldBecause: overBudget(contract, quantity),
    },
    actor,
  );
}

/** An order with no vessel, such as a machine. Its time runs from the signature. */
export function orderOneOff(
  context: Context,
  contract: Contract,
  request: { description: string; signedAt: Instant; quantity: number },
  actor: string,
): Order {
  const { config, clock, orders } = context;
  if (contract.kind !== 'one-off') throw conflict(say.notUnderThisContract());
  if (request.signedAt > clock.now())
    throw invalid(say.timeOutOfRange({ from: 0, to: clock.now(), zone: config.timezone }));
  const earlier = orders.where("contract = ? AND state != 'cancelled'", contract.id);
  if (earlier.some((order) => order.place.name === request.description && order.notifiedAt === request.signedAt))
    throw conflict(say.alreadyDone());
  const place = {
    site: contract.id,
    siteName: config.organisation?.name ?? contract.id,
    address: config.organisation?.address ?? null,
    name: request.description,
  };
  const terms = { contract, timezone: config.timezone };
  return placeOrder(
    context,
    {
      vessel: null,
      place,
      terms,
      kind: 'ordinary',
      quantity: request.quantity,
      unit: '',
      why: orderedByHand({ actor }),
      notifiedAt: request.signedAt,
    },
    actor,
  );
}
