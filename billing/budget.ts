import type { Span } from '../contract/periods.ts';
import { contractYear } from '../contract/statement.ts';
import type { Instant } from '../core/clock.ts';
import type { Contract } from '../core/config/contract.ts';
import { lastDayOf } from '../core/config/contract-on.ts';
import { contractName } from '../core/config/model.ts';
import type { BudgetUse, Totals } from '../core/model/billing.ts';
import type { Delivery } from '../core/model/deliveries.ts';
import { isWitnessed, whatCame } from '../core/model/loads.ts';
import { Decimal, sumAmounts, toAmount } from '../core/model/money.ts';
import { outstandingOf } from '../core/model/orders.ts';
import { inSlices } from '../core/slices.ts';
import type { Text } from '../core/text.ts';
import { type Day, dayOf, startOfDay } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import * as say from './phrases.ts';
import { Biller, type Item, isBillable } from './statements/lines.ts';
import { historyOf } from './terms/history.ts';

/** The quantity that a contract's vessels are expected to use from today through a day; null if unknown. */
export type ExpectedUse = (contract: Contract, until: Day) => number | null;

/** A cost, with and without VAT. */
type Cost = Pick<Totals, 'net' | 'total'>;

const FEWEST_DAYS_TO_PROJECT = 14;

/** What a quantity would cost at an instant. Chips are taken at the table's middle moisture. */
export function estimate({ config }: Context, biller: Biller, quantity: number, time: Instant): Cost | null {
  const contract = biller.history.at(time);
  const { price } = contract;
  const moisture = price?.kind === 'energy' ? [price.table[Math.floor(price.table.length / 2)]?.moisture ?? 0] : [];
  return price ? biller.book.quote(contract, price, dayOf(time, config.timezone), { quantity, moisture }) : null;
}

/** The cost of so much of a load, at its own price where it has a note to go by. */
function costOf(context: Context, biller: Biller, load: Delivery, quantity: number): Cost | null {
  const priced = load.note && biller.priceDelivery({ ...load, note: { ...load.note, quantity } });
  return priced ?? estimate(context, biller, quantity, load.time);
}

/**
 * What is still to come of the approved orders, at today's price, and what only the supplier says came for those that
 * have closed. Null for one that has no price yet.
 */
function promised(context: Context, biller: Biller, loads: readonly Delivery[]): (Cost | null)[] {
  const open = context.orders.approvedOpenOf(biller.history.contract.id);
  const claims = loads.filter((load) => whatCame(load).claimed > 0 && !open.some(({ id }) => id === load.order));
  return [
    ...open.map((order) => estimate(context, biller, outstandingOf(order), context.clock.now())),
    ...claims.map((load) => costOf(context, biller, load, whatCame(load).claimed)),
  ];
}

/** A fleet's sales added up, with the times of the first and the last. */
type Sales = Cost & { first: Instant; last: Instant };

/** The contract year that holds `day`, up to the end of that day. */
function yearUpTo({ config }: Context, contract: Contract, day: Day): Span {
  const zone = config.timezone;
  return { from: startOfDay(contractYear(contract, day).from, zone), to: startOfDay(day + 1, zone) };
}

/** Null for a contract that is no fleet, or has no sale in the year up to that day. */
async function salesUpTo(
  context: Context,
  { history }: Biller,
  items: readonly Item[],
  day: Day,
): Promise<Sales | null> {
  if (history.contract.kind !== 'fleet') return null;
  const { from, to } = yearUpTo(context, history.contract, day);
  let net = new Decimal(0);
  let total = new Decimal(0);
  let first = to;
  let last = from;
  await inSlices(items, (item) => {
    if (!isBillable(item)) return;
    const { line } = item;
    if (line.kind !== 'supply' || line.time < from || line.time >= to) return;
    net = net.plus(line.net);
    total = total.plus(line.total);
    first = Math.min(first, line.time);
    last = Math.max(last, line.time);
  });
  return first <= last ? { net: toAmount(net), total: toAmount(total), first, last } : null;
}

/** Station lists come by the month, so a fleet's rate is taken over the days that they cover. */
function projectSales(used: Decimal, sales: Sales, until: Day, zone: string): Decimal | null {
  const first = dayOf(sales.first, zone);
  const last = dayOf(sales.last, zone);
  if (last - first < FEWEST_DAYS_TO_PROJECT) return null;
  return used.times(Math.max(until, last) - first + 1).div(last - first + 1);
}

