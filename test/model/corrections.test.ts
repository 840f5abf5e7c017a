// Plays each history twice, once with mistakes that are corrected within the hour. Both must come to the same.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Scope } from '../support/processes.ts';
import { iso } from '../support/service.ts';
import { anyEvent, anyTown, EVENTS, SEARCH } from './events.ts';
import { anyMistake, MISTAKES } from './mistakes.ts';
import { World } from './world.ts';

const MINUTE = 60_000;

/** All that must not depend on a corrected mistake. Numbers may: the mistake can have used some up. */
async function outcomeOf({ rig, spent }) {
  const get = (path) => rig.get(path);
  const [vessel, orders, penalties, contracts] = await Promise.all(
    ['/vessels/school', '/orders', '/penalties?state=proposed', '/contracts'].map(get),
  );
  const statements = await Promise.all(contracts.map(({ id }) => get(`/contracts/${id}/statements/2026-01`)));
  return {
    stock: [vessel.level, vessel.range?.low, vessel.range?.high],
    orders: orders
      .filter(({ number }) => !spent.has(number))
      .map(({ state, kind, quantity, received, due, verdict }) => ({
        state,
        kind,
        quantity,
        received,
        due,
        verdict: verdict.code,
      })),
    penalties: penalties.map(({ amount }) => amount).sort(),
    statements: statements.map(({ total, deductions, budget }) => [total, deductions, budget?.used, budget?.committed]),
  };
}

/** Returns whether the mistake could be made. Time passes, and the service takes its turns, in both worlds alike. */
async function slip(clean, erring, mistake, minutes) {
  const each = (work) => Promise.all([clean, erring].map(work));
  const pass = (time) =>
    each((world) => {
      world.burn(time);
      return world.turn();
    });
  await pass(MINUTE);
  const known = (await erring.rig.get('/orders')).map(({ number }) => number);
  erring.happened.push(`${iso(erring.now)} MISTAKE ${JSON.stringify(mistake)} for ${minutes} min`);
  const putRight = await MISTAKES[mistake.name](erring, mistake);
  await each((world) => world.turn());
  await each((world) => world.burn(minutes * MINUTE));
  if (putRight) await putRight();
  await each((world) => world.turn());
  const placed = (await erring.rig.get('/orders')).filter(({ number }) => !known.includes(number));
  for (const { number, state } of placed) if (state === 'cancelled') erring.spent.add(number);
  // An order that fell due while the mistake stood has gone out that much sooner, and its supplier has been told.
  const [rightly] = await clean.rig.get('/orders');
  erring.isAhead = placed.some(
    ({ state, createdAt }) => state !== 'cancelled' && Date.parse(createdAt) < Date.parse(rightly?.createdAt),
  );
  return Boolean(putRight);
}

async function playTwice(town, steps, made) {
  const scope = new Scope();
  const [clean, erring] = await Promise.all([0, 1].map(() => World.start(scope, { ...town, spent: new Set() })));
  try {
    for (const { event, mistake, minutes } of steps) {
      erring.happened.push(`${iso(erring.now)} ${JSON.stringify(event)} at ${Math.round(erring.level)} L`);
      await Promise.all(
        [clean, erring].map(async (world) => {
          await EVENTS[event.name](world, event);
          await world.turn();
        }),
      );
      if (mistake && (await slip(clean, erring, mistake, minutes))) made.add(mistake.name);
      if (erring.isAhead) return;
      const right = await outcomeOf(clean);
      // A correction derives the levels again, with what is known by then. That may move them by a fraction of a litre.
      const stock = right.stock.map((litres) => litres && expect.closeTo(litres, 0));
      expect(await outcomeOf(erring)).toEqual({ ...right, stock });
    }
  } catch (error) {
    const outcomes = [error.expected, error.actual].map((outcome) => JSON.stringify(outcome));
    throw new Error(`${JSON.stringify(town)}\n${await erring.story()}\n${error.message}\n${outcomes.join('\n')}`);
  } finally {
    await scope.close();
  }
}

test(
  'once a mistake is corrected, the stock, orders, verdicts, undecided penalties and statements are as without it',
  async () => {
    // Most mistakes need an accepted note to be made on.
    const served = fc.constant({ name: 'truck', share: 1, noteBy: 'site' });
    const event = fc.oneof({ weight: 8, arbitrary: anyEvent }, served);
    const step = fc.record({ event, mistake: fc.option(anyMistake, { freq: 2 }), minutes: fc.constantFrom(2, 50) });
    const made = new Set();
    await fc.assert(
      fc.asyncProperty(anyTown, fc.array(step, { minLength: 1, maxLength: 24, size: 'max' }), (town, steps) =>
        playTwice(town, steps, made),
      ),
      SEARCH,
    );
    expect([...made]).toEqual(expect.arrayContaining(['dip', 'note', 'excuse', 'pause']));
  },
  SEARCH.numRuns * 30_000,
);
