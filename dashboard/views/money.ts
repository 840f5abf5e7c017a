import { historyOf } from '../../billing/terms/history.ts';
import type { Contract } from '../../core/config/contract.ts';
import { contractName } from '../../core/config/model.ts';
import {
  type BudgetUse,
  type FleetImport,
  type Refuelling,
  type Statement,
  saleOf,
  type Vehicle,
  type Withdrawal,
} from '../../core/model/billing.ts';
import { type Day, isoDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { dated } from '../wire.ts';

export const dateOf = (day: Day | null | undefined): string | null =>
  day === null || day === undefined ? null : isoDay(day);

export const budgetView = (budget: BudgetUse | null) =>
  budget && { ...budget, from: isoDay(budget.from), until: isoDay(budget.until) };

export function contractView(context: Context, configured: Contract) {
  const history = historyOf(context, configured);
  const contract = history.at(context.clock.now());
  return {
    id: contract.id,
    name: contractName(contract),
    kind: contract.kind,
    supplier: history.supplierAt(context.clock.now()).name,
    product: contract.product ?? null,
    start: dateOf(contract.start),
    end: dateOf(contract.end),
    fuels: Object.keys(contract.fuels),
    faults: contract.faults,
    chargesDelay: contract.delay.length > 0,
    hasTender: contract.tender !== undefined,
  };
}

export function statementView({ id: _, pendingOf: __, ...statement }: Statement) {
  return {
    ...statement,
    closed: statement.closed && { ...statement.closed, at: dated(statement.closed.at) },
    lines: statement.lines.map((line) => ({ ...line, time: dated(line.time) })),
    budget: budgetView(statement.budget),
  };
}

export const vehicleView = ({ plateKey: _, formerCards: __, removedOn: ___, ...vehicle }: Vehicle) => ({
  ...vehicle,
  from: dateOf(vehicle.from),
  until: dateOf(vehicle.until),
});

const withdrawalView = (withdrawal: Withdrawal | null) => withdrawal && { ...withdrawal, at: dated(withdrawal.at) };

/** A sale keeps its id when it is corrected. */
export function refuellingView(refuelling: Refuelling) {
  const { key: _, corrects: __, newestReference: ___, correctedFrom = null, import: list = null, ...sale } = refuelling;
  return { ...sale, id: saleOf(refuelling), time: dated(sale.time), import: list, correctedFrom };
}

export const importView = (list: FleetImport) => ({
  ...list,
  at: dated(list.at),
  withdrawal: withdrawalView(list.withdrawal),
});

export type BudgetView = NonNullable<ReturnType<typeof budgetView>>;
export type ContractView = ReturnType<typeof contractView> & { budget: BudgetView | null };
export type StatementView = ReturnType<typeof statementView>;
export type VehicleView = ReturnType<typeof vehicleView>;
export type RefuellingView = ReturnType<typeof refuellingView>;
export type ImportView = ReturnType<typeof importView>;
