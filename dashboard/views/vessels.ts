import { groupBy } from '../../core/collections.ts';
import type { Vessel } from '../../core/config/model.ts';
import type { Order } from '../../core/model/orders.ts';
import { rounded } from '../../core/numbers.ts';
import { HORIZON_DAYS } from '../../reorder/forecast/cache.ts';
import type { Outlook } from '../../reorder/planning/outlook.ts';
import type { Alert, AlertKind } from '../../store/alerts.ts';
import type { Context } from '../../store/context.ts';
import { dated } from '../wire.ts';

/** Most pressing first. */
export const STATUSES = ['critical', 'attention', 'unknown', 'ok'] as const;
export type VesselStatus = (typeof STATUSES)[number];
type OpenAlert = Pick<Alert, 'kind' | 'severity'>;

export const figure = (value: number | null | undefined, decimals = 3): number | null =>
  value === null || value === undefined || Number.isNaN(value) ? null : rounded(value, decimals);

export function openAlertsByVessel({ db }: Context, vessel?: string): Map<string, OpenAlert[]> {
  const rows = `SELECT json_group_array(json_array(vessel, kind, doc ->> 'severity')) FROM alerts WHERE closedAt IS NULL AND vessel ${vessel ? '= ?' : 'IS NOT NULL'}`;
  const alerts: [string, AlertKind, Alert['severity']][] = JSON.parse(
    db.value<string>(rows, ...(vessel ? [vessel] : [])) ?? '[]',
  );
  return groupBy(
    alerts.map(([id, kind, severity]) => ({ id, kind, severity })),
    ({ id }) => id,
  );
}

export function statusOf(outlook: Outlook | undefined, alerts: readonly OpenAlert[]): VesselStatus {
  if (alerts.some(({ severity }) => severity === 'critical')) return 'critical';
  if (alerts.length > 0) return 'attention';
  return outlook === undefined || outlook.level === null ? 'unknown' : 'ok';
}

export function vesselView(
  vessel: Vessel,
  outlook: Outlook | undefined,
  alerts: readonly OpenAlert[],
  order: Order | undefined,
) {
  const { level = null, measured, autonomy, threshold, reserve } = outlook ?? {};
  return {
    id: vessel.id,
    name: vessel.name,
    site: { id: vessel.site.id, name: vessel.site.name },
    kind: vessel.solid ? ('silo' as const) : ('tank' as const),
    timezone: vessel.timezone,
    contract: vessel.contract ?? null,
    mode: vessel.contract ? vessel.mode : 'watch',
    status: statusOf(outlook, alerts),
    unit: vessel.unit,
    capacity: rounded(vessel.capacity),
    level: figure(level),
    percent: level === null ? null : rounded((100 * level) / vessel.capacity, 1),
    estimated: (outlook?.estimated ?? false) || measured?.source === 'heat-meter',
    measuredAt: dated(measured?.time),
    unconfirmed: measured?.unconfirmed
      ? { level: rounded(measured.unconfirmed.level), time: dated(measured.unconfirmed.time) }
      : null,
    autonomyDays: figure(autonomy?.expected, 1),
    autonomyLowDays: figure(autonomy?.low, 1),
    /** The forecast ends before the stock does, so the days are a lower bound. */
    beyondHorizon: autonomy?.expected === HORIZON_DAYS,
    runOutAt: dated(outlook?.runOutAt),
    orderByAt: dated(outlook?.orderByAt),
    reserveDays: reserve?.days ?? null,
    reserveLevel: outlook?.forecast && reserve ? rounded(vessel.unusable + reserve.expected) : null,
    reorderLevel: figure(threshold?.level),
    tooSmall: threshold?.tooSmall ?? false,
    alerts: alerts.map(({ kind }) => kind),
    order: order
      ? {
          number: order.number,
          state: order.state,
          kind: order.kind,
          due: dated(order.deadline?.due),
          arrivalAt: dated(order.arrivalAt),
        }
      : null,
  };
}

export type VesselView = ReturnType<typeof vesselView>;
