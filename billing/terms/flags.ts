import { endingOf } from '../../contract/ending.ts';
import { boundariesOf, differingKeys, periodAt } from '../../contract/periods.ts';
import type { Contract } from '../../core/config/contract.ts';
import { Decimal, percentOf } from '../../core/model/money.ts';
import type { RecordedKey, TermsPeriod } from '../../core/model/terms.ts';
import type { Text } from '../../core/text.ts';
import type { Context } from '../../store/context.ts';
import { configuredPeriods, type TermsHistory } from './history.ts';
import * as say from './phrases.ts';

// What goes beyond the tender is flagged and never refused: it is the contracting body's decision to answer for.

/** Outside fleets, only these reach what has been billed or charged. */
const BILLED_KEYS: readonly RecordedKey[] = ['supplier', 'vatPercent', 'price', 'budget', 'value', 'delay'];

export function extensionFlags(contract: Contract): Text[] {
  const extensions = (contract.extensions ?? []).toSorted((a, b) => a.until - b.until);
  return extensions.flatMap(({ until, noticeOn, bridge }, index) => {
    const before = endingOf({ ...contract, extensions: extensions.slice(0, index) });
    if (!before || !contract.renewal) return [];
    const allowed = bridge ? before.bridgesTo : before.extendsTo;
    const isNoticeLate = !bridge && before.noticeBy !== null && noticeOn !== undefined && noticeOn > before.noticeBy;
    return [
      ...(allowed === null || until > allowed ? [say.beyondTender({ day: until })] : []),
      ...(isNoticeLate ? [say.lateNotice({ day: noticeOn, by: before.noticeBy ?? noticeOn })] : []),
    ];
  });
}

/** A modification is a rise in the budget or the contract price over the first one. */
export function modificationFlags({ contract, periods }: TermsHistory): Text[] {
  const percent = contract.modificationPercent;
  const [first, ...later] = periods;
  if (percent === undefined || !first) return [];
  const budgetWithVat = ({ terms: { budget } }: TermsPeriod): Decimal | undefined =>
    budget && percentOf(budget.amount, new Decimal(budget.vatIncluded ? 0 : first.terms.vatPercent).plus(100));
  const value = ({ terms }: TermsPeriod): Decimal | undefined => (terms.value ? new Decimal(terms.value) : undefined);
  const rises = [budgetWithVat, value].flatMap((amountOf) => {
    const original = amountOf(first);
    if (!original || original.isZero()) return [];
    return later.map((period) => (amountOf(period) ?? original).minus(original).times(100).div(original));
  });
  const rise = Decimal.max(0, ...rises).toDecimalPlaces(2);
  return rise.gt(percent) ? [say.overModification({ rise, percent })] : [];
}

/** The terms for which the config would give the past other values than were in force. */
export function keysDifferingFromConfig({ config }: Context, { contract, periods }: TermsHistory): RecordedKey[] {
  const configured = configuredPeriods(config, contract);
  const keys = boundariesOf(periods, configured).flatMap((time) =>
    differingKeys(periodAt(periods, time).terms, periodAt(configured, time).terms),
  );
  return [...new Set(keys)].filter((key) => contract.kind === 'fleet' || BILLED_KEYS.includes(key));
}
