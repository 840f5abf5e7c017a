import type { Instant } from '../core/clock.ts';
import type { Contract, DelayRule } from '../core/config/contract.ts';
import { type Amount, Decimal, percentOf, sum, toAmount } from '../core/model/money.ts';
import type { FossilFuel, Period, Terms } from '../core/model/orders.ts';
import type { Penalty } from '../core/model/penalties.ts';
import type { Text } from '../core/text.ts';
import { DAY, dayOf, HOUR, startOfDay } from '../core/time.ts';
import * as sayOfDelay from './delay-phrases.ts';
import * as say from './phrases.ts';

export interface Delay {
  due: Instant;
  until: Instant;
  /** How much of the time between the two is excused. */
  excused?: number;
  /** `closing` is for an order that was cancelled or closed short. Null while it is still open. */
  endedBy: 'delivery' | 'closing' | null;
  fossil: FossilFuel | null;
  /** The deadline from which fossil fuel counts. After a load was sent back, that is the first order's. */
  firstDue?: Instant | undefined;
  /** How much of `sharedCharge` this delay bears, where other orders were late at the same time. */
  share?: Decimal | undefined;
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
  const firstDay = dayOf(from, zone);
  const lastDay = dayOf(until, zone);
  if (from !== startOfDay(firstDay, zone)) return (until - from) / DAY;
  const midnight = startOfDay(lastDay, zone);
  return lastDay - firstDay + (until - midnight) / (startOfDay(lastDay + 1, zone) - midnight);
}

function periodsLate(
  { due, until: end, excused = 0 }: Delay,
  zone: string,
  per: 'hour' | 'day' | 'week',
  count: 'completed' | 'started',
): { count: number; periods: Text } {
  const until = end - excused;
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

/** A rate on the contract's whole price is charged once for any stretch of time. A fixed amount is charged for each order. */
function isShared(rule: DelayRule): boolean {
  if (rule.kind === 'fossil-fuel') return false;
  return (rule.overlap ?? (rule.kind === 'amount' ? 'each' : 'once')) === 'once';
}

/** What the rules that are charged once come to for a stretch of time, unrounded. */
export function sharedCharge(terms: Terms, { from, until }: Period): Decimal {
  const delay: Delay = { due: from, until: Math.max(from, until), endedBy: null, fossil: null };
  return sum(terms.contract.delay.filter(isShared).map((rule) => chargeOf(rule, terms, delay).amount));
}

function factsOf({ due, until, endedBy, firstDue }: Delay, zone: string): Text[] {
  const values = { due, until, delivered: until, late: until - due, zone };
  const isForRejection = firstDue !== undefined && (firstDue < due || until <= due);
  const rejection = isForRejection ? [sayOfDelay.afterRejection({ due: firstDue, zone })] : [];
  if (until <= due) return rejection;
  if (endedBy === 'delivery') return [...rejection, say.lateBy(values)];
  return [...rejection, (endedBy === null ? sayOfDelay.stillOwed : sayOfDelay.owedWhenClosed)(values)];
}

export function delayPenalty(terms: Terms, delay: Delay): Computed {
  const { due, until, firstDue, share, excused = 0 } = delay;
  const zone = terms.timezone;
  const isLate = until > due;
  if (!isLate && firstDue === undefined)
    return { amount: '0.00', working: [say.onTime({ due, delivered: until, zone })] };
  const rules = terms.contract.delay.filter(({ kind }) => isLate || kind === 'fossil-fuel');
  const charges = rules.map((rule) => chargeOf(rule, terms, delay));
  const elsewhere = share && sharedCharge(terms, { from: due, until: until - excused }).minus(share);
  if (elsewhere?.gt(0))
    charges.push({ amount: elsewhere.neg(), working: sayOfDelay.chargedElsewhere({ amount: elsewhere }) });
  const amount = toAmount(sum(charges.map((charge) => charge.amount)));
  const steps = charges.map((charge) => charge.working);
  if (excused > 0) steps.unshift(sayOfDelay.lessExcused({ excused }));
  return { amount, working: [...factsOf(delay, zone), ...steps, say.roundedTotal({ amount })] };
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
