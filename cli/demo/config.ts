import { join } from 'node:path';
import { stringify } from 'yaml';
import { configFrom } from '../../core/config/load.ts';
import type { Config } from '../../core/config/model.ts';
import { YamlSource } from '../../core/config/yaml-source.ts';
import { PACKAGE_ROOT } from '../../core/package.ts';
import { checkSensors } from '../../ingest/formats/catalogue.ts';

type Entry = Record<string, unknown>;

export interface DemoSettings {
  dataDir: string;
  httpPort: number;
  mqttPort: number;
  modbusPort: number;
  password: string;
}

export const DEMO_USER = 'demo';
const TOWNS = ['maria', 'sant-joan', 'palamos'];
const HOST = '127.0.0.1';

/** The example towns as one installation on loopback. Suppliers are reached over the demo's own broker and nowhere else. */
export function demoConfig({ dataDir, httpPort, mqttPort, modbusPort, password }: DemoSettings): Promise<Config> {
  const towns = TOWNS.map((town) => YamlSource.read(join(PACKAGE_ROOT, 'examples', `${town}.yaml`), {}).data as Entry);
  const all = (list: string): Entry[] => towns.flatMap((town) => (town[list] as Entry[] | undefined) ?? []);
  const withThermometer = (weather: unknown, id: unknown): Entry => ({
    ...(weather as Entry),
    topic: `demo/weather/${id}`,
  });
  const radar = {
    table: 'input',
    address: 2002,
    type: 'float32',
    quantity: 'distance',
    unit: 'm',
    status: { address: 2000, mask: 1 },
  };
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
        everySeconds: 1800,
        points: silos.slice(0, 1).map(({ id }) => ({ vessel: id, ...radar })),
      },
    ],
    weather: withThermometer(towns[0]?.weather, 'common'),
    calendars: all('calendars'),
    sites: all('sites').map((site) =>
      site.weather ? { ...site, weather: withThermometer(site.weather, site.id) } : site,
    ),
    suppliers: all('suppliers').map(({ id, name, taxId, language }) => ({
      id,
      name,
      taxId,
      language,
      mqttTopic: `demo/orders/${id}`,
    })),
    // One fleet is enough to show, and only one priced by the month has the simulated station behind it.
    contracts: all('contracts').filter(({ kind, price }) => kind !== 'fleet' || price !== undefined),
    vessels: all('vessels'),
  };
  return configFrom(new YamlSource('demo', stringify(merged, { aliasDuplicateObjects: false }), {}), checkSensors);
}
