import { contractYear } from '../contract/statement.ts';
import type { Contract } from '../core/config/contract.ts';
import type { BudgetUse } from '../core/model/billing.ts';
import { Decimal, sum, toAmount } from '../core/model/money.ts';
import { isReceived } from '../core/model/orders.ts';
import { total } from '../core/numbers.ts';
import type { Text } from '../core/text.ts';
import { type Day, dayOf, startOfDay } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import { itemsOf, linesAmong, priceDelivery } from './lines.ts';
import * as say from './phrases.ts';
import { priceOn } from './price-book.ts';

/** The quantity that a contract's vessels are expected to use from today through a day; null if unknown. */
export type ExpectedUse = (contract: Contract, until: Day) => number | null;

const FEWEST_DAYS_TO_PROJECT = 14;

/** What a quantity would cost on a day, on the budget's side of VAT. Chips are taken at the table's middle moisture. */
function estimate(context: Context, contract: Contract, quantity: number, day: Day): Decimal | null {
  const { price, budget } = contract;
  const moisture = price?.kind === 'energy' ? [price.table[Math.floor(price.table.length / 2)]?.moisture ?? 0] : [];
  const priced = price && priceOn(context, contract, price, day, { quantity, moisture });
  return priced ? new Decimal(budget?.vatIncluded ? priced.total : priced.net) : null;
}

/** The contract year that holds `day`, up to the end of that day. Fuel that has come counts, paperwork or not. */
export function budgetUse(context: Context, contract: Contract, day: Day, expectedUse?: ExpectedUse): BudgetUse | null {
  const { config, clock, deliveries, orders } = context;
  if (!contract.budget) return null;
  const { from, until } = contractYear(contract, day);
  const [start, end] = [startOfDay(from, config.timezone), startOfDay(day + 1, config.timezone)];
  const side = contract.budget.vatIncluded ? 'total' : 'net';
  const received = deliveries.ofContract(contract.id, start, end).filter(isReceived);
  const spent = [
    ...received.map(
      (delivery) =>
        priceDelivery(context, delivery)?.[side] ??
        estimate(context, contract, delivery.sensor?.quantity ?? 0, dayOf(delivery.time, config.timezone)),
    ),
    ...(contract.kind === 'fleet'
      ? linesAmong(itemsOf(context, contract, start, end)).flatMap((line) =>
          line.kind === 'supply' ? [line[side]] : [],
        )
      : []),
  ];
  const today = dayOf(clock.now(), config.timezone);
  const open =
    today > until
      ? []
      : orders.where("contract = ? AND closedAt IS NULL AND state != 'awaiting-approval'", contract.id);
  const promised = open.map((order) => {
    const come = total(
      received
        .filter((delivery) => delivery.order === order.id)
        .map(({ note, sensor }) => note?.quantity ?? sensor?.quantity ?? 0),
    );
    return estimate(context, contract, Math.max(0, order.quantity - come), today);
  });
  const used = sum(spent.filter((amount) => amount !== null));
  const committed = sum(promised.filter((amount) => amount !== null));

  let projected: Decimal | null = null;
  if (day >= until || contract.kind === 'one-off') projected = used.plus(committed);
  else if (contract.kind === 'supply') {
    const quantity = expectedUse?.(contract, until) ?? null;
    const coming = quantity === null ? null : estimate(context, contract, quantity, today);
    projected = coming && used.plus(Decimal.max(committed, coming));
  } else {
    // Station lists come by the month, so the rate is taken over the days that they cover.
    const times = context.db.get<{ first: number | null; last: number }>(
      'SELECT min(time) AS first, max(time) AS last FROM refuellings WHERE contract = ? AND time >= ? AND time < ?',
      contract.id,
      start,
      end,
    );
    const [first, last] = [dayOf(times?.first ?? 0, config.timezone), dayOf(times?.last ?? 0, config.timezone)];
    if (last - first >= FEWEST_DAYS_TO_PROJECT) projected = used.times(until - first + 1).div(last - first + 1);
  }
  return {
    from,
    until,
    ceiling: toAmount(new Decimal(contract.budget.amount)),
    vatIncluded: contract.budget.vatIncluded,
    used: toAmount(used),
    committed: toAmount(committed),
    projected: projected && toAmount(projected),
    incomplete: spent.includes(null) || promised.includes(null),
  };
}

/** What had been used by the end of a past day, beside the projection as it stands today. */
export function budgetAsOf(
  context: Context,
  contract: Contract,
  day: Day,
  expectedUse?: ExpectedUse,
): BudgetUse | null {
  const latest = Math.min(dayOf(context.clock.now(), context.config.timezone), contractYear(contract, day).until);
  const present = budgetUse(context, contract, Math.max(day, latest), expectedUse);
  const then = day < latest ? budgetUse(context, contract, day) : null;
  return present && then ? { ...then, committed: '0.00', projected: present.projected } : present;
}

/** With no price known an order cannot be measured against the budget, and goes ahead: a cold school is worse. */
export function overBudget(context: Context, contract: Contract, quantity: number): Text | null {
  const today = dayOf(context.clock.now(), context.config.timezone);
  const cost = contract.budget && estimate(context, contract, quantity, today);
  const budget = cost && budgetUse(context, contract, today);
  if (!cost || !budget) return null;
  const left = new Decimal(budget.ceiling).minus(budget.used).minus(budget.committed);
  return cost.gt(left) ? say.overBudget({ cost, ceiling: budget.ceiling, left: Decimal.max(0, left) }) : null;
}
