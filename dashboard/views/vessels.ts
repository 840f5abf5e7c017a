import type { Vessel } from '../../core/config/model.ts';
import { isLate, isPastDue, type Order, type OrderOutline, outstandingOf } from '../../core/model/orders.ts';
import { rounded } from '../../core/numbers.ts';
import { isoDay } from '../../core/time.ts';
import { HORIZON_DAYS } from '../../reorder/forecast/cache.ts';
import type { Outlook } from '../../reorder/stock/outlook.ts';
import { riskOf } from '../../reorder/stock/risk.ts';
import { hoursOfRunning } from '../../reorder/stock/standby.ts';
import type { Alert, AlertKind } from '../../store/notices/alerts.ts';
import { dated } from '../wire.ts';

/** Most pressing first. */
export const STATUSES = ['critical', 'attention', 'unknown', 'ok'] as const;
export type VesselStatus = (typeof STATUSES)[number];
type OpenAlert = Pick<Alert, 'kind' | 'severity'>;

const kindsOf = (alerts: readonly OpenAlert[]): AlertKind[] => alerts.map(({ kind }) => kind);

export const figure = (value: number | null | undefined, decimals = 3): number | null =>
  value === null || value === undefined || Number.isNaN(value) ? null : rounded(value, decimals);

/** Only the risk of running dry makes a vessel critical. `order` is its open order. */
export function statusOf(
  outlook: Outlook | undefined,
  alerts: readonly OpenAlert[],
  order?: OrderOutline,
): VesselStatus {
  const risk = riskOf(outlook, kindsOf(alerts), order);
  if (risk === 'high') return 'critical';
  const trust = outlook?.trust.code ?? 'unknown';
  const pastDue = isPastDue(order, outlook?.at ?? 0);
  if (alerts.length > 0 || risk === 'raised' || pastDue || trust === 'faulty') return 'attention';
  return trust === 'unknown' || trust === 'unsure' ? 'unknown' : 'ok';
}

export function vesselView(
  vessel: Vessel,
  outlook: Outlook | undefined,
  alerts: readonly OpenAlert[],
  order: Order | undefined,
  paused = false,
) {
  const { level = null, measured, autonomy, threshold, reserve } = outlook ?? {};
  return {
    id: vessel.id,
    name: vessel.name,
    site: { id: vessel.site.id, name: vessel.site.name },
    coordinates: vessel.site.coordinates ?? null,
    kind: vessel.solid ? ('silo' as const) : ('tank' as const),
    timezone: vessel.timezone,
    contract: vessel.contract ?? null,
    mode: vessel.contract ? vessel.mode : 'watch',
    status: statusOf(outlook, alerts, order),
    risk: riskOf(outlook, kindsOf(alerts), order),
    paused,
    unit: vessel.unit,
    capacity: rounded(vessel.capacity),
    level: figure(level),
    percent: level === null ? null : rounded((100 * level) / vessel.capacity, 1),
    estimated: (outlook?.estimated ?? false) || measured?.source === 'heat-meter',
    range: outlook?.range ? { low: rounded(outlook.range.low), high: rounded(outlook.range.high) } : null,
    trust: outlook?.trust ?? null,
    dipWanted: outlook?.dipWanted ?? false,
    measuredAt: dated(measured?.time),
    unconfirmed: measured?.unconfirmed
      ? { level: rounded(measured.unconfirmed.level), time: dated(measured.unconfirmed.time) }
      : null,
    autonomyDays: figure(autonomy?.expected, 1),
    autonomyLowDays: figure(autonomy?.low, 1),
    /** The forecast ends before the stock does, so the days are a lower bound. */
    beyondHorizon: autonomy?.expected === HORIZON_DAYS,
    usage: vessel.usage,
    /** For a standby generator: how long it could run on what is left. */
    runningHours: figure(outlook && hoursOfRunning(vessel, outlook), 1),
    runOutAt: dated(outlook?.runOutAt),
    orderByAt: dated(outlook?.orderByAt),
    reserveDays: reserve?.days ?? null,
    reserveLevel: outlook?.forecast && reserve ? rounded(vessel.unusable + reserve.expected) : null,
    reorderLevel: figure(threshold?.level),
    tooSmall: threshold?.tooSmall ?? false,
    alerts: kindsOf(alerts),
    order: order
      ? {
          number: order.number,
          state: order.state,
          kind: order.kind,
          quantity: outstandingOf(order),
          late: isLate(order),
          bookedFor: order.bookedFor === null ? null : isoDay(order.bookedFor),
          unit: order.unit,
          acknowledgedAt: dated(order.acknowledgedAt),
          due: dated(order.deadline?.due),
          arrivalAt: dated(order.arrivalAt),
        }
      : null,
  };
}

export type VesselView = ReturnType<typeof vesselView>;
