import type { Instant } from '../clock.ts';
import { byId } from '../collections.ts';
import type { Text } from '../text.ts';
import { DAY, type Day, parseInstant } from '../time.ts';
import type { Contract } from './contract.ts';
import { lastDayOf } from './contract-on.ts';
import type { JsonPoint } from './json-address.ts';
import type { ModbusPoint } from './modbus.ts';
import type { ConfigFault } from './problems.ts';
import type { ConfigFile } from './schema.ts';
import type { Site, WeatherSettings } from './site.ts';
import type { Supplier } from './supplier.ts';
import { type FormerSensor, FUELS, fuelIn, heatMeterSchema, type VesselEntry } from './vessel.ts';

const DEFAULT_MINIMUM_SHARE = 0.1;
const NO_CLOSURES: ReadonlySet<Day> = new Set();

/** A place with its own temperatures: a site that has `weather`, or the whole installation (the empty id). */
export interface Station extends WeatherSettings {
  id: string;
  timezone: string;
}

/** A vessel's entry with every default and reference worked out. */
export interface Vessel
  extends Omit<VesselEntry, 'name' | 'site' | 'density' | 'energyContent' | 'minimumLevel' | 'formerSensors'> {
  name: string;
  site: Site & { name: string };
  timezone: string;
  solid: boolean;
  density: number;
  energyContent: number;
  minimumLevel: number;
  safeFill: number;
  /** Oldest first. */
  formerSensors: (Omit<FormerSensor, 'until'> & { until: Instant })[];
  closedDays: ReadonlySet<Day>;
  /** Those days again, where the calendar keeps trucks out on them too. */
  closedToTrucks: ReadonlySet<Day>;
  station: Station;
  /** The vessel as the config has it, where a learned density has changed this one. */
  configured?: Vessel;
}

export interface Config extends Omit<ConfigFile, 'timezone' | 'vessels' | 'contracts' | 'suppliers'> {
  timezone: string;
  vessels: ReadonlyMap<string, Vessel>;
  contracts: ReadonlyMap<string, Contract>;
  suppliers: ReadonlyMap<string, Supplier>;
  stations: Station[];
  /** What was passed over while reading it, such as a column of remarks. */
  notes: Text[];
  /** Values that are probably a slip. */
  doubts: (ConfigFault & { isNonsense: boolean })[];
}

export function daysOf(closures: readonly { from: Day; to?: Day | undefined }[]): Set<Day> {
  const days = new Set<Day>();
  for (const { from, to = from } of closures) for (let day = from; day <= to; day++) days.add(day);
  return days;
}

const formerSensorsOf = ({ formerSensors = [] }: VesselEntry, zone: string): Vessel['formerSensors'] =>
  formerSensors
    .map((former) => ({ ...former, until: parseInstant(former.until, zone) ?? 0 }))
    .sort((a, b) => a.until - b.until);

export const isInSeason = ({ monthsOfUse }: Vessel, day: Day): boolean =>
  monthsOfUse?.includes(new Date(day * DAY).getUTCMonth() + 1) ?? true;

/** What the service asks devices for, on Modbus or at a JSON address. */
export const polledPoints = ({
  modbus,
  jsonAddresses,
}: Pick<ConfigFile, 'modbus' | 'jsonAddresses'>): (ModbusPoint | JsonPoint)[] =>
  [...modbus, ...jsonAddresses].flatMap(({ points }): (ModbusPoint | JsonPoint)[] => points);

export function resolveConfig(file: ConfigFile): Config {
  const timezone = file.timezone ?? 'UTC';
  const sites = byId(file.sites);
  const calendars = new Map(file.calendars.map((calendar) => [calendar.id, daysOf(calendar.closures)]));
  const common: Station = { ...file.weather, id: '', timezone };
  const stations = byId(
    file.sites
      .filter((site) => site.weather)
      .map(
        (site): Station => ({
          normals: common.normals,
          ...site.weather,
          id: site.id,
          timezone: site.timezone ?? timezone,
        }),
      ),
  );

  const polledMeters = new Map(
    polledPoints(file)
      .filter(({ quantity }) => quantity === 'heat')
      .map(({ vessel, unit }) => [vessel, heatMeterSchema.safeParse({ unit }).data]),
  );
  const resolveVessel = (entry: VesselEntry): Vessel => {
    const name = entry.name ?? entry.id;
    // A vessel with no site is a site of its own.
    const site: Site = sites.get(entry.site ?? '') ?? { id: entry.id, name, maintenance: [] };
    const fuel = FUELS[fuelIn(entry)];
    const closedDays = calendars.get(site.calendar ?? '') ?? NO_CLOSURES;
    const stopsTrucks = file.calendars.some(({ id, stopsTrucks }) => stopsTrucks && id === site.calendar);
    return {
      // With the spread first, V8 would give each vessel a hidden class of its own, which slows every pass.
      solid: fuel.solid,
      ...entry,
      heatMeter: entry.heatMeter ?? polledMeters.get(entry.id),
      name,
      site: { ...site, name: site.name ?? site.id },
      timezone: site.timezone ?? timezone,
      density: entry.density ?? fuel.density,
      energyContent: entry.energyContent ?? fuel.energyContent,
      minimumLevel: entry.minimumLevel ?? entry.unusable + (entry.capacity - entry.unusable) * DEFAULT_MINIMUM_SHARE,
      safeFill: (entry.capacity * (entry.safeFillPercent ?? fuel.safeFillPercent)) / 100,
      formerSensors: formerSensorsOf(entry, site.timezone ?? timezone),
      closedDays,
      closedToTrucks: stopsTrucks ? closedDays : NO_CLOSURES,
      station: stations.get(entry.site ?? '') ?? common,
    };
  };

  return {
    ...file,
    timezone,
    vessels: byId(file.vessels.map(resolveVessel)),
    contracts: byId(file.contracts),
    suppliers: byId(file.suppliers),
    stations: [common, ...stations.values()],
    notes: [],
    doubts: [],
  };
}

export const contractOf = (config: Config, vessel: Vessel): Contract | undefined =>
  config.contracts.get(vessel.contract ?? '');

export const contractName = (contract: Contract): string => contract.name ?? contract.id;

/** Whether the vessel is under its contract on that day. */
export function coveredOn(day: Day, vessel: Vessel, contract: Contract): boolean {
  const within = (from = day, until = day): boolean => from <= day && day <= until;
  return within(vessel.from, vessel.until) && within(contract.start, lastDayOf(contract));
}
