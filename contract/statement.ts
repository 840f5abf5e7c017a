import { groupBy } from '../core/collections.ts';
import type { Contract } from '../core/config/contract.ts';
import type { Statement, StatementLine, StatementTotals } from '../core/model/billing.ts';
import { Decimal, sum, toAmount } from '../core/model/money.ts';
import { phrase } from '../core/text.ts';
import { addMonths, type Day, firstDayOf, type Month, monthOf, monthOfDay, shiftMonth } from '../core/time.ts';

const corrected = phrase(
  'Correction of {month}: {what}',
  'Corrección de {month}: {what}',
  'Correcció de {month}: {what}',
);

/** The contract year that holds `day`: from an anniversary of the start, or the calendar year. */
export function contractYear({ start }: Contract, day: Day): { from: Day; until: Day } {
  const anchor = start ?? firstDayOf('2000-01');
  let years = Math.floor((day - anchor) / 365.25) + 1;
  while (addMonths(anchor, 12 * years) > day) years -= 1;
  return { from: addMonths(anchor, 12 * years), until: addMonths(anchor, 12 * (years + 1)) - 1 };
}

/** The last month of a contract year, and every month from the contract's end. */
export function isSettlementMonth(contract: Contract, month: Month): boolean {
  const ended = contract.end !== undefined && month >= monthOfDay(contract.end);
  return ended || monthOfDay(contractYear(contract, firstDayOf(month)).until) === month;
}

export function totalsOf(lines: readonly StatementLine[]): StatementTotals {
  const billed = lines.filter((line) => line.kind !== 'deduction');
  const of = (part: 'net' | 'vat' | 'total', some: readonly StatementLine[]): Decimal =>
    sum(some.map((line) => line[part]));
  // A deduction is compensation, not a price, so it carries no VAT.
  const deductions = of(
    'total',
    lines.filter((line) => line.kind === 'deduction'),
  ).neg();
  const total = of('total', billed);
  return {
    net: toAmount(of('net', billed)),
    vat: toAmount(of('vat', billed)),
    total: toAmount(total),
    deductions: toAmount(deductions),
    payable: toAmount(total.minus(deductions)),
  };
}

export function groupsOf(lines: readonly StatementLine[]): Statement['groups'] {
  return [...groupBy(lines, (line) => line.group)]
    .map(([id, own]) => ({ id, name: own[0]?.groupName ?? id, ...totalsOf(own) }))
    .sort((a, b) => a.name.localeCompare(b.name));
}

function difference(
  now: StatementLine | undefined,
  stated: readonly StatementLine[],
  zone: string,
): StatementLine | null {
  const line = now ?? stated[0];
  if (!line) return null;
  const less = (part: 'net' | 'vat' | 'total' | 'quantity' | 'discount' | 'megawattHours'): Decimal =>
    new Decimal(now?.[part] ?? 0).minus(sum(stated.map((earlier) => earlier[part] ?? 0)));
  if (less('net').isZero() && less('total').isZero()) return null;
  if (stated.length === 0) return line;
  return {
    ...line,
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
 * The lines of an open month. `current` is everything billable as it is known today. What differs from the closed
 * months goes into the first open one, except that `deferred` differences wait for a settlement month.
 */
export function linesFor(
  contract: Contract,
  month: Month,
  current: readonly StatementLine[],
  closed: readonly Statement[],
  zone: string,
  settledYearly: boolean,
): { lines: StatementLine[]; deferred: StatementLine[] } {
  const lastClosed =
    closed
      .map((statement) => statement.month)
      .sort()
      .at(-1) ?? '';
  if (month <= lastClosed) return { lines: [], deferred: [] };
  const stated = groupBy(
    closed.flatMap((statement) => statement.lines),
    (line) => line.key,
  );
  const lines = current.filter((line) => !stated.has(line.key) && monthOf(line.time, zone) === month);
  const deferred: StatementLine[] = [];
  if (lastClosed !== '' && month === shiftMonth(lastClosed, 1)) {
    const past = new Map(
      current
        .filter((line) => stated.has(line.key) || monthOf(line.time, zone) <= lastClosed)
        .map((line) => [line.key, line]),
    );
    for (const key of new Set([...past.keys(), ...stated.keys()])) {
      const earlier = stated.get(key) ?? [];
      const change = difference(past.get(key), earlier, zone);
      if (!change) continue;
      const waits =
        change.quantity === 0 &&
        earlier.some((line) => line.provisional) &&
        settledYearly &&
        !isSettlementMonth(contract, month);
      (waits ? deferred : lines).push(change);
    }
  }
  return { lines: lines.sort((a, b) => a.time - b.time), deferred };
}
