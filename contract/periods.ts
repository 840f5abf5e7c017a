import { isDeepStrictEqual } from 'node:util';
import type { Instant } from '../core/clock.ts';
import type { Contract } from '../core/config/contract.ts';
import { contractOn } from '../core/config/contract-on.ts';
import {
  type Company,
  RECORDED_KEYS,
  type RecordedKey,
  type RecordedTerms,
  type TermsPeriod,
} from '../core/model/terms.ts';
import { startOfDay } from '../core/time.ts';

export const FOREVER: Instant = Number.MAX_SAFE_INTEGER;

/** From an instant up to, and excluding, another. */
export interface Span {
  from: Instant;
  to: Instant;
}

/** Stored terms have no undefined keys, so terms are compared as they would be stored. */
const asStored = (value: unknown): unknown => JSON.parse(JSON.stringify(value ?? null));
export const isSame = (a: unknown, b: unknown): boolean => isDeepStrictEqual(asStored(a), asStored(b));

export function pickTerms<From extends Record<string, unknown>>(
  source: From,
  keys: readonly RecordedKey[],
): Partial<From> {
  return Object.fromEntries(keys.map((key) => [key, source[key]])) as Partial<From>;
}

export const termsOf = (contract: Contract, supplier: Company): RecordedTerms =>
  ({ ...pickTerms(contract, RECORDED_KEYS), supplier }) as RecordedTerms;

export const differingKeys = (a: RecordedTerms, b: RecordedTerms): RecordedKey[] =>
  RECORDED_KEYS.filter((key) => !isSame(a[key], b[key]));

export function periodAt(periods: readonly TermsPeriod[], time: Instant): TermsPeriod {
  const period = periods.findLast(({ from }) => from <= time) ?? periods[0];
  if (!period) throw new Error('A contract has at least one period of terms');
  return period;
}

/** Drops the periods that say nothing new. */
export function joinEqual(periods: readonly TermsPeriod[]): TermsPeriod[] {
  return periods.filter((period, index) => {
    const before = periods[index - 1];
    return !before || !isSame(before.terms, period.terms) || before.priceCorrected !== period.priceCorrected;
  });
}

/** The periods that the config gives: the contract's own keys, then each of its dated changes. */
export function periodsInConfig(contract: Contract, zone: string, companyOf: (id: string) => Company): TermsPeriod[] {
  const days = [...new Set(contract.changes?.map(({ from }) => from))].sort((a, b) => a - b);
  const periodOf = (from: Instant, terms: Contract): TermsPeriod => ({
    from,
    terms: termsOf(terms, companyOf(terms.supplier)),
  });
  return joinEqual([
    periodOf(0, contract),
    ...days.map((day) => periodOf(startOfDay(day, zone), contractOn(contract, day))),
  ]);
}

/** Every instant at which either list changes, and the given ones, in order. */
export function boundariesOf(a: readonly TermsPeriod[], b: readonly TermsPeriod[], ...more: Instant[]): Instant[] {
  const instants = new Set([...[...a, ...b].map(({ from }) => from), ...more]);
  return [...instants].filter((instant) => instant < FOREVER).sort((x, y) => x - y);
}

/** The past stays as recorded, and from an instant on the config's periods hold. */
export function continueFrom(
  recorded: readonly TermsPeriod[],
  configured: readonly TermsPeriod[],
  from: Instant,
): TermsPeriod[] {
  return joinEqual(
    boundariesOf(recorded, configured, from).map((time) => {
      const own = periodAt(recorded, time);
      const { terms } = periodAt(configured, time);
      return time < from || isSame(own.terms, terms) ? { ...own, from: time } : { from: time, terms };
    }),
  );
}

/** A correction: within the span, the named keys take their values from `source`. All else stays as recorded. */
export function corrected(
  recorded: readonly TermsPeriod[],
  source: readonly TermsPeriod[],
  keys: readonly RecordedKey[],
  span: Span,
): TermsPeriod[] {
  return joinEqual(
    boundariesOf(recorded, source, span.from, span.to).map((time) => {
      const own = { ...periodAt(recorded, time), from: time };
      if (time < span.from || time >= span.to) return own;
      const terms = { ...own.terms, ...pickTerms({ ...periodAt(source, time).terms }, keys) };
      return isSame(terms.price, own.terms.price) ? { ...own, terms } : { from: time, terms, priceCorrected: true };
    }),
  );
}
