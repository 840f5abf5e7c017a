import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import { clockTime } from '../../core/config/unloading.ts';
import { conflict } from '../../core/errors.ts';
import { isLate, type Order } from '../../core/model/orders.ts';
import { PLAN_STATUSES, type PlanRow, type PlanStatus } from '../../core/model/plan.ts';
import { type Day, dayOf, isoDay, parseIsoDay, weekdayOf } from '../../core/time.ts';
import { type Booked, barToBooking } from '../../reorder/dispatch/booking.ts';
import { notBefore, noUnloading, refusedFor } from '../../reorder/dispatch/phrases.ts';
import { expectedStop, orderedStop, prospectOf, type Stop } from '../../reorder/dispatch/stops.ts';
import { isOverloaded } from '../../reorder/dispatch/trips.ts';
import { loadOn } from '../../reorder/dispatch/window.ts';
import { whatCameFor } from '../../reorder/lateness/facts.ts';
import { arrivalWarning } from '../../reorder/orders/arrival.ts';
import type { Draft } from '../../reorder/orders/draft.ts';
import type { Apart } from '../../store/each-apart.ts';
import type { Who } from '../accounts/roles.ts';
import type { Services } from '../services.ts';
import { dated } from '../wire.ts';
import { orderView } from './orders.ts';
import { deliveryRows, type VesselFilter, type VesselRow, withWholeOrder } from './overview.ts';
import { figure } from './vessels.ts';

export const MOST_PLAN_DAYS = 60;

export interface PlanQuery extends VesselFilter {
  days: number;
  /** Only the deliveries planned for this day. */
  day?: Day | undefined;
  /** Only these vessels. */
  vessels?: string[] | undefined;
}

function stopOf(
  { context, outlooks }: Services,
  { vessel, outlook, order }: VesselRow<Order>,
  now: Instant,
): Stop | null {
  if (order) return orderedStop(order, now);
  const stop = outlook ? expectedStop(context, outlooks, vessel, outlook) : null;
  return stop && !context.pauses.at(vessel.id, now) ? stop : null;
}

function planStatus({ order, status }: VesselRow<Order>, withinPlan: boolean): PlanStatus {
  const code = order?.verdict.code;
  if (code === 'late' || code === 'unconfirmed') return code;
  if (order?.kind === 'urgent' || status === 'critical') return 'urgent';
  if (order) return 'ordered';
  return withinPlan ? 'forecast' : 'optional';
}

function rowOf({ context }: Services, vesselRow: VesselRow<Order>, stop: Stop, lastDay: Day): PlanRow {
  const { vessel, outlook, order } = vesselRow;
  const { site } = vessel;
  const { contract } = stop.terms;
  const { days, from, to } = contract.unloading;
  const today = dayOf(context.clock.now(), vessel.timezone);
  const closed = [...contract.unloading.closed, ...(stop.terms.closures ?? [])].filter(
    (day) => day >= today && day <= today + MOST_PLAN_DAYS,
  );
  // No second truck is planned for a load that the driver's note says has come.
  const claimed = order !== undefined && whatCameFor(context, order).claim !== null;
  const withinPlan = order ? !claimed : stop.day <= lastDay && !stop.openEnded;
  return {
    vessel: vessel.id,
    name: vessel.name,
    status: claimed ? 'unconfirmed' : planStatus(vesselRow, withinPlan),
    earliest: isoDay(stop.earliest),
    latest: isoDay(stop.latest),
    openEnded: stop.openEnded,
    day: withinPlan ? isoDay(stop.day) : null,
    quantity: stop.quantity,
    quantityOnDay: stop.quantityOnDay,
    unit: contract.unit ?? vessel.unit,
    product: contract.product ?? null,
    estimated: outlook !== undefined && outlook.trust.code !== 'good' && outlook.trust.code !== 'rough',
    autonomyDays: figure(outlook?.autonomy?.expected, 1),
    site: { id: site.id, name: site.name },
    address: site.address ?? null,
    coordinates: site.coordinates ?? null,
    contact: site.contact ?? null,
    phone: site.phone ?? null,
    access: site.access ?? null,
    unloading: { days, from: clockTime(from), to: clockTime(to), closed: closed.map(isoDay) },
    timezone: vessel.timezone,
    contract: contract.id,
    supplier: {
      id: contract.supplier,
      name: context.config.suppliers.get(contract.supplier)?.name ?? order?.supplier.name ?? contract.supplier,
    },
    order: order
      ? {
          number: order.number,
          state: order.state,
          kind: order.kind,
          due: dated(order.deadline?.due),
          late: isLate(order),
          acknowledgedAt: dated(order.acknowledgedAt),
          arrivalWarning: arrivalWarning(order),
        }
      : null,
    bookable: !order && barToBooking(vessel, contract) === null,
  };
}

