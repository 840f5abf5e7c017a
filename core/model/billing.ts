import type { Instant } from '../clock.ts';
import type { Breach } from '../config/contract.ts';
import type { Text } from '../text.ts';
import type { Day, Month } from '../time.ts';
import type { Amount } from './money.ts';

/** As its source publishes it: € per 1,000 L for the Oil Bulletin, € per unit otherwise. */
export interface ReferencePrice {
  series: string;
  day: Day;
  value: string;
}

export interface Totals {
  net: Amount;
  vat: Amount;
  total: Amount;
}

export interface StatementLine extends Totals {
  /** `delivery:12`, `refuelling:7` or `penalty:3`. A correction carries the key of what it corrects. */
  key: string;
  kind: 'supply' | 'correction' | 'deduction';
  time: Instant;
  /** The site, or for a fleet the department. */
  group: string;
  groupName: string;
  /** The vessel, or for a fleet the plate. */
  subject: string;
  order: string | null;
  /** The number of the delivery note or ticket. */
  document: string | null;
  description: Text;
  quantity: number | null;
  unit: string | null;
  /** Per `priceUnit`, with or without VAT as the contract states it. */
  unitPrice: string | null;
  priceUnit: string | null;
  discount: Amount | null;
  megawattHours: string | null;
  provisional: boolean;
  station?: string | null;
  odometer?: number | null;
}

export interface StatementTotals extends Totals {
  deductions: Amount;
  payable: Amount;
}

export interface BudgetUse {
  from: Day;
  until: Day;
  ceiling: Amount;
  vatIncluded: boolean;
  used: Amount;
  /** Open orders, at today's price. */
  committed: Amount;
  /** The whole contract year at the expected use; null where there is too little to go on. */
  projected: Amount | null;
  /** Some delivery or order has no price yet and is not counted. */
  incomplete: boolean;
}

export interface Statement extends StatementTotals {
  id: number;
  contract: string;
  contractName: string;
  supplier: string;
  timezone: string;
  month: Month;
  closed: { at: Instant; by: string } | null;
  lines: StatementLine[];
  groups: (StatementTotals & { id: string; name: string })[];
  /** What happened in the month but cannot be billed yet, and why. */
  pending: Text[];
  budget: BudgetUse | null;
}

/** A vehicle, or an approved can, that may be filled under a fleet contract. */
export interface Vehicle {
  id: number;
  contract: string;
  kind: 'vehicle' | 'can';
  plate: string;
  plateKey: string;
  card: string | null;
  fuel: string;
  department: string;
  from: Day | null;
  until: Day | null;
  limit: { litres: number; per: 'day' | 'week' | 'month' | 'year' } | null;
}

/** One line of a station's list, as it was billed. */
export interface Refuelling {
  id: number;
  contract: string;
  /** Of the line's own content, so that importing it again adds nothing. */
  key: string;
  time: Instant;
  hasTime: boolean;
  plate: string;
  card: string | null;
  product: string;
  litres: number | null;
  unitPrice: string | null;
  /** With VAT. */
  amount: Amount;
  promotionPrice: string | null;
  station: string | null;
  department: string | null;
  ticket: string | null;
  /** Null where the list has no such column. */
  signed: boolean | null;
  odometer: number | null;
  findings: { breach: Breach; text: Text }[];
}

/** A defect in what a one-off order delivered. */
export interface Defect {
  id: number;
  order: number;
  description: string;
  since: Instant;
  correctedAt: Instant | null;
}
