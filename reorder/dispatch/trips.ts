import { groupBy } from '../../core/collections.ts';
import type { Config } from '../../core/config/model.ts';
import type { Coordinates } from '../../core/config/site.ts';
import type { Truck } from '../../core/config/supplier.ts';
import type { PlanRow, Round, Trip } from '../../core/model/plan.ts';
import { rounded, total } from '../../core/numbers.ts';
import { type Load, type Packed, pack, sizeFor } from './packing.ts';
import { FIRST_DEPARTURE, routeThrough } from './route.ts';

/** Packing grows with the square of the stops. A larger day is for routing software. */
const MOST_PACKED = 300;

function loadOf(config: Config, row: PlanRow): Load[] {
  const material = config.vessels.get(row.vessel);
  const minutes = (time: string): number => 60 * Number(time.slice(0, 2)) + Number(time.slice(3));
  const hours = { opens: minutes(row.unloading.from), closes: minutes(row.unloading.to) };
  return material && row.quantityOnDay > 0
    ? [{ row, material, quantity: row.quantityOnDay, place: row.coordinates, ...hours }]
    : [];
}

/** Each truck's trips follow one another, the one that closes first leading. */
function routed(depot: Coordinates | null, packed: readonly Packed[]): Trip[] {
  const readyAt = new Map<Truck, number>();
  const closesAt = ({ loads }: Packed): number => Math.min(...loads.map(({ closes }) => closes));
  return packed
    .toSorted((a, b) => Number(a.extra) - Number(b.extra) || closesAt(a) - closesAt(b))
    .map(({ truck, loads, extra }) => {
      const route = routeThrough(depot, loads, (!extra && readyAt.get(truck)) || FIRST_DEPARTURE);
      readyAt.set(truck, route.readyAt);
      const isMapped = depot !== null && loads.every(({ place }) => place);
      return {
        truck: truck.name,
        capacity: truck.capacity,
        unit: truck.unit,
        load: rounded(total(loads.map((load) => sizeFor(truck, load)))),
        km: isMapped ? Math.round(route.km) : null,
        extra,
        stops: route.stops.map((stop) => {
          const { vessel, name, unit } = stop.row;
          return { vessel, name, unit, quantity: rounded(stop.quantity), afterHours: route.missed.includes(stop) };
        }),
      };
    });
}

function packedBySupplier(config: Config, rows: readonly PlanRow[]) {
  return [...groupBy(rows, ({ supplier }) => supplier.id)].flatMap(([id, own]) => {
    const supplier = config.suppliers.get(id);
    if (!supplier?.trucks?.length || own.length > MOST_PACKED) return [];
    const packing = pack(
      supplier.trucks,
      own.flatMap((row) => loadOf(config, row)),
    );
    return [
      { supplier, ...packing, overloaded: packing.uncarried.length > 0 || packing.trips.some(({ extra }) => extra) },
    ];
  });
}

/** Whether some supplier's trucks cannot carry its rows of one day. */
export const isOverloaded = (config: Config, rows: readonly PlanRow[]): boolean =>
  packedBySupplier(config, rows).some(({ overloaded }) => overloaded);

/** One day's rows as trips, for each supplier whose trucks are known. */
export function roundsOf(config: Config, rows: readonly PlanRow[]): Round[] {
  return packedBySupplier(config, rows).map(({ supplier, trips, uncarried, overloaded }) => ({
    supplier: { id: supplier.id, name: supplier.name },
    overloaded,
    trips: routed(supplier.depot ?? null, trips),
    uncarried: uncarried.map(({ row }) => ({ vessel: row.vessel, name: row.name, product: row.product })),
  }));
}
