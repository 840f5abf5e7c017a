// Plays random histories through the real service, and checks after each step what must always hold
// (docs/contributor/architecture.md).
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Scope } from '../support/processes.ts';
import { HOUR, iso } from '../support/service.ts';
import { anyEvent, anyTown, EVENTS, SEARCH } from './events.ts';
import { CAPACITY, DAILY_USE, World } from './world.ts';

/** The contract asks for 15 days, so at 10 the service has long had cause to act. */
const NEEDS_FUEL = 10 * DAILY_USE;
/** Time for a few readings to confirm a change, and for the next daily reminder. */
const REACTION = 31 * HOUR;
const TELLING_A_PERSON = ['awaiting-approval', 'awaiting-notice', 'not-ordering', 'ordering-paused'];

/** With no working sensor to see a truck, a false note can only be asked about. */
const ASKING_A_PERSON = ['order-unconfirmed', 'dip-wanted', 'low', 'empty'];

function stockComesFirst(world, { orders, alerts }) {
  expect(orders.filter(({ state }) => !['delivered', 'rejected', 'cancelled'].includes(state)).length).toBeLessThan(2);
  if (world.level > NEEDS_FUEL || world.now - world.upsetAt < REACTION) return;
  const isCurrent = ({ supplier, due, at }) =>
    supplier === world.contract && (world.now <= due || world.now - at < REACTION);
  const asked = [...world.requests.values()].some(isCurrent);
  const telling = [...TELLING_A_PERSON, ...(world.sensor === 'level' && world.sensorWorks ? [] : ASKING_A_PERSON)];
  const cannotTell = ({ kind, text }) =>
    kind === 'order-unconfirmed' && (!world.sensorWorks || text.includes('nothing confirms'));
  const told = alerts.some(cannotTell) || alerts.some(({ kind }) => telling.includes(kind));
  expect(asked || told, 'the tank needs fuel: a supplier holds a current request, or a person is told').toBe(true);
}

function blameNeedsEvidence(world, { orders, alerts, penalties }) {
  const accused = new Set([
    ...orders.filter(({ late }) => late).map(({ number }) => number),
    ...alerts.filter(({ kind }) => kind === 'order-late').map(({ order }) => order),
    ...penalties.filter(({ state }) => state === 'proposed').map(({ order }) => order),
    ...world.notices.filter(({ type }) => type === 'order.overdue').map(({ number }) => number),
  ]);
  for (const number of accused) {
    const due = Date.parse(orders.find((order) => order.number === number).due);
    const wasPunctual = world.loads.some((load) => load.order === number && load.whole && load.at <= due);
    expect(wasPunctual, `${number} came in time`).toBe(false);
    // With no sensor at all, the clock is the evidence.
    if (world.sensor !== 'nothing')
      expect(world.measuredAt, `${number} is blamed with nothing seen since its deadline`).toBeGreaterThan(due);
  }
}

function oneWitnessCanBeWrong(world, { orders }) {
  expect(world.boughtOnOneReading ?? false, 'one false reading bought fuel').toBe(false);
  // With the sensor out, an order may be closed on a note that nobody answers.
  for (const { number } of orders.filter(({ state }) => state === 'delivered'))
    if (world.sensor === 'level' && !world.hadOutage)
      expect(world.loads.length, `${number} is closed, yet no truck ever came`).toBeGreaterThan(0);
  if (!world.sensorWorks || world.now - world.upsetAt < REACTION) return;
  const brought = (number) =>
    world.loads.filter((load) => load.order === number).reduce((sum, load) => sum + load.quantity, 0);
  const coming = [...world.requests.values()].filter(
    ({ number }) => orders.find((order) => order.number === number).state !== 'delivered',
  );
  const litres = coming.reduce((sum, { number, quantity }) => sum + quantity - brought(number), 0);
  expect(world.level + litres, 'what the suppliers were asked for would spill').toBeLessThanOrEqual(CAPACITY);
}

function decisionsStay(world, { penalties }) {
  for (const [id, decision] of world.decisions)
    expect(penalties.find((penalty) => penalty.id === id)).toMatchObject(decision);
}

const RULES = [stockComesFirst, blameNeedsEvidence, oneWitnessCanBeWrong, decisionsStay];

async function play(town, events, reached) {
  const scope = new Scope();
  const world = await World.start(scope, town);
  try {
    const check = async () => {
      const [orders, alerts, penalties] = await Promise.all(
        ['/orders', '/alerts', '/penalties'].map((path) => world.rig.get(path)),
      );
      for (const rule of RULES) rule(world, { orders, alerts, penalties });
      for (const { state } of [...orders, ...penalties]) reached.add(state);
    };
    for (const event of events) {
      world.happened.push(`${iso(world.now)} ${JSON.stringify(event)} at ${Math.round(world.level)} L`);
      await EVENTS[event.name](world, event, check);
      await world.turn();
      await check();
    }
  } catch (error) {
    throw new Error(`${await world.story()}\n${iso(world.now)} at ${Math.round(world.level)} L: ${error.message}`);
  } finally {
    await scope.close();
  }
}

test(
  'whatever happens, stock comes first, blame needs evidence, one witness can be wrong and decisions stay',
  async () => {
    const histories = fc.array(anyEvent, { minLength: 1, maxLength: 40, size: 'max' });
    const reached = new Set();
    await fc.assert(
      fc.asyncProperty(anyTown, histories, (town, events) => play(town, events, reached)),
      SEARCH,
    );
    // Histories that never got as far as these would prove nothing.
    expect([...reached]).toEqual(
      expect.arrayContaining(['notified', 'delivered', 'cancelled', 'proposed', 'confirmed']),
    );
  },
  SEARCH.numRuns * 30_000,
);
