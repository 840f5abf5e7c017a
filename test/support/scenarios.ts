import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './needs.ts';
import { testScope } from './scoped.ts';
import { driven, HOUR, oilTown } from './service.ts';

export const caseFile = (name) => readFileSync(join(ROOT, 'test/fixtures/cases', name), 'utf8');

export const townOf = (vessel) =>
  oilTown({
    contract: { budget: undefined, unit: vessel.unit, price: { kind: 'fixed', unitPrice: '1' } },
    vessel,
    weather: { normals: [2, 3, 6, 9, 13, 17, 20, 19, 15, 11, 6, 3] },
  });

/**
 * Publishes `values` every so many hours, inside `template` at its "$". A list is a burst, and null is silence. No truck
 * comes, and every order is phoned through at once. Orders and alerts come back with the hour at which they appeared.
 */
export async function play({ vessel, start = '2026-01-05T00:00:00Z', everyHours, values, ...more }) {
  const { topic = 'silowatch/school/level', template = '$', dip, each = () => {} } = more;
  const from = Date.parse(start);
  const rig = await driven(testScope(), townOf(vessel), from);
  const [orders, alerts, shown] = [new Map(), new Map(), []];
  for (const [index, value] of values.entries()) {
    const hour = index * everyHours;
    await rig.stepTo(from + hour * HOUR);
    for (const one of value === null ? [] : [value].flat()) {
      await rig.publish(topic, template.replace('$', JSON.stringify(one)));
      if (Array.isArray(value)) await rig.step(15_000);
    }
    if (index === 0 && dip) await rig.post('/vessels/school/dips', { value: dip });
    await each(rig, hour);
    await rig.step();
    shown.push({ hour, ...(await rig.get('/vessels/school')) });
    for (const { number, quantity, kind } of await rig.get('/orders?state=awaiting-notice')) {
      if (!orders.has(number)) orders.set(number, { hour, quantity, kind });
      await rig.post(`/orders/${number}/notified`, { how: 'phone' });
    }
    for (const { id, kind, text } of await rig.get('/alerts'))
      if (!alerts.has(id)) alerts.set(id, { hour, kind, text });
  }
  const raised = [...alerts.values()];
  return {
    rig,
    shown,
    last: shown.at(-1),
    orders: [...orders.values()],
    alerts: raised,
    kinds: raised.map(({ kind }) => kind),
  };
}

export const playCase = (name) => play(JSON.parse(caseFile(`${name}.json`)));

export const run = (count, valueAt) => Array.from({ length: count }, (_, index) => valueAt(index));
