import { rounded } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';

/** An item of one of the config's lists, before it is checked. */
export type Entry = Record<string, unknown>;

const MARIA = { latitude: 37.7105, longitude: -2.165 };
const SCHOOL_HOURS = { days: ['mon', 'tue', 'wed', 'thu', 'fri'], from: '08:00', to: '15:00' };

/** What the example files leave out about their sites. All of it is invented, and the numbers cannot be dialled. */
export const SITE_DETAILS: Record<string, Entry> = {
  colegio: {
    coordinates: { latitude: 37.7128, longitude: -2.1621 },
    contact: 'Conserjería',
    phone: '000 000 001',
    access: 'Por la puerta del patio. Hacen falta 30 m de manguera.',
  },
  canada: {
    coordinates: { latitude: 37.7215, longitude: -2.1835 },
    contact: 'Dirección',
    phone: '000 000 002',
    unloading: SCHOOL_HOURS,
  },
  ayuntamiento: { coordinates: MARIA, contact: 'Recepción', phone: '000 000 003' },
  pozo: {
    coordinates: { latitude: 37.7012, longitude: -2.1468 },
    access: 'Pista de tierra. La llave está en el ayuntamiento.',
  },
  generadores: { coordinates: { latitude: 37.7044, longitude: -2.1742 } },
  guarderia: {
    coordinates: { latitude: 37.7168, longitude: -2.1538 },
    contact: 'Dirección',
    phone: '000 000 004',
    unloading: SCHOOL_HOURS,
  },
  biblioteca: {
    coordinates: { latitude: 42.2336, longitude: 2.2858 },
    contact: 'Taulell de la biblioteca',
    phone: '000 000 005',
    access: 'La boca de càrrega és al carrer del darrere.',
  },
};

export const SUPPLIER_PHONE = '000 000 100';

const BUILDINGS = ['Colegio', 'Centro de salud', 'Pabellón', 'Residencia', 'Casa de cultura', 'Instituto'];
const CAPACITIES = [1000, 1500, 2000, 3000, 5000];
/** Tankfuls a year, from a hall that is seldom heated to a care home. */
const TURNOVER = { least: 1.5, most: 4.5 };
/** About 35 km each way: the district that one depot serves. */
const SPREAD_DEGREES = 0.35;
const COORDINATE_DECIMALS = 4;

/** Invented oil tanks round María, each on a site of its own, to show the pages with hundreds. */
export function district(count: number, contract: string): { sites: Entry[]; vessels: Entry[] } {
  const random = new Random(1, 'district');
  const near = (degrees: number): number =>
    rounded(degrees + random.between(-SPREAD_DEGREES, SPREAD_DEGREES), COORDINATE_DECIMALS);
  const sites: Entry[] = [];
  const vessels: Entry[] = [];
  for (let number = 1; number <= count; number++) {
    const id = `comarca-${number}`;
    const name = `${random.pick(BUILDINGS)} ${number}`;
    const capacity = random.pick(CAPACITIES) ?? 0;
    const annualUse = Math.round(capacity * random.between(TURNOVER.least, TURNOVER.most));
    const coordinates = { latitude: near(MARIA.latitude), longitude: near(MARIA.longitude) };
    sites.push({ id, name, address: `Calle de Ejemplo ${number}, Comarca de Ejemplo`, coordinates });
    vessels.push({ id, name, site: id, unit: 'L', capacity, annualUse, contract });
  }
  return { sites, vessels };
}

/** Invented depots and trucks, by supplier. */
export const FLEETS: Record<string, Entry> = {
  gasoleos: {
    depot: { latitude: 37.648, longitude: -2.072 },
    trucks: [{ name: 'Cisterna 1', capacity: 3000, unit: 'L', tripsPerDay: 2 }],
  },
  estelles: { depot: { latitude: 42.2, longitude: 2.19 }, trucks: [{ name: 'Pneumàtic', capacity: 12, unit: 't' }] },
};
