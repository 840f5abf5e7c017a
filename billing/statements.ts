import { groupsOf, linesFor, totalsOf } from '../contract/statement.ts';
import type { Contract } from '../core/config/contract.ts';
import { contractName } from '../core/config/model.ts';
import { conflict } from '../core/errors.ts';
import type { Statement } from '../core/model/billing.ts';
import { sum } from '../core/model/money.ts';
import { dayOf, firstDayOf, type Month, monthOf, shiftMonth } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import { budgetAsOf, type ExpectedUse } from './budget.ts';
import { itemsOf, linesAmong } from './lines.ts';
import * as say from './phrases.ts';

const closedOf = ({ statements }: Context, contract: string): Statement[] =>
  statements.where('contract = ? ORDER BY month', contract);

/** A closed month is returned as it was stored. An open one is worked out afresh. */
export function statementFor(context: Context, contract: Contract, month: Month, expectedUse?: ExpectedUse): Statement {
  const { config, clock } = context;
  const zone = config.timezone;
  const closed = closedOf(context, contract.id);
  const stored = closed.find((statement) => statement.month === month);
  if (stored) return stored;

  const items = itemsOf(context, contract);
  const yearly = [contract.price, ...Object.values(contract.fuels).map((fuel) => fuel.price)].some(
    (rule) => rule?.kind === 'reference' && rule.settle === 'yearly',
  );
  const { lines, deferred } = linesFor(contract, month, linesAmong(items), closed, zone, yearly);
  const pending = items.flatMap((item) =>
    'pending' in item && monthOf(item.time, zone) === month ? [item.pending] : [],
  );
  if (deferred.length > 0) pending.push(say.awaitingSettlement({ amount: sum(deferred.map((line) => line.total)) }));
  const asOf = Math.min(firstDayOf(shiftMonth(month, 1)) - 1, Math.max(firstDayOf(month), dayOf(clock.now(), zone)));
  return {
    id: 0,
    contract: contract.id,
    contractName: contractName(contract),
    supplier: config.suppliers.get(contract.supplier)?.name ?? contract.supplier,
    timezone: zone,
    month,
    closed: null,
    lines,
    groups: groupsOf(lines),
    ...totalsOf(lines),
    pending,
    budget: budgetAsOf(context, contract, asOf, expectedUse),
  };
}

/** One site's, or one department's, part of a statement. */
export function partOf(statement: Statement, group: string | undefined): Statement {
  if (group === undefined) return statement;
  const lines = statement.lines.filter((line) => line.group === group);
  return { ...statement, lines, groups: groupsOf(lines), ...totalsOf(lines), pending: [] };
}

/** Months close in order, so that a correction always has one next month to go to. */
export function closeMonth(
  context: Context,
  contract: Contract,
  month: Month,
  actor: string,
  expectedUse?: ExpectedUse,
): Statement {
  const { config, clock, statements, ledger, db } = context;
  return db.transaction(() => {
    const lastClosed = closedOf(context, contract.id).at(-1)?.month ?? '';
    if (month >= monthOf(clock.now(), config.timezone)) throw conflict(say.monthNotOver({ month }));
    if (month <= lastClosed) throw conflict(say.monthClosed({ month }));
    const months = linesAmong(itemsOf(context, contract)).map((line) => monthOf(line.time, config.timezone));
    const earlier = [...new Set([...(lastClosed ? [shiftMonth(lastClosed, 1)] : []), ...months])]
      .filter((each) => each > lastClosed && each < month)
      .sort();
    const skipped = earlier.find((each) => statementFor(context, contract, each).lines.length > 0);
    if (skipped) throw conflict(say.closeEarlierFirst({ month: skipped }));
    const { id: _, ...open } = statementFor(context, contract, month, expectedUse);
    const statement = statements.add({ ...open, closed: { at: clock.now(), by: actor } });
    ledger.record(actor, `contract:${contract.id}`, 'month-closed', say.closed({ month, amount: statement.payable }));
    return statement;
  });
}
