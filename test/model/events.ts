// Everything that can happen to the tank, its sensor, its people and the service.
import fc from 'fast-check';
import { DAY, HOUR, iso } from '../support/service.ts';
import { CAPACITY, DAILY_USE, LOOK_EVERY } from './world.ts';

export const linkPath = ({ link }) => `/link/${link.split('/').at(-1)}`;
const dayOf = (time) => iso(time).slice(0, 10);

export const EVENTS = {
  wait: (world, { hours }, check) => world.pass(hours * HOUR, check),

  outage(world) {
    world.sensorWorks = !world.sensorWorks;
    world.hadOutage = true;
    world.upset();
  },

  async falseReading(world, { value }) {
    if (!world.sensorWorks || world.sensor !== 'level') return;
    const before = await world.openOrder();
    world.burn(HOUR);
    await world.report(value);
    await world.turn();
    // Twice the reserve: nothing but the false reading could call for an order.
    world.boughtOnOneReading ||= !before && world.level > 30 * DAILY_USE && Boolean(await world.openOrder());
    await world.pass(LOOK_EVERY);
    world.upset();
  },

  dip: (world) => world.dip(),

  async truck(world, { share, noteBy }) {
    const load = world.unload(share);
    // Where no sensor sees the truck, somebody must write its note.
    if (!load || (noteBy === 'nobody' && world.sensor === 'level')) return;
    const note = world.noteFor(load.quantity, load.at);
    const [path, token] = noteBy === 'site' ? [`/orders/${load.order}`, undefined] : [linkPath(load), null];
    // A true note is evidence, whoever enters it.
    if (await world.attempt(`${path}/notes`, note, token)) world.measuredAt = world.now;
  },

  /** The supplier says that it came before the deadline, and did not. */
  async falseNote(world) {
    const request = [...world.requests.values()].at(-1);
    if (!request) return;
    const note = world.noteFor(request.quantity, Math.min(world.now, request.due - HOUR));
    await world.attempt(`${linkPath(request)}/notes`, { ...note, number: `FALSE-${note.number}` }, null);
  },

  /** The site answers a waiting note truthfully. */
  async reviewNote(world, { refusal, counted }) {
    const delivery = (await world.rig.get('/deliveries')).find(({ state }) => state === 'noted');
    if (!delivery) return;
    const decision = delivery.note.number.startsWith('FALSE') ? refusal : 'accepted';
    const received = decision === 'objected' ? counted : undefined;
    await world.attempt(`/deliveries/${delivery.id}/decision`, { decision, remark: 'Checked at the tank', received });
    if (decision === 'accepted') world.measuredAt = world.now;
  },

  async decide(world, { decision }) {
    const [penalty] = await world.rig.get('/penalties?state=proposed');
    if (!penalty) return;
    const decided = await world.rig.post(`/penalties/${penalty.id}/decision`, { decision, reason: 'As it stands' });
    world.decisions.set(decided.id, { state: decision, amount: penalty.amount });
  },

  async approve(world) {
    const order = await world.openOrder();
    if (order) await world.attempt(`/orders/${order.number}/approve`);
  },

  async cancel(world) {
    const order = await world.openOrder();
    if (order) await world.attempt(`/orders/${order.number}/cancel`, { reason: 'It never came' });
    world.upset();
  },

  async pause(world, { days }) {
    await world.attempt('/vessels/school/pauses', { until: dayOf(world.now + days * DAY), reason: 'Boiler replaced' });
    world.upset();
  },

  async changeContract(world) {
    world.contract = world.contract === 'first' ? 'second' : 'first';
    world.ended = null;
    await world.rig.reconfigure(world.settings());
    world.upset();
  },

  async endContract(world) {
    world.ended ??= dayOf(world.now);
    await world.rig.reconfigure(world.settings());
    world.upset();
  },

  async restart(world, { hours }) {
    world.burn(hours * HOUR);
    await world.rig.restart();
    world.upset();
  },
};

const event = (weight, name, values = {}) => ({ weight, arbitrary: fc.record({ name: fc.constant(name), ...values }) });

export const anyEvent = fc.oneof(
  event(14, 'wait', { hours: fc.constantFrom(6, 12, 36, 72, 144) }),
  event(3, 'outage'),
  event(2, 'falseReading', { value: fc.constantFrom(0, 150, CAPACITY) }),
  event(1, 'dip'),
  event(4, 'truck', { share: fc.constantFrom(1, 1, 0.8, 0.3), noteBy: fc.constantFrom('nobody', 'driver', 'site') }),
  event(2, 'falseNote'),
  event(2, 'reviewNote', { refusal: fc.constantFrom('objected', 'void'), counted: fc.constantFrom(undefined, 0) }),
  event(3, 'decide', { decision: fc.constantFrom('confirmed', 'waived') }),
  event(2, 'approve'),
  event(1, 'cancel'),
  event(1, 'pause', { days: fc.integer({ min: 1, max: 5 }) }),
  event(1, 'changeContract'),
  event(1, 'endContract'),
  event(2, 'restart', { hours: fc.constantFrom(0, 30, 96) }),
);

export const anyTown = fc.record({
  sensor: fc.constantFrom('level', 'level', 'meter', 'nothing'),
  level: fc.constantFrom(500, 800, 1500),
  mode: fc.constantFrom('automatic', 'automatic', 'approve'),
  budget: fc.constantFrom(50_000, 50_000, 2500),
});

/** For a longer search: HISTORIES=300 SEED=7 npx vitest run test/model */
export const SEARCH = {
  numRuns: Number(process.env.HISTORIES ?? 10),
  ...(process.env.SEED && { seed: Number(process.env.SEED) }),
  endOnFailure: !process.env.SHRINK,
};