/** Late and then urgent rows come first. The rest follow the calendar, whether they are ordered or not. */
const rank = ({ status }: PlanRow): number => Math.min(PLAN_STATUSES.indexOf(status), PLAN_STATUSES.indexOf('ordered'));

const mostPressing = (a: PlanRow, b: PlanRow): number =>
  rank(a) - rank(b) ||
  (a.day ?? a.latest).localeCompare(b.day ?? b.latest) ||
  (a.autonomyDays ?? 0) - (b.autonomyDays ?? 0);

/** Every open order, and every vessel in which a worthwhile load fits within the days asked for. */
export function planRows(services: Services, who: Who, query: PlanQuery): PlanRow[] {
  const now = services.context.clock.now();
  const chosen = query.vessels && new Set(query.vessels);
  const rows: PlanRow[] = [];
  for (const outlined of deliveryRows(services, who, query)) {
    if (chosen && !chosen.has(outlined.vessel.id)) continue;
    const vesselRow = withWholeOrder(services.context, outlined);
    const stop = stopOf(services, vesselRow, now);
    const lastDay = dayOf(now, vesselRow.vessel.timezone) + query.days - 1;
    if (stop && (vesselRow.order || stop.earliest <= lastDay)) rows.push(rowOf(services, vesselRow, stop, lastDay));
  }
  const day = query.day === undefined ? undefined : isoDay(query.day);
  return rows.filter((row) => day === undefined || row.day === day).sort(mostPressing);
}

/** A row that the dispatcher has picked for a day of their own choice, with what will fit on that day. */
function movedTo({ context, outlooks }: Services, row: PlanRow, day: Day): PlanRow {
  const date = isoDay(day);
  const earliest = parseIsoDay(row.earliest) ?? day;
  if (row.order && day < earliest) throw conflict(refusedFor({ name: row.name, reason: notBefore({ day: earliest }) }));
  const isOpen = row.unloading.days.includes(weekdayOf(day)) && !row.unloading.closed.includes(date);
  if (!isOpen && row.day !== date) throw conflict(refusedFor({ name: row.name, reason: noUnloading({ day }) }));
  const vessel = context.config.vessels.get(row.vessel);
  const outlook = outlooks.cached(row.vessel);
  const prospect = !row.order && vessel && outlook && prospectOf(context, outlooks, vessel, outlook);
  return { ...row, day: date, quantityOnDay: prospect ? loadOn(prospect, day) : row.quantity };
}

/** The rows of a day sheet: those planned for the day, or else the vessels that the dispatcher has picked for it. */
export function sheetRows(services: Services, who: Who, query: PlanQuery, day: Day): PlanRow[] {
  if (!query.vessels) return planRows(services, who, { ...query, days: MOST_PLAN_DAYS, day });
  const picked = planRows(services, who, { ...query, days: MOST_PLAN_DAYS, day: undefined });
  return picked.filter((row) => !row.order || row.day).map((row) => movedTo(services, row, day));
}

const refusalsView = (refused: Booked['refused']) =>
  refused.map(({ item, reason }) => ({ vessel: item.id, name: item.name, reason }));

export const bookedView = ({ done, refused }: Booked) => ({
  orders: done.map(orderView),
  refused: refusalsView(refused),
});

/** Whether the trucks could carry these vessels' loads on that day, with all that is ordered for it already. */
export function overloads(services: Services, who: Who, day: Day, vessels: (string | null)[]): boolean {
  const rows = planRows(services, who, { search: '', days: MOST_PLAN_DAYS });
  const added = rows
    .filter(({ vessel, order }) => !order && vessels.includes(vessel))
    .map((row) => movedTo(services, row, day));
  const ordered = rows.filter((row) => row.order && row.day === isoDay(day));
  const own = new Set(rows.filter(({ vessel }) => vessels.includes(vessel)).map(({ supplier }) => supplier.id));
  return isOverloaded(
    services.context.config,
    [...ordered, ...added].filter(({ supplier }) => own.has(supplier.id)),
  );
}

export const previewView = ({ done, refused }: Apart<Vessel, Draft>) => ({
  loads: done.map(({ vessel, place, quantity, unit }) => ({ vessel, name: place.name, quantity, unit })),
  refused: refusalsView(refused),
});

export type BookedView = ReturnType<typeof bookedView> & { overloaded: boolean };
export type BookingPreview = ReturnType<typeof previewView> & { overloaded: boolean };
