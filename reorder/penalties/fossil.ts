import { timeExcused } from '../../contract/deadline.ts';
import type { Instant } from '../../core/clock.ts';
import { type FossilFuel, isLate, type Order } from '../../core/model/orders.ts';
import { convertStock } from '../../core/model/units.ts';
import { mean, rounded } from '../../core/numbers.ts';
import { DAY, dayOf, HOUR } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { EMPTY_SHARE } from '../stock/stock.ts';

/** The days before it ran out from which the rate of use is taken. */
const RATE_DAYS = 14;

export interface FossilCharge {
  fuel: FossilFuel;
  /** The deadline from which it counts. After a load was sent back, that is still the first order's. */
  since: Instant;
  /** The time spent empty, where the litres are estimated from it. */
  empty: number | null;
}

/** An order with the replacements of its refused loads, first to last. They all stand for one need. */
export function chainOf({ orders }: Context, order: Order): Order[] {
  const chain = [order];
  for (let first: Order | undefined = order; first?.kind === 'replacement'; ) {
    first = orders.byNumber(first.replaces ?? '');
    if (first) chain.unshift(first);
  }
  for (let last: Order | undefined = order; last?.state === 'rejected'; ) {
    last = orders.successorOf(last);
    if (last) chain.push(last);
  }
  return chain;
}

/** The fuel that the hours spent empty between two times would have taken, as litres of the backup fuel. */
function estimate(context: Context, order: Order, from: Instant, until: Instant): Omit<FossilCharge, 'since'> | null {
  const { config, levels, days } = context;
  const rule = order.terms.contract.delay.find((each) => each.kind === 'fossil-fuel');
  const vessel = config.vessels.get(order.vessel ?? '');
  if (!rule?.pricePerLitre || !vessel || until <= from) return null;
  const hours = levels.hours(vessel.id, from - RATE_DAYS * DAY, until);
  const isEmpty = (level: number): boolean => level <= vessel.unusable + EMPTY_SHARE * vessel.capacity;
  let empty = 0;
  for (const [index, [time, level]] of hours.entries()) {
    const [start, end] = [Math.max(from, time), Math.min(until, hours[index + 1]?.[0] ?? until)];
    if (isEmpty(level) && end > start) empty += end - start - timeExcused(order.excuses, start, end);
  }
  const lastStocked = hours.findLast(([, level], index) => !isEmpty(level) && index < hours.length - 1);
  const ranOut = dayOf(lastStocked?.[0] ?? from, vessel.timezone);
  const before = [...days.series(vessel.id, 'use', ranOut - RATE_DAYS, ranOut).values].filter(Number.isFinite);
  if (empty < HOUR || before.length === 0) return null;
  const kilowattHours = convertStock((mean(before) * empty) / DAY, vessel.unit, 'kWh', vessel);
  const litres = rounded(kilowattHours / Number(rule.kWhPerLitre), 0);
  return { fuel: { litres, pricePerLitre: rule.pricePerLitre }, empty };
}

/** The fossil fuel to charge on this order: what a person recorded on it, or failing any record, an estimate. */
export function fossilChargeOf(context: Context, order: Order): FossilCharge | null {
  if (!order.terms.contract.delay.some(({ kind }) => kind === 'fossil-fuel')) return null;
  const chain = chainOf(context, order);
  const since = chain[0]?.deadline?.due;
  const last = chain.at(-1) ?? order;
  if (since === undefined) return null;
  if (order.fossil) {
    const withoutGoodLoadUntil = last.deliveredAt ?? last.closedAt ?? context.clock.now();
    const counts = isLate(order) || (chain.length > 1 && withoutGoodLoadUntil > since);
    return counts ? { fuel: order.fossil, since, empty: null } : null;
  }
  if (chain.some(({ fossil }) => fossil)) return null;
  const from = order.kind === 'replacement' ? Math.max(since, order.notifiedAt ?? since) : since;
  const estimated = estimate(context, order, from, order.verdict.owedUntil ?? from);
  return estimated && { ...estimated, since };
}
