/** Units in which a vessel's stock is counted. */
export const STOCK_UNITS = ['L', 'm3', 'gal', 'kg', 't', 'kWh'] as const;
export type StockUnit = (typeof STOCK_UNITS)[number];

/** What a reading measures. `energy` is stock counted in kWh; `heat` is a meter's running total, of heat or of fuel burnt. */
export const QUANTITIES = [
  'distance',
  'fill_height',
  'pressure',
  'percent',
  'volume',
  'weight',
  'energy',
  'heat',
] as const;
export type Quantity = (typeof QUANTITIES)[number];

const METRES = { mm: 0.001, cm: 0.01, m: 1, in: 0.0254, ft: 0.3048 };
const KILOWATT_HOURS = { Wh: 0.001, kWh: 1, MWh: 1000, MJ: 1 / 3.6, GJ: 1000 / 3.6 };

/** Each unit's size in its quantity's base unit: m, Pa, %, m³, kg, kWh. Gallons are US gallons. */
const SIZES: Record<Quantity, Record<string, number>> = {
  distance: METRES,
  fill_height: METRES,
  pressure: { Pa: 1, hPa: 100, mbar: 100, kPa: 1000, bar: 100_000, psi: 6894.757293168 },
  percent: { '%': 1 },
  volume: { L: 0.001, m3: 1, gal: 0.003785411784 },
  weight: { kg: 1, t: 1000, lb: 0.45359237 },
  energy: KILOWATT_HOURS,
  // Fuel that a boiler counts is converted as stock, so its sizes are those of weight and volume.
  heat: { ...KILOWATT_HOURS, kg: 1, t: 1000, L: 0.001 },
};

const SPELLINGS = new Map<string, string>([
  ...QUANTITIES.flatMap((quantity) => unitsOf(quantity).map((unit): [string, string] => [unit.toLowerCase(), unit])),
  ...Object.entries({
    L: 'litre litres liter liters litros lt',
    m3: 'm³ m^3',
    gal: 'gallon gallons',
    t: 'tonne tonnes tn',
    '%': 'percent pct',
  }).flatMap(([unit, words]) => words.split(' ').map((word): [string, string] => [word, unit])),
]);

export function unitsOf(quantity: Quantity): string[] {
  return Object.keys(SIZES[quantity]);
}

export const canonicalUnit = (spelling: string): string | undefined => SPELLINGS.get(spelling.trim().toLowerCase());
export const measures = (unit: string, quantity: Quantity): boolean => Object.hasOwn(SIZES[quantity], unit);
export const sizeOf = (unit: string, quantity: Quantity): number => SIZES[quantity][unit] ?? Number.NaN;
export const unitLabel = (unit: string): string => (unit === 'm3' ? 'm³' : unit);

/** A length alone does not say whether it is a distance or a height, so it gives no answer. */
export function quantityOfUnit(unit: string): Quantity | undefined {
  return (['volume', 'weight', 'energy', 'percent', 'pressure'] as const).find((quantity) => measures(unit, quantity));
}

export interface Material {
  /** kg/m³; for chips and pellets, loose in the silo. */
  density: number;
  /** kWh/kg. */
  energyContent: number;
}

function kilogramsPer(unit: string, material: Material): number {
  if (measures(unit, 'volume')) return sizeOf(unit, 'volume') * material.density;
  if (measures(unit, 'energy')) return sizeOf(unit, 'energy') / material.energyContent;
  return sizeOf(unit, 'weight');
}

/** Converts an amount of fuel between any units of volume, weight and energy. */
export function convertStock(value: number, from: string, to: string, material: Material): number {
  return from === to ? value : (value * kilogramsPer(from, material)) / kilogramsPer(to, material);
}
