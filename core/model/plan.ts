import type { Text } from '../template.ts';
import type { Weekday } from '../time.ts';
import type { OrderKind, OrderState } from './orders.ts';

/**
 * Most pressing first. `late` is known not to have come by its deadline, and `unconfirmed` is past it with nothing
 * yet to show whether it came. `urgent` is an urgent order or a vessel that may run dry,
 * `forecast` must be filled within the plan's days, and `optional` has room for a load but can wait.
 */
export const PLAN_STATUSES = ['late', 'unconfirmed', 'urgent', 'ordered', 'forecast', 'optional'] as const;
export type PlanStatus = (typeof PLAN_STATUSES)[number];

/** One delivery of the plan. Its days are dates at the site, as `YYYY-MM-DD`. */
export interface PlanRow {
  vessel: string;
  name: string;
  status: PlanStatus;
  /** The first day on which a worthwhile load fits, and the last safe day. */
  earliest: string;
  latest: string;
  /** The stock outlasts the forecast, so the last safe day is `latest` or later. */
  openEnded: boolean;
  /** The day that the supplier has named, or else `latest`. Null after the plan's days, or once a note is in. */
  day: string | null;
  /** What fits on every day of the window. */
  quantity: number;
  /** What fits on `day`, or with no day, on `latest`. */
  quantityOnDay: number;
  unit: string;
  product: string | null;
  /** The level is an estimate or in doubt, and so is the quantity. */
  estimated: boolean;
  autonomyDays: number | null;
  site: { id: string; name: string };
  address: string | null;
  coordinates: { latitude: number; longitude: number } | null;
  contact: string | null;
  phone: string | null;
  access: string | null;
  /** `closed` are the dates in the coming weeks on which it takes no truck, whatever the weekday. */
  unloading: { days: Weekday[]; from: string; to: string; closed: string[] };
  timezone: string;
  contract: string;
  supplier: { id: string; name: string };
  order: {
    number: string;
    state: OrderState;
    kind: OrderKind;
    due: Date | null;
    late: boolean;
    acknowledgedAt: Date | null;
    arrivalWarning: Text | null;
  } | null;
  bookable: boolean;
}

/** What is to be delivered of one product on one day. */
export interface PlanTotal {
  day: string;
  product: string | null;
  unit: string;
  stops: number;
  quantity: number;
  /** The part of `quantity` that is ordered already. */
  ordered: number;
  /** Present where the day's loads, of all products, are more than a supplier's trucks can carry. */
  overloaded?: true;
}

/** From the depot and back. */
export interface Trip {
  truck: string;
  capacity: number;
  /** In `unit`, as the capacity is. */
  load: number;
  unit: string;
  /** In straight lines. Null where the depot or a stop has no coordinates. */
  km: number | null;
  /** No truck is left for it. */
  extra: boolean;
  stops: { vessel: string; name: string; quantity: number; unit: string; afterHours: boolean }[];
}

/** One supplier's day. */
export interface Round {
  supplier: { id: string; name: string };
  overloaded: boolean;
  trips: Trip[];
  /** The stops whose product none of its trucks carries. */
  uncarried: { vessel: string; name: string; product: string | null }[];
}
