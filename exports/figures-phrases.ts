import type { Text } from '../core/template.ts';
import { phrase } from '../core/text.ts';

const same = (text: string): Text => ({ en: text, es: text, ca: text });

export const title = phrase(
  'Fuel use and cost, {year}',
  'Consumo y gasto de combustible, {year}',
  'Consum i despesa de combustible, {year}',
);
export const nextYear = phrase('Next year', 'Próximo año', 'Any vinent');
export const nextCost = phrase(
  'Expected cost: {expected:money} with VAT, between {low:money} and {high:money}.',
  'Gasto previsto: {expected:money} con IVA, entre {low:money} y {high:money}.',
  'Despesa prevista: {expected:money} amb IVA, entre {low:money} i {high:money}.',
);
export const withoutCost = phrase(
  '{count:plural:# vessel is|# vessels are} left out of it, for want of a use or a price.',
  '{count:plural:Queda fuera # depósito|Quedan fuera # depósitos}, por falta de consumo o de precio.',
  '{count:plural:En queda fora # dipòsit|En queden fora # dipòsits}, per manca de consum o de preu.',
);
export const chart = phrase(
  'kWh by month. Bars: {year}. Line: {lastYear}.',
  'kWh por mes. Barras: {year}. Línea: {lastYear}.',
  'kWh per mes. Barres: {year}. Línia: {lastYear}.',
);

export const WORDS = {
  buildings: { en: 'By building', es: 'Por edificio', ca: 'Per edifici' },
  months: { en: 'By month', es: 'Por mes', ca: 'Per mes' },
  method: { en: 'Method', es: 'Método', ca: 'Mètode' },
  building: { en: 'Building', es: 'Edificio', ca: 'Edifici' },
  vessel: { en: 'Vessel', es: 'Depósito', ca: 'Dipòsit' },
  address: { en: 'Address', es: 'Dirección', ca: 'Adreça' },
  capacity: { en: 'Capacity', es: 'Capacidad', ca: 'Capacitat' },
  fuel: { en: 'Fuel', es: 'Combustible', ca: 'Combustible' },
  month: { en: 'Month', es: 'Mes', ca: 'Mes' },
  total: same('Total'),
  quantity: { en: 'Quantity', es: 'Cantidad', ca: 'Quantitat' },
  unit: { en: 'Unit', es: 'Unidad', ca: 'Unitat' },
  kWh: same('kWh'),
  correctedKWh: { en: 'kWh corrected', es: 'kWh corregidos', ca: 'kWh corregits' },
  co2: same('kg CO₂'),
  euros: same('€'),
  basis: { en: 'Data', es: 'Datos', ca: 'Dades' },
  low: { en: 'low', es: 'mínimo', ca: 'mínim' },
  high: { en: 'high', es: 'máximo', ca: 'màxim' },
  range: { en: 'Range', es: 'Intervalo', ca: 'Interval' },
  measured: { en: 'measured', es: 'medido', ca: 'mesurat' },
  estimated: { en: 'estimated', es: 'estimado', ca: 'estimat' },
  incomplete: { en: 'incomplete', es: 'incompleto', ca: 'incomplet' },
  configured: { en: 'declared', es: 'declarado', ca: 'declarat' },
  none: { en: 'no data', es: 'sin datos', ca: 'sense dades' },
  oil: { en: 'oil', es: 'gasóleo', ca: 'gasoil' },
  lpg: { en: 'LPG', es: 'GLP', ca: 'GLP' },
  chips: { en: 'wood chips', es: 'astilla', ca: 'estella' },
  pellets: { en: 'pellets', es: 'pélets', ca: 'pèl·lets' },
} satisfies Record<string, Text>;

export type Word = keyof typeof WORDS;
