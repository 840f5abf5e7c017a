import { fold } from '../../core/collections.ts';
import { contractOn } from '../../core/config/contract-on.ts';
import { contractOf, type Vessel } from '../../core/config/model.ts';
import type { Supplier } from '../../core/config/supplier.ts';
import { isPastDue, type Order, type OrderOutline } from '../../core/model/orders.ts';
import { dayOf } from '../../core/time.ts';
import type { Outlook } from '../../reorder/stock/outlook.ts';
import { daysToDry } from '../../reorder/stock/risk.ts';
import type { Context } from '../../store/context.ts';
import type { OpenAlert } from '../../store/notices/alerts.ts';
import type { Who } from '../accounts/roles.ts';
import { alertsSeen, isWithAnother, seesOrder, seesVessel, vesselsFor } from '../scope.ts';
import type { Services } from '../services.ts';
import { STATUSES, statusOf, type VesselStatus, vesselView } from './vessels.ts';

export const SORT_KEYS = ['risk', 'name', 'site', 'percent', 'days', 'due', 'measured'] as const;
type SortKey = (typeof SORT_KEYS)[number];

export interface VesselFilter {
  search: string;
  contract?: string | undefined;
  site?: string | undefined;
  supplier?: string | undefined;
}

export interface OverviewQuery extends VesselFilter {
  status?: VesselStatus | 'ordered' | undefined;
  sort: SortKey | `-${SortKey}`;
  limit?: number | undefined;
  offset: number;
}

/** What one user may know of a vessel. */
export interface VesselRow<Detail extends OrderOutline = OrderOutline> {
  vessel: Vessel;
  outlook: Outlook | undefined;
  alerts: OpenAlert[];
  order: Detail | undefined;
  status: VesselStatus;
}

/** Puts a vessel with no forecast after every vessel that has one, and then the emptiest first. */
const BEYOND_ANY_FORECAST = 1000;
/** "Tank 2" comes before "Tank 10". */
const names = new Intl.Collator(undefined, { numeric: true });
const searchTexts = new WeakMap<Vessel, string>();

/** Who supplies the vessel today. */
export function supplierOf({ config, clock }: Context, vessel: Vessel): Supplier | undefined {
  const contract = contractOf(config, vessel);
  return contract && config.suppliers.get(contractOn(contract, dayOf(clock.now(), vessel.timezone)).supplier);
}

function hasWords(vessel: Vessel, words: string[]): boolean {
  if (words.length === 0) return true;
  const { id, name, site } = vessel;
  const text = searchTexts.get(vessel) ?? fold(`${id} ${name} ${site.name} ${site.address ?? ''}`);
  searchTexts.set(vessel, text);
  return words.every((word) => text.includes(word));
}

function passes(context: Context, filter: VesselFilter): (vessel: Vessel, supplier?: string) => boolean {
  const words = fold(filter.search).split(' ').filter(Boolean);
  return (vessel, supplier) =>
    hasWords(vessel, words) &&
    (!filter.contract || vessel.contract === filter.contract) &&
    (!filter.site || vessel.site.id === filter.site) &&
    (!filter.supplier || (supplier ?? supplierOf(context, vessel)?.id) === filter.supplier);
}

/** The vessels that a user sees and the filter lets through, as of the engine's last look. */
export function vesselRows({ context, outlooks }: Services, who: Who, filter: VesselFilter): VesselRow[] {
  const alertsByVessel = context.alerts.openByVessel();
  const ordered = context.orders.openOutlines();
  const isWanted = passes(context, filter);
  return vesselsFor(context, who)
    .filter((vessel) => isWanted(vessel))
    .map((vessel) => {
      const outlook = outlooks.cached(vessel.id);
      const alerts = alertsSeen(who, vessel, alertsByVessel.get(vessel.id));
      const open = ordered.get(vessel.id);
      const order = open && seesOrder(who, open) ? open : undefined;
      return { vessel, outlook, alerts, order, status: statusOf(outlook, alerts, order) };
    });
}

