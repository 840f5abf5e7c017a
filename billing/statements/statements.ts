import { setImmediate as nextTurn } from 'node:timers/promises';
import { accountOf, accountsOf, groupsOf, type SupplierAccount, summaryOf, totalsOf } from '../../contract/accounts.ts';
import { groupBy } from '../../core/collections.ts';
import type { Contract } from '../../core/config/contract.ts';
import { conflict } from '../../core/errors.ts';
import type { Statement, StatementLine } from '../../core/model/billing.ts';
import { type Amount, Decimal, sumAmounts } from '../../core/model/money.ts';
import { isSameCompany } from '../../core/model/terms.ts';
import { clamp } from '../../core/numbers.ts';
import { inSlices } from '../../core/slices.ts';
import type { Text } from '../../core/text.ts';
import { dayOf, firstDayOf, type Month, monthOf, monthRange, shiftMonth } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { budgetAsOf, type ExpectedUse } from '../budget.ts';
import { isOutsideDates } from '../fleet/checks.ts';
import * as say from '../phrases.ts';
import { historyOf, type TermsHistory } from '../terms/history.ts';
import { inTurn } from '../turns.ts';
import { Biller, type Item, isBillable } from './lines.ts';
import { closedStatement, headingOf, type OpenMonths, openMonthsOf } from './open-months.ts';

/** Each supplier's account for an open month and for the month before it. A balance below zero runs through them all. */
async function accountsUpTo(
  history: TermsHistory,
  open: OpenMonths,
  month: Month,
  zone: string,
): Promise<{ accounts: SupplierAccount[]; before: SupplierAccount[] }> {
  const accountsFor = async (each: Month, before: SupplierAccount[]): Promise<SupplierAccount[]> => {
    // Adding up a long month takes a while, so sockets are served before and after.
    await nextTurn();
    const accounts = accountsOf(open.lines.get(each) ?? [], history.supplierAt(monthRange(each, zone).to - 1), before);
    await nextTurn();
    return accounts;
  };
  // An empty month that was passed over when a later one was closed.
  if (month <= (open.lastClosed ?? '')) return { accounts: await accountsFor(month, []), before: [] };
  const earlier = [...open.lines.keys()].filter((each) => each < month).sort();
  let before = open.closingAccounts;
  for (const each of earlier) before = await accountsFor(each, before);
  return { accounts: await accountsFor(month, before), before };
}

async function pendingIn(
  month: Month,
  items: readonly Item[],
  open: OpenMonths,
  zone: string,
): Promise<Pick<Statement, 'pending' | 'pendingOf'>> {
  const { from, to } = monthRange(month, zone);
  const [pending, pendingOf]: [Text[], (string | null)[]] = [[], []];
  await inSlices(items, (item) => {
    if (isBillable(item) || item.time < from || item.time >= to) return;
    pending.push(item.pending());
    pendingOf.push(item.supplier);
  });
  const waiting = open.waiting.filter(
    (placement) => (placement.waitsSince ?? month) <= month && month < placement.month,
  );
  for (const [supplier, own] of groupBy(waiting, ({ line }) => line.supplier.id)) {
    pending.push(say.awaitingSettlement({ amount: sumAmounts(own.map(({ line }) => line.total)) }));
    pendingOf.push(supplier);
  }
  return { pending, pendingOf };
}

function datesWarning(history: TermsHistory, lines: readonly StatementLine[], zone: string): Text[] {
  // A load ordered in time may rightly come after the last day.
  const outside = lines.filter(
    ({ kind, order, time }) => kind === 'supply' && !order && isOutsideDates(history.at(time), dayOf(time, zone)),
  );
  const amount = sumAmounts(outside.map(({ total }) => total));
  return outside.length > 0 ? [say.outsideDates({ count: outside.length, amount })] : [];
}

/** What closing the month would leave to be put right in a later one. */
function unsettledWarnings(context: Context, contract: string, month: Month, lines: readonly StatementLine[]): Text[] {
  const provisional = lines.filter((line) => line.provisional);
  const undecided = context.penalties
    .ofContract(contract)
    .filter(({ state, time }) => state === 'proposed' && monthOf(time, context.config.timezone) <= month);
  const amount = sumAmounts(undecided.map((penalty) => penalty.amount));
  return [
    ...(provisional.length > 0 ? [say.provisionalPrices({ count: provisional.length })] : []),
    ...(undecided.length > 0 ? [say.undecidedPenalties({ count: undecided.length, amount })] : []),
  ];
}

