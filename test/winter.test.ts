import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Random } from '../core/random.ts';
import { lacks, shared } from './support/needs.ts';
import { testScope } from './support/scoped.ts';
import { startInflux, startSmtp } from './support/servers.ts';
import { driven, HOUR, iso, oilTown } from './support/service.ts';

const STEP = 3 * HOUR;

test.skipIf(lacks('shared', 'influxd'))(
  "a real school's winter: MQTT to InfluxDB, orders by mail, never dry, and the right penalty",
  async () => {
    const scope = testScope();
    const [influx, smtp] = [await startInflux(scope), await startSmtp(scope)];
    const rows = readFileSync(shared('heat/energysparks_school_c.csv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','));
    // As at Sant Joan, the tank holds 23.6% of a year's use.
    const litresPerKilowattHour = 2000 / 0.236 / rows.slice(0, 365).reduce((sum, [, use]) => sum + Number(use), 0);
    const winter = rows.filter(([date]) => date >= '2011-10-01' && date < '2012-05-01');
    const settings = oilTown({
      influx: { url: influx.url },
      mail: smtp.settings,
      supplier: { email: 'oil@supplier.example' },
      weather: { topic: 'roof' },
    });
    const rig = await driven(scope, settings, Date.parse('2011-10-01T00:00:00Z'));

    const noise = new Random(1);
    const trucks = [];
    const published = [];
    let [level, lowest, highest] = [1500, 1500, 1500];
    for (const [, use, celsius] of winter) {
      for (let part = 0; part < 8; part++) {
        rig.clock.advance(STEP);
        level -= (Number(use) * litresPerKilowattHour) / 8;
        for (const truck of trucks)
          if (truck.arrives <= rig.clock.now() && truck.arrives > rig.clock.now() - STEP) level += truck.litres;
        [lowest, highest] = [Math.min(lowest, level), Math.max(highest, level)];
        const measured = level + 2 * noise.normal();
        published.push([iso(rig.clock.now()), measured]);
        await Promise.all([rig.level('school', measured), rig.publish('roof', celsius)]);
        await rig.step();
        for (const { text } of smtp.mails
          .filter(({ subject }) => /^(URGENT o|O)rder/.test(subject))
          .slice(trucks.length)) {
          // The second truck comes 2 days and 5 hours after its deadline.
          trucks.push({
            litres: Number(/Quantity: ([\d,]+)/.exec(text)[1].replace(',', '')),
            arrives: rig.clock.now() + (trucks.length === 1 ? 48 + 53 : 30) * HOUR,
          });
        }
      }
    }

    expect(lowest).toBeGreaterThan(200);
    expect(highest).toBeLessThanOrEqual(1900 + 6);
    const orders = (await rig.get('/orders')).sort((a, b) => a.number.localeCompare(b.number));
    expect(trucks.length).toBeGreaterThanOrEqual(4);
    expect(orders.map(({ quantity, state, late }) => [quantity, state, late])).toEqual(
      trucks.map(({ litres }, index) => [litres, 'delivered', index === 1]),
    );
    expect(await rig.get('/penalties')).toMatchObject([
      { order: orders[1].number, amount: '29.75', state: 'proposed', running: false },
    ]);
    expect(await rig.alertKinds('all')).not.toContain('theft');

    await rig.service.background.trim();
    expect(await influx.count()).toBe(published.length);
    expect(rig.service.services.context.db.value('SELECT count(*) FROM readings')).toBeLessThan(published.length / 4);
    expect((await rig.rows()).map(([time, value]) => [time, Number(value)])).toEqual(published);
  },
);
