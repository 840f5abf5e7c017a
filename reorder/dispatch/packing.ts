// Packs one supplier's stops of one day into trips. These rules are pure.

import { fold, lowestBy } from '../../core/collections.ts';
import type { Truck } from '../../core/config/supplier.ts';
import type { PlanRow } from '../../core/model/plan.ts';
import { convertStock, type Material } from '../../core/model/units.ts';
import { kmBetween, type Visit } from './route.ts';

/** More than a truck does between two loadings, and few enough to put in order at once. */
const MOST_STOPS = 15;
const ROUNDING_NOISE = 1e-9;

export interface Load extends Visit {
  row: PlanRow;
  material: Material;
  /** In the row's unit. Less than the row's own where it takes more than one truck. */
  quantity: number;
}

export interface Packed {
  truck: Truck;
  loads: Load[];
  /** The truck has made all its trips before this one. */
  extra: boolean;
}

const carries = ({ products }: Truck, { row }: Load): boolean =>
  products.length === 0 || products.some((product) => fold(product) === fold(row.product ?? ''));

export const sizeFor = (truck: Truck, { quantity, row, material }: Load): number =>
  convertStock(quantity, row.unit, truck.unit, material);

const shareOf = (truck: Truck, load: Load): number => sizeFor(truck, load) / truck.capacity;

/** A load too large for any truck goes as full ones and a remainder. Nothing, if no truck carries its product. */
function inTruckloads(trucks: readonly Truck[], load: Load): Load[] {
  const least = Math.min(...trucks.filter((truck) => carries(truck, load)).map((truck) => shareOf(truck, load)));
  if (!Number.isFinite(least)) return [];
  const full = load.quantity / least;
  const count = Math.min(MOST_STOPS, Math.ceil(least - ROUNDING_NOISE));
  return Array.from({ length: count }, (_, index) => ({
    ...load,
    quantity: index < count - 1 ? full : load.quantity - index * full,
  }));
}

/** Which load to try next for a trip: the lowest comes first. */
type Preference = (load: Load, aboard: readonly Load[], truck: Truck) => number;

const nearest: Preference = (load, aboard) => Math.min(...aboard.map(({ place }) => kmBetween(place, load.place)));
const largest: Preference = (load, _, truck) => -shareOf(truck, load);

function fill(truck: Truck, first: Load, waiting: readonly Load[], preference: Preference): Load[] {
  const aboard = [first];
  let room = 1 - shareOf(truck, first) + ROUNDING_NOISE;
  const fits = (load: Load): boolean =>
    load.row.product === first.row.product && !aboard.includes(load) && shareOf(truck, load) <= room;
  while (aboard.length < MOST_STOPS) {
    const next = lowestBy(waiting.filter(fits), (load) => preference(load, aboard, truck));
    if (!next) break;
    aboard.push(next);
    room -= shareOf(truck, next);
  }
  return aboard;
}

function packBy(trucks: readonly Truck[], loads: readonly Load[], preference: Preference): Packed[] {
  const trips: Packed[] = [];
  const isSpent = (truck: Truck): boolean => trips.filter((trip) => trip.truck === truck).length >= truck.tripsPerDay;
  let waiting = loads;
  for (let first = waiting[0]; first; first = waiting[0]) {
    const seed = first;
    const carriers = trucks.filter((truck) => carries(truck, seed));
    const able = carriers.filter((truck) => shareOf(truck, seed) <= 1 + ROUNDING_NOISE);
    const free = able.filter((truck) => !isSpent(truck));
    const options = [free, able, carriers]
      .find((some) => some.length > 0)
      ?.map((truck) => ({ truck, loads: fill(truck, seed, waiting, preference), extra: !free.includes(truck) }));
    // The truck that takes the most stops, and of two such the smaller, which leaves the larger for what comes next.
    const trip = lowestBy(options ?? [], (each) => -each.loads.length - shareOf(each.truck, seed) / 2) as Packed;
    trips.push(trip);
    waiting = waiting.filter((load) => !trip.loads.includes(load));
  }
  return trips;
}

const extrasIn = (trips: readonly Packed[]): number => trips.filter(({ extra }) => extra).length;

/** Neighbours share a trip, unless only a tighter packing lets the trucks cope. */
export function pack(trucks: readonly Truck[], loads: readonly Load[]): { trips: Packed[]; uncarried: Load[] } {
  const inKilograms = ({ quantity, row, material }: Load): number => convertStock(quantity, row.unit, 'kg', material);
  const largestFirst = loads
    .flatMap((load) => inTruckloads(trucks, load))
    .sort((a, b) => inKilograms(b) - inKilograms(a));
  const near = packBy(trucks, largestFirst, nearest);
  const tight = extrasIn(near) > 0 ? packBy(trucks, largestFirst, largest) : near;
  return {
    trips: extrasIn(tight) < extrasIn(near) ? tight : near,
    uncarried: loads.filter((load) => !trucks.some((truck) => carries(truck, load))),
  };
}
