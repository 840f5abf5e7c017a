import type { Instant } from '../../core/clock.ts';
import { DAY, isoDay, isoTime } from '../../core/time.ts';
import type { Loss } from '../../simulators/heated-building.ts';
import type { Season, Site, Truck } from './sites.ts';

/** An alert is about a mishap if it opens while that lasts, or this soon after. */
const SOON_AFTER = 5 * DAY;
/** The last trucks and thefts of a season have had no time to be judged. */
const TOO_LATE_TO_JUDGE = 7 * DAY;

export interface SeenAlert {
  kind: string;
  openedAt: Instant;
}

/** What the service concluded about one vessel. */
export interface Conclusions {
  alerts: SeenAlert[];
  /** The orders that it called late or proposed a penalty for, even if it later took that back. */
  blamed: Set<string>;
}

const NOTHING = {
  vesselYears: 0,
  dryDays: 0,
  troubledDryDays: 0,
  spills: 0,
  punctual: 0,
  punctualBlamed: 0,
  late: 0,
  lateFound: 0,
  falseAlerts: 0,
  thefts: 0,
  theftsFound: 0,
  leaks: 0,
  leaksFound: 0,
  dips: 0,
  looks: 0,
  covered: 0,
};

export type Score = typeof NOTHING;

export function sum(scores: readonly Score[]): Score {
  const all = { ...NOTHING };
  for (const score of scores) for (const key of Object.keys(all) as (keyof Score)[]) all[key] += score[key];
  return all;
}

const isAbout = ({ openedAt }: SeenAlert, { from, to }: Loss): boolean =>
  openedAt >= from && openedAt <= to + SOON_AFTER;

/** A leak or theft alert is true if fuel was being lost, and a fault if the sensor had failed. */
export function isFalse(alert: SeenAlert, { building, sensor }: Site): boolean {
  if (alert.kind === 'sensor-fault') return !sensor.failed(alert.openedAt - SOON_AFTER, alert.openedAt);
  return ['leak', 'theft', 'running'].includes(alert.kind) && !building.losses.some((loss) => isAbout(alert, loss));
}

/** Whether a working sensor reported between the deadline and the truck. Nothing else can prove a truck late. */
const wasWatched = ({ sensor, kind }: Site, { due, arrives }: Truck): boolean =>
  kind.measures === 'level' && !sensor.failed(due - 2 * DAY, arrives);

/** The trucks and losses that the service can fairly be judged on. */
function factsOf(season: Season, site: Site): { punctual: Truck[]; late: Truck[]; thefts: Loss[]; leaks: Loss[] } {
  const { building, kind, sensor } = site;
  const judgedUntil = season.to - TOO_LATE_TO_JUDGE;
  const trucks = site.trucks.filter(
    (truck) => truck.unloaded !== null && !truck.bringsTheRest && truck.arrives < judgedUntil,
  );
  const losses = building.losses.filter(({ from, to }) => to < judgedUntil && !sensor.failed(from - DAY, to + DAY));
  return {
    punctual: trucks.filter(({ lateBy, brings }) => lateBy <= 0 && brings === 1),
    late: trucks.filter((truck) => truck.lateBy > DAY && wasWatched(site, truck)),
    thefts: losses.filter((loss) => loss.kind !== 'leak' && loss.size >= kind.resolves(site.heaviestDay)),
    leaks: losses.filter((loss) => loss.kind === 'leak'),
  };
}

const isFound = (loss: Loss, alerts: readonly SeenAlert[]): boolean =>
  alerts.some((alert) => alert.kind === loss.kind && isAbout(alert, loss));

export function scoreOf(season: Season, site: Site, { alerts, blamed }: Conclusions): Score {
  const { building } = site;
  const { punctual, late, thefts, leaks } = factsOf(season, site);
  return {
    vesselYears: (season.to - season.from) / (365 * DAY),
    dryDays: site.troubled ? 0 : building.dryDays.size,
    troubledDryDays: site.troubled ? building.dryDays.size : 0,
    spills: building.spills.length,
    punctual: punctual.length,
    punctualBlamed: punctual.filter(({ order }) => blamed.has(order)).length,
    late: late.length,
    lateFound: late.filter(({ order }) => blamed.has(order)).length,
    falseAlerts: alerts.filter((alert) => isFalse(alert, site)).length,
    thefts: thefts.length,
    theftsFound: thefts.filter((loss) => isFound(loss, alerts)).length,
    leaks: leaks.length,
    leaksFound: leaks.filter((loss) => isFound(loss, alerts)).length,
    dips: site.dips,
    looks: site.looks,
    covered: site.covered,
  };
}

export function missesOf(season: Season, site: Site, { alerts, blamed }: Conclusions): string[] {
  const { building } = site;
  const { punctual, late, thefts } = factsOf(season, site);
  const at = (time: Instant): string => isoTime(time).slice(0, 13);
  const misses = [
    ...[...building.dryDays].map((day) => `${isoDay(day)} dry`),
    ...building.spills.map((time) => `${at(time)} spill`),
    ...punctual.filter(({ order }) => blamed.has(order)).map(({ arrives }) => `${at(arrives)} punctual truck blamed`),
    ...late.filter(({ order }) => !blamed.has(order)).map(({ arrives }) => `${at(arrives)} late truck missed`),
    ...thefts.filter((loss) => !isFound(loss, alerts)).map(({ to }) => `${at(to)} theft missed`),
    ...alerts.filter((alert) => isFalse(alert, site)).map(({ openedAt, kind }) => `${at(openedAt)} false ${kind}`),
  ];
  return misses.sort().map((miss) => `${miss} (heaviest day ${Math.round(100 * site.heaviestDay)}%)`);
}
