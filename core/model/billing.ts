import type { Instant } from '../clock.ts';
import type { Breach } from '../config/contract.ts';
import type { Text } from '../text.ts';
import type { Day, Month } from '../time.ts';
import type { Amount } from './money.ts';
import type { Party } from './orders.ts';
import type { Company } from './terms.ts';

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
  /** Who supplied it, or from whom it is deducted. */
  supplier: Company;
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
  /** Deductions, corrections and lines closed before rates were kept have none. */
  vatPercent?: string | undefined;
  station?: string | null;
  odometer?: number | null;
}

export interface StatementTotals extends Totals {
  deductions: Amount;
  payable: Amount;
}

/** What one supplier is owed for a month. */
export interface Account extends StatementTotals {
  /** What the month before ended below zero. It is taken off `payable`. */
  broughtForward: Amount;
  /** What this month ends below zero. It goes to the next. */
  carriedForward: Amount;
  /** `payable`, or nothing where that is below zero. */
  toPay: Amount;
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

export interface Statement extends Account {
  id: number;
  contract: string;
  contractName: string;
  fileNumber: string | null;
  buyer: Party | null;
  /** The supplier's name; in a month in which it changed, the names of both. */
  supplier: string;
  suppliers: (Company & Account)[];
  timezone: string;
  month: Month;
  closed: { at: Instant; by: string } | null;
  /** The site or department, where this is only its part of the statement. */
  part?: string;
  lines: StatementLine[];
  groups: (StatementTotals & { id: string; name: string })[];
  /** What happened in the month but cannot be billed yet, and why. */
  pending: Text[];
  /** For each of those, the supplier whose supply it is. Months closed by an earlier release lack this. */
  pendingOf?: (string | null)[];
  /** What is billed, but should be looked at before signing. */
  warnings: Text[];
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
  /** The cards that it had before, each with its last day. */
  formerCards?: { card: string; until: Day }[];
  /** The day on which it was taken off the register. It stays there unseen, for its earlier refuellings. */
  removedOn?: Day | undefined;
}

/** One line of a station's list, as it was billed. */
export interface Sale {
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
  /** The number of the station's invoice, where the list gives it. */
  invoice?: string | null;
  /** Null where the list has no such column. */
  signed: boolean | null;
  odometer: number | null;
}

export interface Finding {
  breach: Breach;
  text: Text;
}

/** One version of a sale, as it is stored. */
export interface Refuelling extends Sale {
  id: number;
  contract: string;
  /** Unique within the contract. */
  key: string;
  /** The list that brought it. Lines stored before lists were recorded have none. */
  import?: number;
  /** For a later version of a sale, the id of its first. */
  corrects?: number;
  /** What the version before this one charged. */
  correctedFrom?: Pick<Sale, 'amount' | 'unitPrice' | 'litres'>;
  /** The date of the newest reference price that was known when the sale was first imported. */
  newestReference?: Day | undefined;
  findings: Finding[];
}

/** The id by which a sale is known through all its corrections. */
export const saleOf = ({ id, corrects }: Refuelling): number => corrects ?? id;

export interface Withdrawal {
  at: Instant;
  by: string;
  reason: string;
}

/** One station's list. It is `staged`, and counts for nothing, until its last line is stored. */
export interface FleetImport {
  id: number;
  contract: string;
  name: string;
  at: Instant;
  by: string;
  state: 'staged' | 'imported' | 'withdrawn';
  lines: number;
  added: number;
  corrected: number;
  withdrawal: Withdrawal | null;
}

/** A defect in what a one-off order delivered. */
export interface Defect {
  id: number;
  order: number;
  description: string;
  since: Instant;
  correctedAt: Instant | null;
}