async function openStatement(
  context: Context,
  history: TermsHistory,
  month: Month,
  expectedUse?: ExpectedUse,
): Promise<{ statement: Statement; open: OpenMonths }> {
  const zone = context.config.timezone;
  const biller = new Biller(context, history);
  const items = await biller.items();
  const open = await openMonthsOf(context, history, items);
  const pending = await pendingIn(month, items, open, zone);
  const lines = open.lines.get(month) ?? [];
  const { accounts, before } = await accountsUpTo(history, open, month, zone);
  const leftOwing = before
    .filter((former) => former.carriedForward !== '0.00' && !accounts.some((each) => isSameCompany(each, former)))
    .map(({ name, carriedForward }) => say.owedByFormerSupplier({ supplier: name, amount: carriedForward }));
  const asOf = clamp(dayOf(context.clock.now(), zone), firstDayOf(month), firstDayOf(shiftMonth(month, 1)) - 1);
  const budget = await budgetAsOf(context, biller, items, asOf, expectedUse);
  await nextTurn();
  const groups = groupsOf(lines);
  const warnings = [
    ...datesWarning(history, lines, zone),
    ...leftOwing,
    ...unsettledWarnings(context, history.contract.id, month, lines),
  ];
  await nextTurn();
  const statement: Statement = {
    id: 0,
    contract: history.contract.id,
    ...headingOf(context, history.contract),
    timezone: zone,
    month,
    closed: null,
    ...summaryOf(accounts),
    lines,
    groups,
    ...pending,
    warnings,
    budget,
  };
  return { statement, open };
}

/** A closed month is returned as it was stored. An open one is worked out afresh. */
export async function statementFor(
  context: Context,
  contract: Contract,
  month: Month,
  expectedUse?: ExpectedUse,
): Promise<Statement> {
  const history = historyOf(context, contract);
  return (
    closedStatement(context, history, month) ?? (await openStatement(context, history, month, expectedUse)).statement
  );
}

/** One site's, or one department's, part of a statement. Balances belong to the whole, so a part carries none. */
export function partOf(statement: Statement, group: string | undefined): Statement {
  if (group === undefined) return statement;
  const lines = statement.lines.filter((line) => line.group === group);
  const accounts = statement.suppliers.map((company): SupplierAccount => {
    const totals = totalsOf(lines.filter(({ supplier }) => isSameCompany(supplier, company)));
    return { ...company, ...accountOf(totals, '0.00'), carriedForward: '0.00', toPay: totals.payable };
  });
  const part = lines[0]?.groupName ?? group;
  return { ...statement, ...summaryOf(accounts), part, lines, groups: groupsOf(lines), pending: [], warnings: [] };
}

/** One supplier's part, with nothing of the buyer's own notes. Undefined if it has nothing in that month. */
export function supplierPartOf(statement: Statement, supplier: string): Statement | undefined {
  const accounts = statement.suppliers.filter(({ id }) => id === supplier);
  const pending = statement.pending.filter((_, index) => statement.pendingOf?.[index] === supplier);
  if (accounts.length + pending.length === 0) return undefined;
  const lines = statement.lines.filter((line) => line.supplier.id === supplier);
  const own = { ...summaryOf(accounts), lines, groups: groupsOf(lines) };
  return { ...statement, ...own, pending, warnings: [], budget: null };
}

/**
 * Months close in order, so that a correction always has one next month to go to. `payable` is the figure that the
 * manager saw, if given, so that a month that changed meanwhile is not closed unseen.
 */
export function closeMonth(
  context: Context,
  contract: Contract,
  { month, payable }: { month: Month; payable?: Amount | undefined },
  actor: string,
  expectedUse?: ExpectedUse,
): Promise<Statement> {
  const { config, clock, statements, ledger, db } = context;
  const lastClosed = (): Month | undefined => statements.closedMonths(contract.id).at(-1);
  return inTurn(context, async () => {
    if (month >= monthOf(clock.now(), config.timezone)) throw conflict(say.monthNotOver({ month }));
    if (month <= (lastClosed() ?? '')) throw conflict(say.monthClosed({ month }));
    const { statement, open } = await openStatement(context, historyOf(context, contract), month, expectedUse);
    const [skipped] = [...open.lines.keys()].filter((each) => each < month).sort();
    if (skipped) throw conflict(say.closeEarlierFirst({ month: skipped }));
    if (payable !== undefined && !new Decimal(payable).eq(statement.payable))
      throw conflict(say.payableChanged({ amount: statement.payable }));
    return db.transaction(() => {
      // A command may have closed a month from another process while this one was added up.
      if (lastClosed() !== open.lastClosed) throw conflict(say.monthClosed({ month: lastClosed() ?? month }));
      const { id: _, ...fields } = statement;
      ledger.record(actor, `contract:${contract.id}`, 'month-closed', say.closed({ month, amount: statement.toPay }));
      return statements.add({ ...fields, closed: { at: clock.now(), by: actor } });
    });
  });
}
