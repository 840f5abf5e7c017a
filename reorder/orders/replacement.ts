import { moistureRejection } from '../../contract/acceptance.ts';
import type { Delivery } from '../../core/model/deliveries.ts';
import { isOpen, type Order, outstandingOf } from '../../core/model/orders.ts';
import type { Text } from '../../core/template.ts';
import { joinTexts, untranslated } from '../../core/text.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import * as alert from './alert-phrases.ts';
import { withdraw } from './closing.ts';
import { placeOrder } from './create.ts';
import type { Draft } from './draft.ts';
import * as say from './phrases.ts';
import { applyToOrder } from './record.ts';
import { chase } from './reminders.ts';

// The order that follows a load which was sent back. Callers hold the transaction.

/** Which rule the load failed, or else what the site said. Null for a load that stayed. */
export function whySentBack({ state, terms, note, remark }: Delivery): Text | null {
  if (state !== 'rejected') return null;
  return moistureRejection(terms.contract, note?.moisture ?? []) ?? untranslated(remark ?? '');
}

function orderAnew(context: Context, rejected: Order): Order | undefined {
  const { vessel, place, terms, unit, supplier, number, automatic, fillsTo, deliveredAt } = rejected;
  if (vessel !== null && context.orders.openFor(vessel)) return undefined;
  const same = { vessel, place, terms, unit, supplier, automatic, fillsTo };
  const quantity = outstandingOf(rejected);
  const why = say.replacing({ number });
  // The driver is there when a load is refused, so the replacement's time runs from then.
  const draft: Draft = { ...same, quantity, kind: 'replacement', replaces: number, notifiedAt: deliveredAt, why };
  return placeOrder(context, draft, SYSTEM);
}

/** Its time and quantity follow a corrected note, unless something else has set them since. */
function follow(context: Context, before: Order, rejected: Order): Order | undefined {
  let replacement = context.orders.successorOf(rejected);
  if (replacement?.kind !== 'replacement') return undefined;
  const time = rejected.deliveredAt;
  if (time !== null && time !== before.deliveredAt && replacement.notifiedAt === before.deliveredAt)
    replacement = applyToOrder(context, replacement, { type: 'restart', time }, SYSTEM);
  const quantity = outstandingOf(rejected);
  if (isOpen(replacement) && quantity !== replacement.quantity && replacement.quantity === outstandingOf(before)) {
    const { fillsTo } = replacement;
    replacement = applyToOrder(
      context,
      replacement,
      { type: 'amend', quantity, fillsTo, why: say.sizedAgain() },
      SYSTEM,
    );
  }
  return chase(context, replacement, SYSTEM);
}

/** Keeps a replacement in step with the refusal, and tells the staff of a new one. */
export function replace(context: Context, before: Order, rejected: Order, load: Delivery): void {
  const { alerts } = context;
  const isNew = before.state !== 'rejected';
  const replacement = isNew ? orderAnew(context, rejected) : follow(context, before, rejected);
  const isAcknowledged = !isNew && !alerts.openOfOrder(rejected.id).some(({ kind }) => kind === 'load-sent-back');
  if (isAcknowledged) return;
  const sentences = [alert.sentBack({ number: rejected.number, why: whySentBack(load) ?? '' })];
  if (replacement?.deadline) {
    const { number, deadline, terms } = replacement;
    sentences.push(alert.replacementDue({ number, due: deadline.due, zone: terms.timezone }));
  }
  alerts.set('load-sent-back', { vessel: rejected.vessel, order: rejected.id }, joinTexts(sentences));
}

export function withdrawReplacement(context: Context, order: Order, actor: string): void {
  context.alerts.set('load-sent-back', { order: order.id }, null);
  const replacement = context.orders.successorOf(order);
  if (replacement && isOpen(replacement))
    withdraw(context, replacement, { cause: 'unneeded', reason: say.notRejectedAfterAll() }, actor);
}
