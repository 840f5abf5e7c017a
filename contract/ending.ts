import type { Contract } from '../core/config/contract.ts';
import type { Extension } from '../core/config/contract-changes.ts';
import { lastDayOf } from '../core/config/contract-on.ts';
import { addMonths, type Day } from '../core/time.ts';

/** How a contract stands to end, and what the tender still allows. */
export interface Ending {
  lastDay: Day;
  /** Null where the contract says nothing of extensions. */
  extensionsLeft: number | null;
  /** The last day that one more extension would give. */
  extendsTo: Day | null;
  /** The last day on which notice of that extension binds the supplier. */
  noticeBy: Day | null;
  /** How far it may run on while a new contract is let. */
  bridgesTo: Day | null;
}

/** The last day of so many months that begin the day after `lastDay`. */
export const monthsAfter = (lastDay: Day, months: number): Day => addMonths(lastDay + 1, months) - 1;

export function endingOf(contract: Pick<Contract, 'end' | 'extensions' | 'renewal'>): Ending | null {
  const { renewal, end } = contract;
  const lastDay = lastDayOf(contract);
  if (end === undefined || lastDay === undefined) return null;
  if (!renewal) return { lastDay, extensionsLeft: null, extendsTo: null, noticeBy: null, bridgesTo: null };
  const ordinary: Extension[] = contract.extensions?.filter(({ bridge }) => !bridge) ?? [];
  const agreedEnd = lastDayOf({ end, extensions: ordinary }) ?? end;
  const isBridged = lastDay > agreedEnd;
  const extensionsLeft = isBridged ? 0 : Math.max(0, renewal.times - ordinary.length);
  const bridgesTo = renewal.bridgeMonths ? monthsAfter(agreedEnd, renewal.bridgeMonths) : null;
  return {
    lastDay,
    extensionsLeft,
    extendsTo: extensionsLeft > 0 ? monthsAfter(lastDay, renewal.months) : null,
    noticeBy: extensionsLeft > 0 && renewal.noticeMonths ? addMonths(lastDay, -renewal.noticeMonths) : null,
    bridgesTo: bridgesTo !== null && bridgesTo > lastDay ? bridgesTo : null,
  };
}