/** As `vesselRows`, but an open order goes with its own supplier, whoever has taken the vessel over since. */
export function deliveryRows(services: Services, who: Who, filter: VesselFilter): VesselRow[] {
  const { context } = services;
  const ordered = context.orders.openOutlines();
  const isWanted = passes(context, filter);
  const seen = vesselRows(services, who, { ...filter, supplier: undefined });
  const handedOver = [...ordered].flatMap(([id, order]): VesselRow[] => {
    const vessel = context.config.vessels.get(id);
    if (who.role !== 'supplier' || !vessel || !seesOrder(who, order) || seesVessel(context, who, vessel)) return [];
    return [{ vessel, outlook: undefined, alerts: [], order, status: 'unknown' }];
  });
  return [...seen, ...handedOver].filter(
    ({ vessel, order }) => isWanted(vessel, order?.supplier.id) && !isWithAnother(who, ordered.get(vessel.id)),
  );
}

export const withWholeOrder = ({ orders }: Context, vesselRow: VesselRow): VesselRow<Order> => ({
  ...vesselRow,
  order: vesselRow.order && orders.openFor(vesselRow.vessel.id),
});

const shareFull = ({ outlook, vessel }: VesselRow): number | null =>
  !outlook || outlook.level === null ? null : outlook.level / vessel.capacity;

const daysOrShare = (row: VesselRow): number => daysToDry(row.outlook) ?? BEYOND_ANY_FORECAST + (shareFull(row) ?? 0);

/** A vessel that has never had a level comes after all the others, unless something threatens it. */
const rankOf = (row: VesselRow): number =>
  shareFull(row) === null && row.status !== 'critical' && !row.order ? STATUSES.length : STATUSES.indexOf(row.status);

const mostPressing = (a: VesselRow, b: VesselRow): number => rankOf(a) - rankOf(b) || daysOrShare(a) - daysOrShare(b);

const SORT_VALUES: Record<Exclude<SortKey, 'risk'>, (row: VesselRow) => string | number | null> = {
  name: ({ vessel }) => vessel.name,
  site: ({ vessel }) => vessel.site.name,
  percent: shareFull,
  days: ({ outlook }) => outlook?.autonomy?.expected ?? null,
  due: ({ order }) => order?.deadline?.due ?? null,
  measured: ({ outlook }) => outlook?.measured?.time ?? null,
};

/** A vessel that lacks the value comes last in either direction. */
function comparing(sort: OverviewQuery['sort']): (a: VesselRow, b: VesselRow) => number {
  const sign = sort.startsWith('-') ? -1 : 1;
  const key = sort.replace('-', '') as SortKey;
  if (key === 'risk') return (a, b) => sign * mostPressing(a, b);
  return (a, b) => {
    const first = SORT_VALUES[key](a);
    const second = SORT_VALUES[key](b);
    if (first === null || second === null) return Number(first === null) - Number(second === null);
    const difference = typeof first === 'number' ? first - Number(second) : names.compare(first, String(second));
    return sign * difference || mostPressing(a, b);
  };
}

export function overview(services: Services, who: Who, query: OverviewQuery) {
  const all = vesselRows(services, who, query);
  const { clock, pauses } = services.context;
  const now = clock.now();
  const counts = { all: all.length, critical: 0, attention: 0, unknown: 0, ok: 0, ordered: 0, pastDue: 0 };
  for (const { status, order } of all) {
    counts[status] += 1;
    if (order) counts.ordered += 1;
    if (isPastDue(order, now)) counts.pastDue += 1;
  }
  const rows = all
    .filter(({ status, order }) => (query.status === 'ordered' ? order : status === (query.status ?? status)))
    .sort(comparing(query.sort));
  const items = rows
    .slice(query.offset, query.limit && query.offset + query.limit)
    .map((vesselRow) => withWholeOrder(services.context, vesselRow))
    .map(({ vessel, outlook, alerts, order }) => ({
      ...vesselView(vessel, outlook, alerts, order, pauses.at(vessel.id, now) !== undefined),
      orderedElsewhere: who.role === 'supplier' && isWithAnother(who, services.context.orders.openFor(vessel.id)),
    }));
  return { counts, total: rows.length, items };
}

/** The sites and suppliers by which a user can filter. */
export function filterChoices(context: Context, who: Who) {
  const vessels = vesselsFor(context, who);
  const listed = (all: { id: string; name: string }[]) =>
    [...new Map(all.map(({ id, name }) => [id, { id, name }])).values()].sort((a, b) => names.compare(a.name, b.name));
  return {
    vessels: vessels.length,
    sites: listed(vessels.map(({ site }) => site)),
    suppliers: listed(vessels.flatMap((vessel) => supplierOf(context, vessel) ?? [])),
  };
}

export type Overview = ReturnType<typeof overview>;
export type FilterChoices = ReturnType<typeof filterChoices>;
