import { ALERT_KINDS, type AlertKind, LOSING_FUEL } from '../../core/model/alert-kinds.ts';
import { isPastDue, type OrderOutline } from '../../core/model/orders.ts';
import { DAY } from '../../core/time.ts';
import type { Outlook } from './outlook.ts';

/** The risk of running dry, highest first. It is `unknown` while there is no level, or no forecast of use. */
export const RISKS = ['high', 'raised', 'unknown', 'low'] as const;
export type Risk = (typeof RISKS)[number];

/** A long weekend: with less than this, one missed truck is a cold building. */
const FEWEST_SAFE_DAYS = 4;
/** With no truck to count on, a week is the time that a person needs to arrange one. */
const FEWEST_SAFE_DAYS_UNSUPPLIED = 7;
/** The stock should outlast a promised truck by this many days. */
const DAYS_PAST_TRUCK = 1;

/** How long the stock lasts if use is high; the sort key of vessels at one risk. Null if that is not known. */
export const daysToDry = (outlook: Outlook | undefined): number | null => outlook?.autonomy?.low ?? null;

/** `alerts` are the kinds open for the vessel, and `order` is its open order. */
export function riskOf(outlook: Outlook | undefined, alerts: readonly AlertKind[], order?: OrderOutline): Risk {
  if (alerts.some((kind) => LOSING_FUEL.includes(kind))) return 'high';
  const unsupplied =
    alerts.some((kind) => ALERT_KINDS[kind].severity === 'critical') || isPastDue(order, outlook?.at ?? 0);
  const days = daysToDry(outlook);
  // A paused vessel may be empty on purpose.
  if (outlook?.paused) return outlook.need || alerts.includes('low') ? 'raised' : 'low';
  if (!outlook || days === null) return unsupplied ? 'high' : 'unknown';
  const truck = order?.arrivalAt ?? order?.deadline?.due ?? outlook.at;
  const safeDays = Math.max(
    unsupplied ? FEWEST_SAFE_DAYS_UNSUPPLIED : FEWEST_SAFE_DAYS,
    (truck - outlook.at) / DAY + DAYS_PAST_TRUCK,
  );
  if (days < safeDays || (!order && outlook.need === 'urgent')) return 'high';
  const underReserve = (outlook.autonomy?.expected ?? days) < outlook.reserve.days && !outlook.threshold?.tooSmall;
  return underReserve || alerts.includes('low') ? 'raised' : 'low';
}

export interface Ranked {
  risk: Risk;
  days: number | null;
}

/** Sorts the highest risk first, and at one risk the fewest days. */
export const byRisk = (a: Ranked, b: Ranked): number =>
  RISKS.indexOf(a.risk) - RISKS.indexOf(b.risk) || (a.days ?? 0) - (b.days ?? 0);
