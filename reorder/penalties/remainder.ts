import { Decimal, sum, toAmount } from '../../core/model/money.ts';
import type { Penalty, Proposal } from '../../core/model/penalties.ts';
import type { Text } from '../../core/text.ts';
import * as say from './phrases.ts';

/** What is left to propose of a breach once its decided penalties are taken off. Null if nothing is. */
export function remainderOf(breach: Proposal | null, decided: readonly Penalty[]): Proposal | null {
  if (!breach || decided.length === 0) return breach;
  const settled = sum(decided.map(({ amount }) => amount));
  const left = new Decimal(breach.amount).minus(settled);
  if (left.lte(0)) return null;
  const amount = toAmount(left);
  const remainder = { ...breach, amount, working: [...breach.working, say.lessDecided({ settled, amount })] };
  if (breach.shared !== undefined) {
    const sharedBefore = sum(decided.map((penalty) => penalty.shared ?? penalty.amount));
    remainder.shared = Decimal.max(0, new Decimal(breach.shared).minus(sharedBefore)).toFixed();
  }
  if (breach.period) {
    const covered = Math.max(...decided.map(({ period, time }) => period?.until ?? time));
    const { from, until } = breach.period;
    remainder.period = { from: covered > from && covered < until ? covered : from, until };
    if (breach.running) remainder.time = remainder.period.from;
  }
  return remainder;
}

/** Why the facts no longer bear out a confirmed penalty, given those of the same breach that were decided before it. */
export function doubtAbout(penalty: Penalty, earlier: readonly Penalty[], breach: Proposal | null): Text | null {
  if (penalty.state !== 'confirmed') return null;
  const supported = Decimal.max(0, new Decimal(breach?.amount ?? 0).minus(sum(earlier.map(({ amount }) => amount))));
  return supported.lt(penalty.amount) ? say.noLongerSupported({ amount: penalty.amount, supported }) : null;
}
