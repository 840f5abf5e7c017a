import type { Instant } from '../core/clock.ts';
import type { Contract, DelayRule } from '../core/config/contract.ts';
import { type Amount, Decimal, percentOf, sum, toAmount } from '../core/model/money.ts';
import type { FossilFuel, Penalty, Terms } from '../core/model/orders.ts';
import type { Text } from '../core/text.ts';
import { DAY, dayOf, HOUR, startOfDay } from '../core/time.ts';
import * as say from './phrases.ts';

export interface Delay {
  due: Instant;
  until: Instant;
  endedBy: 'delivery' | 'cancellation' | null;
  fossil: FossilFuel | null;
}

export interface Computed {
  amount: Amount;
  working: Text[];
}

interface Charge {
  amount: Decimal;
  working: Text;
}

/** From a midnight, days are calendar days, so that a clock change neither adds nor removes one. */
function daysBetween(from: Instant, until: Instant, zone: string): number {
  const [firstDay, lastDay] = [dayOf(from, zone), dayOf(until, zone)];
  if (from !== startOfDay(firstDay, zone)) return (until - from) / DAY;
  const midnight = startOfDay(lastDay, zone);
  return lastDay - firstDay + (until - midnight) / (startOfDay(lastDay + 1, zone) - midnight);
}

function periodsLate(
  { due, until }: Delay,
  zone: string,
  per: 'hour' | 'day' | 'week',
  count: 'completed' | 'started',
): { count: number; periods: Text } {
  const elapsed = per === 'hour' ? (until - due) / HOUR : daysBetween(due, until, zone) / (per === 'week' ? 7 : 1);
  return { count: count === 'started' ? Math.ceil(elapsed) : Math.floor(elapsed), periods: say.PERIODS[count][per] };
}

/** One case for each kind of delay rule. Nothing is rounded here. */
function chargeOf(rule: DelayRule, { contract, timezone }: Terms, delay: Delay): Charge {
  const value = new Decimal(contract.value ?? 0);
  switch (rule.kind) {
    case 'statutory': {
      // LCSP 193.3
      const late = periodsLate(delay, timezone, 'day', rule.count);
      const amount = value.times(rule.perThousand).div(1000).times(late.count);
      return { amount, working: say.statutory({ ...late, value, rate: rule.perThousand, amount }) };
    }
    case 'amount': {
      const late = periodsLate(delay, timezone, rule.per, rule.count);
      const amount = new Decimal(rule.amount).times(late.count);
      return { amount, working: say.perPeriod({ ...late, rate: rule.amount, amount }) };
    }
    case 'percent': {
      const late = periodsLate(delay, timezone, rule.per, rule.count);
      const amount = percentOf(value, rule.percent).times(late.count);
      return { amount, working: say.percentPerPeriod({ ...late, value, rate: rule.percent, amount }) };
    }
    case 'fossil-fuel': {
      const { litres = 0, pricePerLitre: price = '0' } = delay.fossil ?? {};
      const amount = new Decimal(price).times(litres);
      return { amount, working: litres > 0 ? say.fossil({ litres, price, amount }) : say.noFossil() };
    }
  }
}

export function delayPenalty(terms: Terms, delay: Delay): Computed {
  const values = { due: delay.due, delivered: delay.until, late: delay.until - delay.due, zone: terms.timezone };
  if (delay.until <= delay.due) return { amount: '0.00', working: [say.onTime(values)] };
  const charges = terms.contract.delay.map((rule) => chargeOf(rule, terms, delay));
  const amount = toAmount(sum(charges.map((charge) => charge.amount)));
  const facts = delay.endedBy === null ? say.stillLate : delay.endedBy === 'delivery' ? say.lateBy : say.cancelledLate;
  return { amount, working: [facts(values), ...charges.map((charge) => charge.working), say.roundedTotal({ amount })] };
}

/** Rising daily tiers for a defect left uncorrected. */
export function defectPenalty(
  { contract, timezone }: Terms,
  since: Instant,
  until: Instant,
): Computed & { terminable: boolean } {
  let left = Math.max(0, Math.floor(daysBetween(since, until, timezone)));
  const charges: Charge[] = [];
  let terminable = false;
  for (const { days: length, perDay } of contract.defect?.tiers ?? []) {
    const days = Math.min(left, length);
    const amount = new Decimal(perDay).times(days);
    if (days > 0) charges.push({ amount, working: say.tier({ days, rate: perDay, amount }) });
    terminable = left >= length;
    left -= days;
  }
  const amount = toAmount(sum(charges.map((charge) => charge.amount)));
  return {
    amount,
    terminable,
    working: [
      ...charges.map((charge) => charge.working),
      say.roundedTotal({ amount }),
      ...(terminable ? [say.tiersExhausted()] : []),
    ],
  };
}

type Counted = Pick<Penalty, 'kind' | 'amount'>;

/** The legal marks that this penalty reaches on top of the `earlier` ones. They are flagged, never applied as caps. */
export function marksOf(contract: Contract, penalty: Counted, earlier: readonly Counted[]): Text[] {
  if (!contract.value || new Decimal(contract.value).isZero()) return [];
  const share = (percent: number): Decimal => percentOf(contract.value ?? '0', percent);
  const marks: Text[] = [];
  const delays = sum(earlier.filter(({ kind }) => kind === 'delay').map(({ amount }) => amount));
  // Compared in cents: 5% of the price, once rounded, has reached the mark.
  const multiples = (total: Decimal): number => total.plus('0.005').div(share(5)).floor().toNumber();
  if (penalty.kind === 'delay' && multiples(delays.plus(penalty.amount)) > multiples(delays)) {
    marks.push(say.markFive({ percent: 5 * multiples(delays.plus(penalty.amount)) }));
  }
  const overTen = new Decimal(penalty.amount).minus(share(10).toDecimalPlaces(2));
  if (overTen.gt(0)) marks.push(say.markTen({ excess: overTen }));
  const overFifty = sum([penalty, ...earlier].map(({ amount }) => amount)).minus(share(50).toDecimalPlaces(2));
  if (overFifty.gt(0)) marks.push(say.markFifty({ excess: overFifty }));
  return marks;
}
