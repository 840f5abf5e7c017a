import { DAY, isoDay } from '../core/time.ts';
import type { Scope } from '../test/support/processes.ts';
import { driven, iso, served } from '../test/support/service.ts';
import { seedFleet, settingsFor } from './fleet.ts';
import { milliseconds } from './measure.ts';

const VESSELS = 100;
const DAYS = 5 * 365;
const DAYS_BETWEEN_LOADS = 45;
const WHOLE_DAY = 2 ** 24 - 1;

/** One order and its accepted note go through the API. Every vessel then gets copies, eight a year. */
async function seedRecords(scope: Scope, settings: object): Promise<void> {
  const now = Date.now() + 120_000;
  const rig = await driven(scope, { ...settings, backup: { enabled: false } }, now);
  await rig.post('/prices', { series: 'heating-oil', date: '2020-01-06', value: '1000' });
  const { number } = await rig.post('/orders', { vessel: 'v0', quantity: 50 });
  await rig.post(`/orders/${number}/notified`, { how: 'phone' });
  const note = await rig.post(`/orders/${number}/notes`, { number: 'A1', time: iso(now), quantity: 50 });
  if (note.state !== 'accepted') await rig.post(`/deliveries/${note.id}/decision`, { decision: 'accepted' });
  const { orders, deliveries, db } = rig.service.services.context;
  const { id: _, ...order } = orders.byNumber(number);
  const { id: __, ...load } = deliveries.get(note.id);
  db.transaction(() => {
    for (let index = 0; index < VESSELS; index++) {
      const vessel = `v${index}`;
      for (let back = 1; back <= DAYS; back++) {
        db.run(
          'INSERT INTO service_days VALUES (?, ?, ?, 0, ?)',
          Math.floor(now / DAY) - back,
          vessel,
          WHOLE_DAY,
          WHOLE_DAY,
        );
        if ((back + index) % DAYS_BETWEEN_LOADS !== 0) continue;
        const time = now - back * DAY;
        const copy = orders.add({
          ...order,
          vessel,
          number: `B-${index}-${back}`,
          state: 'delivered',
          createdAt: time,
          closedAt: time,
        });
        deliveries.add({ ...load, vessel, order: copy.id, time });
      }
    }
    db.run("UPDATE memberships SET doc = json_set(doc, '$.from', 0)");
  });
  await rig.service.stop();
}

export async function yearsOfRecords(scope: Scope): Promise<Record<string, string>> {
  const dataDir = await seedFleet(scope, VESSELS, DAYS);
  const settings = settingsFor(VESSELS, dataDir);
  await seedRecords(scope, settings);
  const rig = await served(scope, settings);
  await new Promise((resolve) => setTimeout(resolve, 5000));
  const today = Math.floor(Date.now() / DAY);
  const paths = {
    'yearly figures': '/figures',
    'service report': `/contracts/maria-heating/report?from=${isoDay(today - DAYS)}&until=${isoDay(today)}`,
  };
  const figures: Record<string, string> = {};
  for (const [name, path] of Object.entries(paths)) {
    const times: number[] = [];
    for (let run = 0; run < 6; run++) times.push(Math.round(await milliseconds(() => rig.get(path))));
    figures[name] = `${times[0]} ms at first, then ${Math.min(...times.slice(1))} to ${Math.max(...times.slice(1))} ms`;
  }
  const { uptime, onTime } = await rig.get(paths['service report']);
  return { ...figures, 'vessel-hours and orders read': `${uptime.of} and ${onTime.of}` };
}
