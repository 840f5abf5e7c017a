import { join } from 'node:path';
import { stringify } from 'yaml';
import { configFrom } from '../../core/config/load.ts';
import type { Config } from '../../core/config/model.ts';
import { YamlSource } from '../../core/config/yaml-source.ts';
import { PACKAGE_ROOT } from '../../core/package.ts';
import { checkSensors } from '../../ingest/formats/catalogue.ts';
import { district, type Entry, FLEETS, SITE_DETAILS, SUPPLIER_PHONE } from './places.ts';

export interface DemoSettings {
  dataDir: string;
  httpPort: number;
  mqttPort: number;
  modbusPort: number;
  password: string;
  /** How many vessels in all, if more than the example towns have. */
  vessels?: number | undefined;
}

export const DEMO_USER = 'demo';
const TOWNS = ['maria', 'sant-joan', 'palamos'];
const HOST = '127.0.0.1';
/** The demo's clock runs a year in under a day, and ordering would stop with the examples' contracts. */
const CONTRACTS_END = '2035-12-31';
/** A further buyer, on María's terms and with its supplier, for the tanks that `--vessels` adds. */
const DISTRICT = {
  id: 'comarca',
  name: 'Gasóleo de calefacción (comarca)',
  orderPrefix: 'CMR',
  buyer: { name: 'Comarca de Ejemplo' },
};
const RADAR = {
  table: 'input',
  address: 2002,
  type: 'float32',
  quantity: 'distance',
  unit: 'm',
  status: { address: 2000, mask: 1 },
};
/** As the example radar would be set: a silo's level moves slowly. */
const RADAR_SECONDS = 1800;

/** A second silo under Sant Joan's contract, with a heat meter and no level sensor. */
export const METERED_SILO = {
  id: 'sitja-annex',
  name: 'Sitja de l’annex',
  site: 'biblioteca',
  unit: 'm3',
  capacity: 20,
  fuel: 'chips',
  contract: 'sant-joan',
  annualUse: 40,
  heatMeter: { unit: 'kWh' },
};

const listOf = (town: Entry, list: string): Entry[] => (town[list] as Entry[] | undefined) ?? [];
const withThermometer = (weather: unknown, id: unknown): Entry => ({
  ...(weather as Entry),
  topic: `demo/weather/${id}`,
});

function demoSite(site: Entry): Entry {
  const detailed = { ...site, ...SITE_DETAILS[String(site.id)] };
  return site.weather ? { ...detailed, weather: withThermometer(site.weather, site.id) } : detailed;
}

function demoSupplier({ id, name, taxId, language }: Entry): Entry {
  return { id, name, taxId, language, phone: SUPPLIER_PHONE, mqttTopic: `demo/orders/${id}`, ...FLEETS[String(id)] };
}

/** Each town is the buyer of its own contracts. It leaves it to the dispatcher to put a round together, and Sant Joan leaves everything to its supplier. */
function demoContracts(town: Entry): Entry[] {
  // One fleet is enough to show, and only one priced by the month has the simulated station behind it.
  const shown = listOf(town, 'contracts').filter(({ kind, price }) => kind !== 'fleet' || price !== undefined);
  return shown.map((contract) => ({
    ...contract,
    buyer: town.organisation,
    end: CONTRACTS_END,
    managedBy: contract.id === METERED_SILO.contract ? 'supplier' : 'town',
    load: { ...(contract.load as Entry), withoutNotice: contract.kind !== 'fleet', topUp: false },
  }));
}

/** The example towns as one installation on loopback. Suppliers are reached over the demo's own broker and nowhere else. */
export function demoConfig(settings: DemoSettings): Promise<Config> {
  const { dataDir, httpPort, mqttPort, modbusPort, password } = settings;
  const towns = TOWNS.map((town) => YamlSource.read(join(PACKAGE_ROOT, 'examples', `${town}.yaml`), {}).data as Entry);
  const all = (list: string): Entry[] => towns.flatMap((town) => listOf(town, list));
  const contracts = towns.flatMap(demoContracts);
  const vessels = [...all('vessels'), METERED_SILO];
  const more = district((settings.vessels ?? 0) - vessels.length, DISTRICT.id);
  if (more.vessels.length > 0) contracts.push({ ...contracts[0], ...DISTRICT, budget: undefined });
  const silos = all('vessels').filter(({ fuel }) => fuel === 'chips');
  const merged = {
    timezone: towns[0]?.timezone,
    organisation: { name: 'Demo' },
    dataDir,
    http: { host: HOST, port: httpPort },
    mqtt: { host: HOST, port: mqttPort, users: [{ username: DEMO_USER, password, subscribe: ['#'] }] },
    modbus: [
      {
        id: 'radar',
        tcp: { host: HOST, port: modbusPort },
        everySeconds: RADAR_SECONDS,
        points: silos.slice(0, 1).map(({ id }) => ({ vessel: id, ...RADAR })),
      },
    ],
    weather: withThermometer(towns[0]?.weather, 'common'),
    calendars: all('calendars'),
    sites: [...all('sites').map(demoSite), ...more.sites],
    suppliers: all('suppliers').map(demoSupplier),
    contracts,
    vessels: [...vessels, ...more.vessels],
  };
  return configFrom(new YamlSource('demo', stringify(merged, { aliasDuplicateObjects: false }), {}), checkSensors);
}
