import type { Day } from '../time.ts';

export interface Share {
  count: number;
  of: number;
  /** Null where there is nothing to take a share of. */
  percent: number | null;
}

export interface ServiceReport {
  autonomyDays: number;
  /** Hours with at least the contract's days in stock, of those in which the autonomy was known. */
  stocked: Share;
  /** Hours with a working sensor, of all since the vessel was first heard. A stopped service counts against it. */
  uptime: Share;
  /** Orders placed by the service, and loads brought with no order, of all orders and such loads. */
  withoutManualNotice: Share;
  onTime: Share;
  vessels: { id: string; name: string; stocked: Share; uptime: Share }[];
  origins: (Share & { name: string; priority: boolean })[];
  priorityOrigins: (Share & { promisedPercent: number | null }) | null;
}

/** What the report's charts show of one site. */
export interface SiteFigures {
  name: string;
  /** Accepted loads with VAT, in euros, by the day of delivery. */
  cost: [Day, number][];
  /** Use and closing level on each day that has them. */
  vessels: { name: string; unit: string; capacity: number; use: [Day, number][]; stock: [Day, number][] }[];
}