/** The budget as it stood at the end of a day. Fuel that has come counts, paperwork or not. */
function budgetFrom(
  context: Context,
  biller: Biller,
  sales: Sales | null,
  day: Day,
  expectedUse?: ExpectedUse,
): BudgetUse | null {
  const { config, clock, deliveries } = context;
  const zone = config.timezone;
  const end = startOfDay(day + 1, zone);
  const contract = biller.history.at(end - 1);
  if (!contract.budget) return null;
  const { from, until } = contractYear(contract, day);
  const start = startOfDay(from, zone);
  const side = contract.budget.vatIncluded ? 'total' : 'net';
  const amountOf = (costs: readonly (Cost | null)[]): Decimal => sumAmounts(costs.map((cost) => cost?.[side] ?? '0'));

  const delivered = deliveries.ofContract(contract.id, start, end);
  const loads = delivered.filter(isWitnessed).map((load) => costOf(context, biller, load, whatCame(load).certain));
  const open = dayOf(clock.now(), zone) > until ? [] : promised(context, biller, delivered);
  const used = amountOf([...loads, sales]);
  const committed = amountOf(open);

  const horizon = Math.min(until, contract.end ?? until);
  let projected: Decimal | null;
  if (day >= horizon || contract.kind === 'one-off') projected = used.plus(committed);
  else if (contract.kind === 'fleet') projected = sales && projectSales(used, sales, horizon, zone);
  else {
    const quantity = expectedUse?.(contract, horizon) ?? null;
    const coming = quantity === null ? null : estimate(context, biller, quantity, clock.now());
    projected = coming && used.plus(Decimal.max(committed, coming[side]));
  }
  return {
    from,
    until,
    ceiling: toAmount(new Decimal(contract.budget.amount)),
    vatIncluded: contract.budget.vatIncluded,
    used: toAmount(used),
    committed: toAmount(committed),
    projected: projected && toAmount(projected),
    incomplete: loads.includes(null) || open.includes(null),
  };
}

export async function budgetOf(
  context: Context,
  contract: Contract,
  day: Day,
  expectedUse?: ExpectedUse,
): Promise<BudgetUse | null> {
  const biller = new Biller(context, historyOf(context, contract));
  const year = yearUpTo(context, contract, day);
  const hasSales = contract.kind === 'fleet' && biller.history.at(year.to - 1).budget;
  const items = hasSales ? await biller.items(year) : [];
  return budgetFrom(context, biller, await salesUpTo(context, biller, items, day), day, expectedUse);
}

/** What had been used by the end of a past day, beside the projection as it stands today. */
export async function budgetAsOf(
  context: Context,
  biller: Biller,
  items: readonly Item[],
  day: Day,
  expectedUse?: ExpectedUse,
): Promise<BudgetUse | null> {
  const today = dayOf(context.clock.now(), context.config.timezone);
  const latest = Math.max(day, Math.min(today, contractYear(biller.history.contract, day).until));
  const present = budgetFrom(context, biller, await salesUpTo(context, biller, items, latest), latest, expectedUse);
  if (day === latest) return present;
  const then = budgetFrom(context, biller, await salesUpTo(context, biller, items, day), day);
  return then && { ...then, committed: '0.00', projected: present?.projected ?? null };
}

/** With no price known an order cannot be measured against the budget, and goes ahead: a cold school is worse. */
export function overBudget(context: Context, contract: Contract, quantity: number): Text | null {
  const now = context.clock.now();
  const biller = new Biller(context, historyOf(context, contract));
  const estimated = biller.history.at(now).budget && estimate(context, biller, quantity, now);
  const budget = estimated && budgetFrom(context, biller, null, dayOf(now, context.config.timezone));
  if (!estimated || !budget) return null;
  const cost = new Decimal(budget.vatIncluded ? estimated.total : estimated.net);
  const left = new Decimal(budget.ceiling).minus(budget.used).minus(budget.committed);
  return cost.gt(left) ? say.overBudget({ cost, ceiling: budget.ceiling, left: Decimal.max(0, left) }) : null;
}

/** Says so if the year's budget may run out. A load is paid for before it is burnt, so there must be room for one more. */
export async function budgetWarning(
  context: Context,
  contract: Contract,
  expectedUse: ExpectedUse,
): Promise<Text | null> {
  const today = dayOf(context.clock.now(), context.config.timezone);
  const budget =
    contract.kind === 'one-off' || today > (lastDayOf(contract) ?? today)
      ? null
      : await budgetOf(context, contract, today, expectedUse);
  if (!budget?.projected) return null;
  const { ceiling, used, projected } = budget;
  // Before anything is spent the projection rests on declared figures alone, and a fleet past its budget has its own alert.
  if (Number(used) === 0 || Number(used) > Number(ceiling)) return null;
  const { from, to } = yearUpTo(context, contract, today);
  const loads = context.deliveries.ofContract(contract.id, from, to).filter(isWitnessed).length;
  const oneLoad = loads > 0 ? new Decimal(used).div(loads) : 0;
  const mayPass = new Decimal(projected).plus(oneLoad).gt(ceiling);
  return mayPass ? say.budgetShort({ ...budget, projected, contract: contractName(contract) }) : null;
}
