import type { Contract } from '../core/config/contract.ts';
import { lastDayOf } from '../core/config/contract-on.ts';
import type { StatementLine } from '../core/model/billing.ts';
import { Decimal, sum, toAmount } from '../core/model/money.ts';
import { phrase } from '../core/text.ts';
import { addMonths, type Day, firstDayOf, type Month, monthOf, monthOfDay } from '../core/time.ts';

const corrected = phrase(
  'Correction of {month}: {what}',
  'Corrección de {month}: {what}',
  'Correcció de {month}: {what}',
);

/** Something billable, as it is known today. */
export interface Billable {
  line: StatementLine;
  /** What the supplier rightly billed on an earlier mean, where the contract settles the difference once a year. */
  interim?: StatementLine;
}

/** The open month in which a line is billed. */
export interface Placement {
  month: Month;
  line: StatementLine;
  /** For a difference that waits for a yearly settlement, the month since which it does. */
  waitsSince?: Month;
}

/** How far the contract's months are closed, and how it settles provisional prices. */
export interface Books {
  zone: string;
  firstOpen: Month | undefined;
  settlesYearly(line: StatementLine): boolean;
  settlementFrom(month: Month): Month;
}

/** The contract year that holds `day`: from an anniversary of the start, or the calendar year. */
export function contractYear({ start }: Contract, day: Day): { from: Day; until: Day } {
  const anchor = start ?? firstDayOf('2000-01');
  let years = Math.floor((day - anchor) / 365.25) + 1;
  while (addMonths(anchor, 12 * years) > day) years -= 1;
  return { from: addMonths(anchor, 12 * years), until: addMonths(anchor, 12 * (years + 1)) - 1 };
}

/** The first month, from this one on, that ends a contract year or the contract. */
export function settlementFrom(contract: Contract, month: Month): Month {
  const yearEnd = contractYear(contract, firstDayOf(month)).until;
  const settled = monthOfDay(Math.min(yearEnd, lastDayOf(contract) ?? yearEnd));
  return settled > month ? settled : month;
}

function difference(
  now: StatementLine | undefined,
  stated: readonly StatementLine[],
  zone: string,
): StatementLine | null {
  const line = now ?? stated[0];
  if (!line) return null;
  const [only, another] = stated;
  if (now && only && !another && now.net === only.net && now.total === only.total) return null;
  const less = (part: 'net' | 'vat' | 'total' | 'quantity' | 'discount' | 'megawattHours'): Decimal =>
    new Decimal(now?.[part] ?? 0).minus(sum(stated.map((earlier) => earlier[part] ?? 0)));
  if (less('net').isZero() && less('total').isZero()) return null;
  return {
    ...line,
    vatPercent: undefined,
    supplier: only?.supplier ?? line.supplier,
    kind: line.kind === 'deduction' ? 'deduction' : 'correction',
    description: corrected({ month: monthOf(line.time, zone), what: line.description }),
    quantity: line.quantity === null ? null : less('quantity').toNumber(),
    discount: line.discount === null ? null : toAmount(less('discount')),
    megawattHours: line.megawattHours === null ? null : less('megawattHours').toFixed(),
    net: toAmount(less('net')),
    vat: toAmount(less('vat')),
    total: toAmount(less('total')),
  };
}

/**
 * Where one delivery, sale or penalty goes in the open months, given what the closed ones have `stated` of it. It is
 * billed in its own month, and whatever differs from a closed month goes to the first open one. A provisional price
 * is put right at the yearly settlement, if the contract has one.
 */
export function placementsOf(now: Billable | undefined, stated: readonly StatementLine[], books: Books): Placement[] {
  const { zone, firstOpen } = books;
  const last = stated.at(-1);
  if (last && firstOpen) {
    const change = difference(now?.line, stated, zone);
    if (!change) return [];
    const waits = change.quantity === 0 && last.provisional && books.settlesYearly(change);
    return [
      waits
        ? { month: books.settlementFrom(firstOpen), line: change, waitsSince: firstOpen }
        : { month: firstOpen, line: change },
    ];
  }
  if (!now) return [];
  const own = monthOf(now.line.time, zone);
  const month = firstOpen && own < firstOpen ? firstOpen : own;
  const change = now.interim && difference(now.line, [now.interim], zone);
  if (!now.interim || !change) return [{ month, line: now.line }];
  return [
    { month, line: now.interim },
    { month: books.settlementFrom(month), line: change, waitsSince: month },
  ];
}
