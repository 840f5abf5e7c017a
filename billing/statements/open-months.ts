import { accountOf, type SupplierAccount } from '../../contract/accounts.ts';
import { type Billable, type Books, type Placement, placementsOf, settlementFrom } from '../../contract/statement.ts';
import { buyerOf } from '../../core/config/buyer.ts';
import type { Contract } from '../../core/config/contract.ts';
import { contractName } from '../../core/config/model.ts';
import type { Statement, StatementLine } from '../../core/model/billing.ts';
import type { Company } from '../../core/model/terms.ts';
import { inSlices } from '../../core/slices.ts';
import { type Month, monthRange, shiftMonth } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { TermsHistory } from '../terms/history.ts';
import { type Item, isBillable } from './lines.ts';

/** What the months that are not closed will bill, as it is known today. */
export interface OpenMonths {
  lastClosed: Month | undefined;
  /** How the last closed month left each supplier. */
  closingAccounts: SupplierAccount[];
  /** In the order of the lines' times, within each month. */
  lines: Map<Month, StatementLine[]>;
  /** The differences that wait for a yearly settlement. */
  waiting: Placement[];
}

/** A closed month as it was stored. One from before suppliers had their own accounts is given its one account. */
export function closedStatement(context: Context, history: TermsHistory, month: Month): Statement | undefined {
  const stored = context.statements.ofMonth(history.contract.id, month);
  if (!stored || 'suppliers' in (stored as object)) return stored;
  const companies = history.periods.map(({ terms }) => terms.supplier);
  const supplier: Company = companies.find(({ name }) => name === stored.supplier) ?? {
    ...history.supplierAt(monthRange(month, stored.timezone).from),
    name: stored.supplier,
  };
  const { net, vat, total, deductions, payable } = stored;
  const account = accountOf({ net, vat, total, deductions, payable }, '0.00');
  return {
    ...stored,
    ...account,
    ...headingOf(context, history.contract),
    contractName: stored.contractName,
    suppliers: [{ ...supplier, ...account }],
    lines: stored.lines.map((line) => ({ ...line, supplier })),
    warnings: [],
  };
}

/** What names a contract at the head of its documents. */
export function headingOf(
  { config }: Context,
  contract: Contract,
): Pick<Statement, 'contractName' | 'fileNumber' | 'buyer'> {
  const buyer = buyerOf(config, contract);
  return {
    contractName: contractName(contract),
    fileNumber: contract.fileNumber ?? null,
    buyer: buyer ? { name: buyer.name, taxId: buyer.taxId, address: buyer.address } : null,
  };
}

function booksOf(history: TermsHistory, lastClosed: Month | undefined, zone: string): Books {
  const settlements = new Map<Month, Month>();
  return {
    zone,
    firstOpen: lastClosed && shiftMonth(lastClosed, 1),
    settlesYearly({ time }) {
      const { price, fuels } = history.at(time);
      const rules = [price, ...Object.values(fuels).map((fuel) => fuel.price)];
      return rules.some((rule) => rule?.kind === 'reference' && rule.settle === 'yearly');
    },
    settlementFrom(month) {
      const settlement = settlements.get(month) ?? settlementFrom(history.contract, month);
      settlements.set(month, settlement);
      return settlement;
    },
  };
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** Sets everything billable beside what the closed months stated. The time taken grows in step with the lines. */
export async function openMonthsOf(
  context: Context,
  history: TermsHistory,
  items: readonly Item[],
): Promise<OpenMonths> {
  const closedMonths = context.statements.closedMonths(history.contract.id);
  const open: OpenMonths = { lastClosed: closedMonths.at(-1), closingAccounts: [], lines: new Map(), waiting: [] };
  const stated = new Map<string, StatementLine[]>();
  await inSlices(closedMonths, (month) => {
    const statement = closedStatement(context, history, month);
    for (const line of statement?.lines ?? []) append(stated, line.key, line);
    open.closingAccounts = statement?.suppliers ?? [];
  });

  const books = booksOf(history, open.lastClosed, context.config.timezone);
  const place = (key: string, now: Billable | undefined): void => {
    for (const placement of placementsOf(now, stated.get(key) ?? [], books)) {
      append(open.lines, placement.month, placement.line);
      if (placement.waitsSince) open.waiting.push(placement);
    }
    stated.delete(key);
  };
  await inSlices(items, (item) => isBillable(item) && place(item.line.key, item));
  // What is left was billed once, and no longer stands.
  await inSlices([...stated.keys()], (key) => place(key, undefined));
  await inSlices(open.lines.values(), (lines) => lines.sort((a, b) => a.time - b.time));
  return open;
}
