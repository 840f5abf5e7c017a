// What a contract would be like to serve, worked out before any sensor exists. Quantities are in the contract's unit.
import type { Text } from '../template.ts';

export const YEAR_KINDS = ['mild', 'normal', 'cold'] as const;
export type YearKind = (typeof YEAR_KINDS)[number];

/** What the user gives in place of the config's own figures, or besides them. Amounts are in the vessel's unit. */
export interface StudyInput {
  capacity?: number | undefined;
  annualUse?: number | undefined;
  /** January to December. */
  monthlyUse?: number[] | undefined;
  normals?: number[] | undefined;
  /** In euros: one delivery, one visit to look at the level, and the sensor or meter. */
  tripCost?: number | undefined;
  lookCost?: number | undefined;
  equipmentCost?: number | undefined;
}

/** How one way of ordering did. Figures for a year are means of the years played. */
export interface Outcome {
  loadsPerYear: number;
  /** What is burnt, and so must be delivered in the long run. */
  quantityPerYear: number;
  loadSizes: { least: number; mean: number; most: number } | null;
  /** The fewest days that the stock would have lasted, by what was really burnt next. */
  lowestDays: number;
  /** Days a year on which it would have lasted less than the contract asks, and on which it ran out. */
  daysUnder: number;
  dryDays: number;
  months: { loads: number; quantity: number }[];
}

export interface Payback {
  tripCost: number;
  lookCost: number;
  equipmentCost: number;
  savingPerYear: number;
  /** Null where nothing is saved. */
  years: number | null;
}

export interface Study {
  vessel: { id: string; name: string; site: string; capacity: number; unit: string };
  contract: string;
  unit: string;
  autonomyDays: number;
  /** Of a normal year. */
  loadsPerYear: number;
  quantityPerYear: number;
  /** Of all the years. */
  lowestDays: number;
  /** How long the full vessel lasts at the worst time of a cold year, and whether that leaves room to keep the days. */
  daysWhenFull: number;
  canHold: boolean;
  years: Record<YearKind, Outcome>;
  /** Somebody looks once a week, and gives notice at or under this percentage of the capacity. */
  manual: { thresholdPercent: number; years: Record<YearKind, Outcome> };
  payback: Payback | null;
  conclusions: Text[];
  assumptions: Text[];
}
