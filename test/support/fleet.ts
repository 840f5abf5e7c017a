import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './needs.ts';
import { testScope } from './scoped.ts';
import { driven, example, winter } from './service.ts';

export const DIESEL = '/contracts/palamos-diesel';
export const sample = (name) => readFileSync(join(ROOT, `examples/palamos-${name}.csv`));
export const list = (...rows) =>
  Buffer.from(['Fecha;Hora;Matrícula;Departamento;Producto;Litros;Importe;Firma', ...rows].join('\r\n'), 'latin1');
export const breaches = ({ flagged }) => flagged.map(({ findings }) => findings.map(({ breach }) => breach).join());

/** Diesel is 1.1 × 1.437 − 0.075 = 1.506 €/L in January, and petrol 1.575. */
export async function palamos(now = '2026-02-03T09:00', settings = example('palamos')) {
  const rig = await driven(testScope(), settings, winter(now));
  await rig.post('/prices', { series: 'girona-diesel', date: '2026-01-01', value: '1.437' });
  await rig.post('/prices', { series: 'girona-petrol', date: '2026-01-01', value: '1.5' });
  await rig.post(`${DIESEL}/vehicles/import`, sample('vehicles'));
  return { rig, load: (bytes) => rig.post(`${DIESEL}/refuellings/import`, bytes) };
}

/** So many sales of 100 L of diesel in a month of 2026, each at its own minute. At 1.506 €/L each is 150.60. */
export const sales = (month, count, amount = '150,60') =>
  Array.from({ length: count }, (_, index) => {
    const day = String(1 + (index % 28)).padStart(2, '0');
    return `${day}/${month}/2026;08:${String(Math.floor(index / 28)).padStart(2, '0')};0001BBB;Brigada;Gasóleo A;100;${amount};sí`;
  });

/** A town's settings with some keys of its first contract changed. */
export function edited(settings, keys) {
  const [first, ...others] = settings.contracts;
  return { ...settings, contracts: [{ ...first, ...keys }, ...others] };
}

export const totals = ({ net, vat, total }) => [net, vat, total];
