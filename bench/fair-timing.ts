// When Sant Joan's automatic orders go out, and how much unloading time each leaves. The real service runs a winter
// for simulated copies of the town's silo, with hourly readings.
import { DateTime } from 'luxon';
import { timeOpen } from '../contract/slots.ts';
import { SimulatedTown } from '../simulators/town.ts';
import { Scope } from '../test/support/processes.ts';
import { DAY, driven, example, GATEWAY, HOUR } from '../test/support/service.ts';

const SILOS = 30;
const DAYS = 90;
const WHOLE_DAY = 6 * HOUR;
const TOPIC = 'bench/orders';

const town = example('sant-joan');
const scope = new Scope();
const rig = await driven(scope, {
  ...town,
  mqtt: { users: [{ ...GATEWAY, subscribe: [TOPIC] }] },
  suppliers: [{ ...town.suppliers[0], email: [], mqttTopic: TOPIC }],
  // Each silo stands for a town of its own, so they share neither a budget nor a truck.
  contracts: [{ ...town.contracts[0], budget: undefined, load: { step: 0.1, topUp: false } }],
  vessels: Array.from({ length: SILOS }, (_, index) => ({ ...town.vessels[0], id: `silo-${index}` })),
});
const { config, orders } = rig.service.services.context;
const simulated = new SimulatedTown(config, rig.mqtt, rig.clock.now(), { seed: 1 });
await simulated.takeOrders();
for (let elapsed = 0; elapsed < DAYS * DAY; elapsed += HOUR) {
  rig.clock.advance(HOUR);
  await simulated.advanceTo(rig.clock.now());
  await rig.step();
  // A supplier with a record of lateness is ordered from earlier anyway, which would hide what is measured here.
  for (const trip of simulated.supplier.trips.values())
    trip.arrives = Math.min(trip.arrives, Date.parse(trip.due) - DAY / 2);
}

const numbers: string[] = (await rig.get('/orders?limit=1000')).map(({ number }) => number);
const placed = numbers.map((number) => orders.byNumber(number)).filter((order) => order.deadline);
const weekdayAndHour = ({ createdAt }) => DateTime.fromMillis(createdAt, { zone: config.timezone }).toFormat('ccc HH');
console.table({
  orders: placed.length,
  'on Friday at 13:00': placed.filter((order) => weekdayAndHour(order) === 'Fri 13').length,
  'with less than a whole unloading day': placed.filter(
    ({ terms, createdAt, deadline }) => timeOpen(terms, createdAt, deadline.due) < WHOLE_DAY,
  ).length,
  'tonnes a load': Number((placed.reduce((sum, { quantity }) => sum + quantity, 0) / placed.length).toFixed(2)),
});
await scope.close();
