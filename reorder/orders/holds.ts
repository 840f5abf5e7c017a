import type { Contract } from '../../core/config/contract.ts';
import type { Vessel } from '../../core/config/model.ts';
import type { Order } from '../../core/model/orders.ts';
import type { Text } from '../../core/template.ts';
import { restoreHoldOn } from '../../store/backup/restore-holds.ts';
import type { Context } from '../../store/context.ts';
import type { BudgetCheck } from './create.ts';
import * as say from './phrases.ts';

type Request = Pick<Order, 'quantity' | 'automatic'>;

/** A hold that no need of the vessel lifts: a restored backup, or the budget. */
export const firmHoldFor = (
  context: Context,
  vessel: Vessel,
  contract: Contract,
  { quantity }: Request,
  overBudget: BudgetCheck,
): Text | null => restoreHoldOn(context, vessel.id) ?? overBudget(contract, quantity);

export const holdByMode = (vessel: Vessel, { automatic }: Request): Text | null =>
  automatic && vessel.mode !== 'automatic' ? say.approveFirst() : null;

/** Why an order must wait for a person, if it must. */
export const holdFor = (
  context: Context,
  vessel: Vessel,
  contract: Contract,
  request: Request,
  overBudget: BudgetCheck,
): Text | null => firmHoldFor(context, vessel, contract, request, overBudget) ?? holdByMode(vessel, request);
