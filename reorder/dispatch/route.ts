// The order of a trip's stops, by straight-line distance and unloading hours. These rules are pure.
import type { Coordinates } from '../../core/config/site.ts';

const EARTH_RADIUS_KM = 6371;
/** As the crow flies, on country roads. */
const KM_PER_HOUR = 40;
/** To unload at a stop, or to load at the depot. */
const MINUTES_AT_STOP = 30;
/** In minutes past midnight, as all times here are. */
export const FIRST_DEPARTURE = 7 * 60;

export interface Visit {
  place: Coordinates | null;
  opens: number;
  closes: number;
}

export interface Route<Stop> {
  stops: Stop[];
  /** Those that the truck is likely to reach after their hours. */
  missed: Stop[];
  km: number;
  /** When the truck can leave the depot again. */
  readyAt: number;
}

/** Nothing is known of the way to a place with no coordinates. */
export function kmBetween(a: Coordinates | null, b: Coordinates | null): number {
  if (!a || !b) return 0;
  const radians = Math.PI / 180;
  const east = (a.longitude - b.longitude) * Math.cos(((a.latitude + b.latitude) / 2) * radians);
  return EARTH_RADIUS_KM * radians * Math.hypot(east, a.latitude - b.latitude);
}

function drive<Stop extends Visit>(depot: Coordinates | null, stops: Stop[], departure: number): Route<Stop> {
  const route: Route<Stop> = { stops, missed: [], km: 0, readyAt: departure };
  let at = depot;
  const goTo = (place: Coordinates | null): void => {
    const km = kmBetween(at, place);
    route.km += km;
    route.readyAt += (60 * km) / KM_PER_HOUR;
    at = place ?? at;
  };
  for (const stop of stops) {
    goTo(stop.place);
    if (route.readyAt > stop.closes) route.missed.push(stop);
    route.readyAt = Math.max(route.readyAt, stop.opens) + MINUTES_AT_STOP;
  }
  goTo(depot);
  route.readyAt += MINUTES_AT_STOP;
  return route;
}

/** Shorter by less than this is the same way round. */
const SAME_KM = 0.001;

const isBetter = <Stop>(a: Route<Stop>, b: Route<Stop>): boolean =>
  a.missed.length < b.missed.length || (a.missed.length === b.missed.length && a.km < b.km - SAME_KM);

/** Every order that one stretch reversed, or one stop moved, would give. */
function* variantsOf<Stop>(stops: Stop[]): Generator<Stop[]> {
  for (const [from, stop] of stops.entries())
    for (let to = 0; to < stops.length; to++) {
      yield stops.toSpliced(from, 1).toSpliced(to, 0, stop);
      if (to > from) yield [...stops.slice(0, from), ...stops.slice(from, to + 1).reverse(), ...stops.slice(to + 1)];
    }
}

/** Starts with whoever closes first, and makes small changes while they miss fewer hours or save distance. */
export function routeThrough<Stop extends Visit>(
  depot: Coordinates | null,
  stops: Stop[],
  departure: number,
): Route<Stop> {
  let best = drive(
    depot,
    stops.toSorted((a, b) => a.closes - b.closes || a.opens - b.opens),
    departure,
  );
  for (let before: Route<Stop> | undefined; before !== best; ) {
    before = best;
    for (const variant of variantsOf(before.stops)) {
      const route = drive(depot, variant, departure);
      if (isBetter(route, best)) best = route;
    }
  }
  return best;
}
