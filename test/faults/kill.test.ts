import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Random } from '../../core/random.ts';
import { DATABASE_FILE, Database } from '../../store/database.ts';
import { lacks } from '../support/needs.ts';
import { until } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { startInflux, startSmtp } from '../support/servers.ts';
import { connectMqtt, oilTown, served } from '../support/service.ts';

const KILLS = Number(process.env.KILLS ?? 5);
/** Each kill lands on both protocol versions, at both QoS levels that promise delivery. */
const CLIENTS = [4, 5].flatMap((protocolVersion) => [1, 2].map((qos) => ({ protocolVersion, qos })));
const SENSORS = CLIENTS.map(({ protocolVersion, qos }) => `mqtt${protocolVersion}-qos${qos}`);
/** Rounds take turns, since small commits wait for the disk on the main thread and large ones on another. */
const IN_FLIGHT = [3, 40];
/** In the busier rounds a gateway also sends for so many vessels that its commits go by the inbox. */
const FLEET = Array.from({ length: 150 }, (_, index) => `fleet${index}`);
const DEADLINE_SECONDS = 3.6;
/** Readings that are only moments apart count as one, and so prove nothing new. */
const BETWEEN_READINGS = 600_000;

function holdsAnInbox(folder) {
  const db = new Database(join(folder, 'data', DATABASE_FILE), { readOnly: true });
  const rows = db.value('SELECT count(*) FROM inbox');
  db.close();
  return rows > 0;
}

test.skipIf(lacks('influxd'))(
  `${KILLS} kills under MQTT 3.1.1 and 5 lose no acknowledged reading, notice or deadline, and double no order`,
  { timeout: 90_000 + KILLS * 10_000 },
  async () => {
    const scope = testScope();
    const [influx, smtp, random] = [await startInflux(scope), await startSmtp(scope), new Random(8)];
    const deadlines = { ordinary: { hours: DEADLINE_SECONDS / 3600 } };
    const town = oilTown({
      supplier: { email: 'orders@supplier.example' },
      contract: { deadlines, budget: undefined, load: { topUp: false } },
    });
    const tanks = Array.from({ length: KILLS }, (_, index) => ({ ...town.vessels[0], id: `low${index}` }));
    const rig = await served(scope, {
      ...town,
      mail: smtp.settings,
      influx: { url: influx.url },
      vessels: [...tanks, ...[...SENSORS, ...FLEET].map((id) => ({ id, unit: 'L', capacity: 2000 }))],
    });
    const acknowledged = new Map([...SENSORS, ...FLEET].map((id) => [id, []]));
    let killsWithAnInbox = 0;
    let time = Date.now() - 86_400_000;
    const keepSending = (mqtt, id, qos) => {
      const own = ++time;
      mqtt.publish(`silowatch/${id}/level`, JSON.stringify({ value: 1500, time: own }), { qos }, (error) => {
        if (error) return;
        acknowledged.get(id).push(own);
        keepSending(mqtt, id, qos);
      });
    };

    for (const [round, tank] of tanks.entries()) {
      for (const [index, id] of SENSORS.entries()) {
        const { protocolVersion, qos } = CLIENTS[index];
        const mqtt = await connectMqtt(scope, rig.mqttPort, { protocolVersion });
        for (let inFlight = 0; inFlight < IN_FLIGHT[round % 2]; inFlight++) keepSending(mqtt, id, qos);
      }
      const gateway = await connectMqtt(scope, rig.mqttPort);
      for (const id of round % 2 ? FLEET : []) keepSending(gateway, id, 1);
      // Each round starts an order, so that the kill lands somewhere between the reading and the notice.
      const low = JSON.stringify({ value: 150, time: Date.now() - BETWEEN_READINGS });
      await (await connectMqtt(scope, rig.mqttPort)).publishAsync(`silowatch/${tank.id}/level`, low, { qos: 1 });
      await sleep(random.next() * 900);
      if (round % 2) await until(() => holdsAnInbox(rig.folder));
      await rig.process.stop('SIGKILL');
      killsWithAnInbox += Number(holdsAnInbox(rig.folder));
      await rig.start();
    }

    expect(killsWithAnInbox).toBeGreaterThan(0);
    let stored = 0;
    for (const [id, times] of acknowledged) {
      const rows = await rig.rows(id);
      const kept = new Set(rows.map(([text]) => Date.parse(text)));
      expect([
        times.length > (SENSORS.includes(id) ? KILLS : 0),
        kept.size,
        times.filter((each) => !kept.has(each)),
      ]).toEqual([true, rows.length, []]);
      stored += rows.length;
    }
    await expect.poll(() => influx.count(), { timeout: 60_000 }).toBe(stored + KILLS);
    // Nobody is called late without a reading, taken after the deadline, which shows that nothing came.
    const overdue = async () => (await rig.get('/orders?limit=500')).filter(({ unconfirmed }) => unconfirmed);
    await expect.poll(overdue, { timeout: 60_000 }).toHaveLength(KILLS);
    const witness = await connectMqtt(scope, rig.mqttPort);
    await Promise.all(tanks.map(({ id }) => witness.publishAsync(`silowatch/${id}/level`, '150', { qos: 1 })));
    const late = async () => (await rig.get('/alerts?limit=500')).filter(({ kind }) => kind === 'order-late');
    await expect.poll(late, { timeout: 60_000 }).toHaveLength(KILLS);
    const orders = await rig.get('/orders?limit=500');
    expect(orders.map(({ vessel }) => vessel).sort()).toEqual(tanks.map(({ id }) => id).sort());
    for (const { number } of orders) {
      // A kill between sending and recording repeats the mail, under the same id.
      const copies = smtp.mails.filter(({ attachments }) =>
        attachments.some(({ filename }) => filename === `${number}.pdf`),
      );
      expect(new Set(copies.map(({ messageId }) => messageId)).size, number).toBe(1);
    }
  },
);
