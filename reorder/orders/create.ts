import { termsFor } from '../../contract/terms.ts';
import type { Instant } from '../../core/clock.ts';
import { buyerOf } from '../../core/config/buyer.ts';
import type { Contract } from '../../core/config/contract.ts';
import { contractOn } from '../../core/config/contract-on.ts';
import { contractOf, coveredOn, type Vessel } from '../../core/config/model.ts';
import { conflict, found, invalidField } from '../../core/errors.ts';
import type { Order, Place, Terms } from '../../core/model/orders.ts';
import { convertStock, unitLabel } from '../../core/model/units.ts';
import type { Text } from '../../core/text.ts';
import { dayOf, isoDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { judged } from '../lateness/facts.ts';
import type { Outlook } from '../stock/outlook.ts';
import { loadFor } from '../stock/policy.ts';
import { type Draft, newOrder } from './draft.ts';
import { queueNotices } from './notices.ts';
import * as say from './phrases.ts';
import { orderedByHand } from './phrases.ts';
import { addToTimeline } from './record.ts';
import { chase } from './reminders.ts';
import { gistOf } from './telling.ts';

/** Says why an order of this size must wait for approval, or null if the budget allows it. */
export type BudgetCheck = (contract: Contract, quantity: number) => Text | null;

const NUMBER_DIGITS = 4;
/** Lets exactly the room be ordered, whatever a change of units did to its last digit. */
const ROUNDING_NOISE = 1e-9;

export const placeOf = (vessel: Vessel): Place => ({
  site: vessel.site.id,
  siteName: vessel.site.name,
  address: vessel.site.address ?? null,
  name: vessel.name,
});

export function draftFor(vessel: Vessel, terms: Terms): Pick<Draft, 'vessel' | 'place' | 'terms' | 'unit'> {
  return { vessel: vessel.id, place: placeOf(vessel), terms, unit: terms.contract.unit ?? vessel.unit };
}

const seriesOf = ({ contract, timezone }: Terms, now: Instant): string =>
  `${contract.orderPrefix}-${isoDay(dayOf(now, timezone)).slice(0, 4)}`;

const numberIn = (series: string, count: number): string => `${series}-${String(count).padStart(NUMBER_DIGITS, '0')}`;

function supplierOf({ config }: Context, draft: Draft): Order['supplier'] {
  if (draft.supplier) return draft.supplier;
  const { supplier } = draft.terms.contract;
  const { id, name, taxId, language = config.language } = found(config.suppliers.get(supplier), supplier);
  return { id, name, taxId, language };
}

/** The order that a draft would give, for a preview. It is not stored, and its number is one that no order has. */
export function unsavedOrder(context: Context, draft: Draft): Order {
  const now = context.clock.now();
  return newOrder(draft, numberIn(seriesOf(draft.terms, now), 0), supplierOf(context, draft), now);
}

/** Stores the order and, unless it is held, its notices, together. */
export function placeOrder(context: Context, draft: Draft, actor: string): Order {
  const { orders, clock, db, meta } = context;
  return db.transaction(() => {
    const open = draft.vessel === null ? undefined : orders.openFor(draft.vessel);
    if (open) throw conflict(say.alreadyOpen({ number: open.number }));
    const now = clock.now();
    const series = seriesOf(draft.terms, now);
    const number = numberIn(series, meta.increase(`number:${series}`));
    const { id: _, ...fields } = judged(context, newOrder(draft, number, supplierOf(context, draft), now));
    // The supplier knows of a replacement or a one-off order already, and its letter only confirms it.
    const told = fields.notifiedAt === null ? null : { ...gistOf(fields), at: now };
    const order = orders.add({ ...fields, told });
    const text = say.placed({ quantity: draft.quantity, unit: unitLabel(draft.unit) });
    addToTimeline(context, order, actor, { type: 'placed', text });
    if (told) queueNotices(context, order, 'order');
    return chase(context, order, actor);
  });
}

/** The contract that the vessel names, with the terms of a given moment, whether or not it covers the vessel then. */
export function namedContract({ config }: Context, vessel: Vessel, time: Instant): Contract | undefined {
  const named = contractOf(config, vessel);
  return named && contractOn(named, dayOf(time, vessel.timezone));
}

/** The contract under which the vessel can be ordered for today, with today's terms. */
export function coveringContract(context: Context, vessel: Vessel): Contract | undefined {
  const now = context.clock.now();
  const contract = namedContract(context, vessel, now);
  return contract && coveredOn(dayOf(now, vessel.timezone), vessel, contract) ? contract : undefined;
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
  if (outlook.level === null && request.quantity === undefined) throw invalidField('quantity', say.needsQuantity());
  // A person at the vessel may know better than an estimate or a sensor's margin, but not better than its size.
  const taken = outlook.estimated ? 0 : Math.min(outlook.fullest, outlook.level ?? 0);
  const room = Math.max(0, convertStock(vessel.safeFill - taken, vessel.unit, draft.unit, vessel));
  const quantity = request.quantity ?? loadFor(vessel, draft.terms, outlook.fullest);
  if (quantity <= 0 || quantity > room * (1 + ROUNDING_NOISE))
    throw invalidField('quantity', say.doesNotFit({ room, unit: unitLabel(draft.unit) }));
  const fillsTo =
    outlook.level === null ? null : outlook.fullest + convertStock(quantity, draft.unit, vessel.unit, vessel);
  const why = orderedByHand({ actor });
  const heldBecause = overBudget(contract, quantity);
  return placeOrder(context, { ...draft, kind: request.kind, quantity, fillsTo, why, heldBecause }, actor);
}

/** An order with no vessel, such as a machine. Its time runs from the signature. */
export function orderOneOff(
  context: Context,
  contract: Contract,
  request: { description: string; signedAt: Instant; quantity: number },
  actor: string,
): Order {
  const { config, clock, orders } = context;
  const { description, signedAt, quantity } = request;
  const { timezone } = config;
  if (contract.kind !== 'one-off') throw conflict(say.notUnderThisContract());
  if (signedAt > clock.now())
    throw invalidField('signedAt', say.timeOutOfRange({ from: 0, to: clock.now(), zone: timezone }));
  const isRepeat = ({ state, place, notifiedAt }: Order): boolean =>
    state !== 'cancelled' && place.name === description && notifiedAt === signedAt;
  if (orders.placedBetween(contract.id, 0, Number.MAX_SAFE_INTEGER).some(isRepeat)) throw conflict(say.alreadyDone());
  const buyer = buyerOf(config, contract);
  const draft: Draft = {
    vessel: null,
    place: {
      site: contract.id,
      siteName: buyer?.name ?? contract.id,
      address: buyer?.address ?? null,
      name: description,
    },
    terms: { contract: contractOn(contract, dayOf(signedAt, timezone)), timezone },
    kind: 'ordinary',
    quantity,
    unit: '',
    why: orderedByHand({ actor }),
    notifiedAt: signedAt,
  };
  return placeOrder(context, draft, actor);
}
