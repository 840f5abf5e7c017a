import type { Contract } from '../../core/config/contract.ts';
import type { Vessel } from '../../core/config/model.ts';
import { conflict } from '../../core/errors.ts';
import { isWitnessed, whatCame } from '../../core/model/loads.ts';
import { type Order, outstandingOf } from '../../core/model/orders.ts';
import { unitLabel } from '../../core/model/units.ts';
import { rounded } from '../../core/numbers.ts';
import { joinTexts } from '../../core/text.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import { giveUpRest } from '../orders/closing.ts';
import type { BudgetCheck } from '../orders/create.ts';
import { groundsOf, remember } from '../orders/grounds.ts';
import { firmHoldFor, holdByMode } from '../orders/holds.ts';
import { doesNotFit } from '../orders/phrases.ts';
import { addToTimeline, applyToOrder, requireState } from '../orders/record.ts';
import { changeOrder, chase } from '../orders/reminders.ts';
import { explain } from '../stock/explain.ts';
import type { Outlook } from '../stock/outlook.ts';
import { loadFor } from '../stock/policy.ts';
import { fillsTo, refit } from './fit.ts';
import * as say from './phrases.ts';

// Keeps an open order in step with the room, the budget and the contract. Callers hold the transaction.

/** Changes the load without telling anybody yet, for a caller that has more to change. */
export function resizeQuietly(context: Context, vessel: Vessel, given: Order, outlook: Outlook, load: number): Order {
  const before = {
    quantity: given.quantity,
    firstQuantity: given.firstQuantity,
    fillsTo: given.fillsTo,
    sizedAt: given.sizedAt,
  };
  const order = remember(context, given, { type: 'resized', before, grounds: groundsOf(context, vessel.id) });
  const why = joinTexts([say.whatFitsNow(), explain(vessel, outlook)]);
  const quantity = rounded(order.received + load);
  const event = { type: 'amend', quantity, fillsTo: fillsTo(vessel, order, outlook.fullest, load), why } as const;
  return applyToOrder(context, order, event, SYSTEM);
}

export const resize = (context: Context, vessel: Vessel, order: Order, outlook: Outlook, load: number): Order =>
  chase(context, resizeQuietly(context, vessel, order, outlook, load), SYSTEM);

/** Whether the room says nothing about this order, because the fuel that fills it may be the order's own. */
function fillsOwnRoom(context: Context, order: Order): boolean {
  const { orders, deliveries } = context;
  const refused = order.kind === 'replacement' ? orders.byNumber(order.replaces ?? '') : undefined;
  const isTipped =
    refused && deliveries.ofOrder(refused.id).some(({ state, sensor }) => state === 'rejected' && sensor);
  return isTipped || whatCame(...deliveries.ofOrder(order.id)).claimed > 0;
}

/** Amends or withdraws an order that no longer fits, or was never needed. Returns it if it is still open. */
export function followRoom(context: Context, vessel: Vessel, order: Order, outlook: Outlook): Order | undefined {
  const change = refit(
    vessel,
    order,
    outlook,
    context.deliveries.ofVessel(vessel.id, order.createdAt - 1).some(isWitnessed),
  );
  if (change.action === 'keep' || fillsOwnRoom(context, order)) return order;
  if (change.action === 'resize') return resize(context, vessel, order, outlook, change.load);
  const reason = say.noLongerNeeded({ level: outlook.level ?? 0, unit: unitLabel(vessel.unit) });
  giveUpRest(context, order, { cause: 'unneeded', reason }, groundsOf(context, vessel.id));
  return undefined;
}

function sendUnapproved(context: Context, order: Order): Order {
  const text = say.sentUnapproved({ number: order.number });
  context.alerts.set('sent-unapproved', { vessel: order.vessel, order: order.id }, text);
  addToTimeline(context, order, SYSTEM, { type: 'sent-unapproved', text });
  return changeOrder(context, order, { type: 'approve' }, SYSTEM);
}

/** A hold is judged again as the budget, the prices and the settings change. */
export function judgeHold(
  context: Context,
  vessel: Vessel,
  contract: Contract,
  order: Order,
  overBudget: BudgetCheck,
  wouldRunDry: boolean,
): Order {
  const firm = firmHoldFor(context, vessel, contract, order, overBudget);
  const reason = firm ?? holdByMode(vessel, order);
  if (reason === null) return changeOrder(context, order, { type: 'release' }, SYSTEM);
  if (!firm && wouldRunDry && vessel.mode === 'approve' && vessel.sendBeforeDry) return sendUnapproved(context, order);
  if (JSON.stringify(reason) === JSON.stringify(order.heldBecause)) return order;
  return applyToOrder(context, order, { type: 'hold', reason }, SYSTEM);
}

/** Releases a held order, for no more than fits at this moment. `stock` is absent where the vessel is no longer known. */
export function approve(
  context: Context,
  given: Order,
  stock: { vessel: Vessel; outlook: Outlook } | undefined,
  actor: string,
): Order {
  requireState(given, 'awaiting-approval');
  let order = given;
  if (stock && stock.outlook.level !== null) {
    const { vessel } = stock;
    // A fill that only one reading has shown so far may be real.
    const fullest = Math.max(stock.outlook.fullest, stock.outlook.measured?.unconfirmed?.level ?? 0);
    const outlook = { ...stock.outlook, fullest };
    const load = loadFor(vessel, order.terms, fullest);
    const isTooLarge = refit(vessel, order, outlook, true).action !== 'keep' && load < outstandingOf(order);
    if (isTooLarge && load <= 0) throw conflict(doesNotFit({ room: 0, unit: unitLabel(order.unit) }));
    if (isTooLarge) order = resizeQuietly(context, vessel, order, outlook, load);
  }
  return changeOrder(context, order, { type: 'approve' }, actor);
}
