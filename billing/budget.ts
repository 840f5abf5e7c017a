import { contractYear } from '../contract/statement.ts';
import type { Instant } from '../core/clock.ts';
import { groupBy } from '../core/collections.ts';
import type { Contract } from '../core/config/contract.ts';
import type { BudgetUse, Totals } from '../core/model/billing.ts';
import { Decimal, sumAmounts, toAmount } from '../core/model/money.ts';
import { type Delivery, isWitnessed, outstandingOf } from '../core/model/orders.ts';
import type { Text } from '../core/text.ts';
import { DAY, type Day, dayOf, startOfDay } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import { Biller, type Item, isBillable } from './lines.ts';
import * as say from './phrases.ts';
import { historyOf } from './terms/history.ts';

/** The quantity that a contract's vessels are expected to use from today through a day; null if unknown. */
export type ExpectedUse = (contract: Contract, until: Day) => number | null;

/** A cost, with and without VAT. */
type Cost = Pick<Totals, 'net' | 'total'>;

const FEWEST_DAYS_TO_PROJECT = 14;
/** A note this close to a rise in the same vessel may tell of the same truck. */
const SAME_TRUCK_WITHIN = DAY;

/** What a quantity would cost at an instant. Chips are taken at the table's middle moisture. */
function estimate({ config }: Context, biller: Biller, quantity: number, time: Instant): Cost | null {
  const contract = biller.history.at(time);
  const { price } = contract;
  const moisture = price?.kind === 'energy' ? [price.table[Math.floor(price.table.length / 2)]?.moisture ?? 0] : [];
  return price ? biller.book.quote(contract, price, dayOf(time, config.timezone), { quantity, moisture }) : null;
}

/** Leaves out each rise for which a note has come that is not joined to it yet, so that one load counts once. */
function eachLoadOnce(received: readonly Delivery[]): Delivery[] {
  const looseNotes = groupBy(
    received.filter(({ note, sensor }) => note && !sensor),
    ({ vessel }) => vessel,
  );
  return received.filter(({ note, sensor, vessel }) => {
    if (note || !sensor) return true;
    const notes = looseNotes.get(vessel) ?? [];
    const twin = notes.findIndex(
      ({ time }) => time >= sensor.start - SAME_TRUCK_WITHIN && time <= sensor.end + SAME_TRUCK_WITHIN,
    );
    if (twin >= 0) notes.splice(twin, 1);
    return twin < 0;
  });
}

/** What is still to come of the approved orders, at today's price. Null for one that has no price yet. */
function promised(context: Context, biller: Biller): (Cost | null)[] {
  const open = context.orders.approvedOpenOf(biller.history.contract.id);
  return open.map((order) => estimate(context, biller, outstandingOf(order), context.clock.now()));
}

/** Station lists come by the month, so a fleet's rate is taken over the days that they cover. */
function projectSales(used: Decimal, sales: readonly { time: Instant }[], until: Day, zone: string): Decimal | null {
  const first = dayOf(sales[0]?.time ?? 0, zone);
  const last = dayOf(sales.at(-1)?.time ?? 0, zone);
  if (last - first < FEWEST_DAYS_TO_PROJECT) return null;
  return used.times(Math.max(until, last) - first + 1).div(last - first + 1);
}

/**
 * The contract year that holds `day`, up to the end of that day. Fuel that has come counts, paperwork or not.
 * A fleet's sales are taken from `items`, oldest first.
 */
function budgetFrom(
  context: Context,
  biller: Biller,
  items: readonly Item[],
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

  const loads = eachLoadOnce(deliveries.ofContract(contract.id, start, end).filter(isWitnessed)).map(
    (load) =>
      biller.priceDelivery(load) ??
      estimate(context, biller, load.note?.quantity ?? load.sensor?.quantity ?? 0, load.time),
  );
  const sales = (contract.kind === 'fleet' ? items.filter(isBillable) : [])
    .map(({ line }) => line)
    .filter(({ kind, time }) => kind === 'supply' && time >= start && time < end);
  const open = dayOf(clock.now(), zone) > until ? [] : promised(context, biller);
  const used = amountOf([...loads, ...sales]);
  const committed = amountOf(open);

  const horizon = Math.min(until, contract.end ?? until);
  let projected: Decimal | null;
  if (day >= horizon || contract.kind === 'one-off') projected = used.plus(committed);
  else if (contract.kind === 'fleet') projected = projectSales(used, sales, horizon, zone);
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

/** The budget of a contract that buys by orders. A fleet's takes time to add up: see `budgetOf`. */
export function budgetUse(context: Context, contract: Contract, day: Day, expectedUse?: ExpectedUse): BudgetUse | null {
  return budgetFrom(context, new Biller(context, historyOf(context, contract)), [], day, expectedUse);
}

/** The budget of a contract of any kind. */
export async function budgetOf(
  context: Context,
  contract: Contract,
  day: Day,
  expectedUse?: ExpectedUse,
): Promise<BudgetUse | null> {
  const zone = context.config.timezone;
  const biller = new Biller(context, historyOf(context, contract));
  const year = { from: startOfDay(contractYear(contract, day).from, zone), to: startOfDay(day + 1, zone) };
  const hasSales = contract.kind === 'fleet' && biller.history.at(year.to - 1).budget;
  return budgetFrom(context, biller, hasSales ? await biller.items(year) : [], day, expectedUse);
}

/** What had been used by the end of a past day, beside the projection as it stands today. */
export function budgetAsOf(
  context: Context,
  biller: Biller,
  items: readonly Item[],
  day: Day,
  expectedUse?: ExpectedUse,
): BudgetUse | null {
  const today = dayOf(context.clock.now(), context.config.timezone);
  const latest = Math.min(today, contractYear(biller.history.contract, day).until);
  const present = budgetFrom(context, biller, items, Math.max(day, latest), expectedUse);
  if (day >= latest) return present;
  const then = budgetFrom(context, biller, items, day);
  return then && { ...then, committed: '0.00', projected: present?.projected ?? null };
}

/** With no price known an order cannot be measured against the budget, and goes ahead: a cold school is worse. */
export function overBudget(context: Context, contract: Contract, quantity: number): Text | null {
  const now = context.clock.now();
  const biller = new Biller(context, historyOf(context, contract));
  const estimated = biller.history.at(now).budget && estimate(context, biller, quantity, now);
  const budget = estimated && budgetFrom(context, biller, [], dayOf(now, context.config.timezone));
  if (!estimated || !budget) return null;
  const cost = new Decimal(budget.vatIncluded ? estimated.total : estimated.net);
  const left = new Decimal(budget.ceiling).minus(budget.used).minus(budget.committed);
  return cost.gt(left) ? say.overBudget({ cost, ceiling: budget.ceiling, left: Decimal.max(0, left) }) : null;
}
