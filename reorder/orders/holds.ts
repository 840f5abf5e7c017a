import type { Contract } from '../../core/config/contract.ts';
import type { Vessel } from '../../core/config/model.ts';
import type { Order } from '../../core/model/orders.ts';
import type { Text } from '../../core/template.ts';
import { restoreHoldOn } from '../../store/backup/restore-holds.ts';
import type { Context } from '../../store/context.ts';
import type { BudgetCheck } from './create.ts';
import * as say from './phrases.ts';

/** Why an order must wait for a person, if it must. `wouldRunDry` says that the vessel cannot wait any longer. */
export function holdFor(
  context: Context,
  vessel: Vessel,
  contract: Contract,
  { quantity, automatic }: Pick<Order, 'quantity' | 'automatic'>,
  overBudget: BudgetCheck,
  wouldRunDry = false,
): Text | null {
  const goesAnyway = wouldRunDry && vessel.mode === 'approve' && vessel.sendBeforeDry;
  const byMode = automatic && vessel.mode !== 'automatic' && !goesAnyway ? say.approveFirst() : null;
  return restoreHoldOn(context, vessel.id) ?? overBudget(contract, quantity) ?? byMode;
}
