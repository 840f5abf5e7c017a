import type { Instant } from '../clock.ts';
import type { Contract } from '../config/contract.ts';
import type { Day } from '../time.ts';

/** The keys of a contract that decide what is billed or charged, and so are recorded with the time they were in force. */
export const RECORDED_KEYS = [
  'supplier',
  'vatPercent',
  'price',
  'fuels',
  'budget',
  'value',
  'delay',
  'faults',
  'breaches',
  'invoicingBreaches',
  'ticketFields',
] as const satisfies (keyof Contract)[];

export type RecordedKey = (typeof RECORDED_KEYS)[number];

/** A supplier as documents name it. */
export interface Company {
  id: string;
  name: string;
  taxId?: string | undefined;
}

export type RecordedTerms = Omit<Pick<Contract, RecordedKey>, 'supplier'> & { supplier: Company };

/** Terms that hold from an instant until the next period begins. The first period begins at 0. */
export interface TermsPeriod {
  from: Instant;
  terms: RecordedTerms;
  /** A manager set this price afterwards, so it also overrides the copy kept by orders placed in the period. */
  priceCorrected?: boolean;
}

/** A stretch of time for which the config put a vessel under a contract. */
export interface Membership {
  id: number;
  vessel: string;
  name: string;
  site: string;
  siteName: string;
  contract: string;
  from: Instant;
  /** Null while the config still says so. */
  to: Instant | null;
  /** The vessel's own `from` and `until`. */
  firstDay: Day | null;
  lastDay: Day | null;
}

/** A change of name leaves a company the same one; another tax id does not. */
export const isSameCompany = (a: Company, b: Company): boolean =>
  a.id === b.id && (!a.taxId || !b.taxId || a.taxId === b.taxId);
