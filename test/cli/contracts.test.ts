import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { commandJson } from '../support/commands.ts';
import { saved } from '../support/files.ts';
import { ROOT } from '../support/needs.ts';
import { testScope } from '../support/scoped.ts';

function commandsFor(name) {
  const file = saved(testScope(), `${name}.yaml`, readFileSync(join(ROOT, `examples/${name}.yaml`)));
  return (line) => commandJson([...line.split(' '), '--config', file]);
}

test('Palamós: a register, a price and a list become faults and a statement', async () => {
  const silowatch = commandsFor('palamos');
  const lot = '--contract palamos-diesel';
  await silowatch(`fleet vehicles examples/palamos-vehicles.csv ${lot}`);
  await silowatch('prices set --series girona-diesel --date 2026-01-01 --value 1.437');
  await silowatch(`fleet import examples/palamos-refuellings.csv ${lot}`);
  await silowatch(`fleet delay ${lot} --plate 0001BBB --from 2026-01-20T08:00 --until 2026-01-20T10:10`);
  const penalties = await silowatch('penalties list');
  expect(penalties.map(({ amount }) => amount).sort()).toEqual(['1000.00', '200.00', '500.00']);
  await silowatch(`penalties confirm ${penalties.find(({ amount }) => amount === '200.00').id} --reason Waited`);
  // Billed at 1.506 €/L: 50 L and 30 L. The unknown plate's 20 L are left out.
  expect(await silowatch(`statement ${lot} --month 2026-01`)).toMatchObject({ total: '120.48' });
});

test('Castelló: an order comes two weeks late, and a defect takes twenty days', async () => {
  const silowatch = commandsFor('castello');
  const { number, due } = await silowatch('orders add Shredder --contract castello --signed 2020-07-31');
  expect(Date.parse(due)).toBe(Date.parse('2020-10-01T00:00+02:00'));
  await silowatch(`orders deliver ${number} --note A1 --time 2020-10-16T10:00`);
  await silowatch(`orders defect ${number} Leaks --since 2020-11-02T00:00`);
  await silowatch(`orders corrected ${number} --defect 1 --time 2020-11-22T00:00`);
  expect((await silowatch('penalties list')).map(({ amount }) => amount)).toEqual(['2066.10', '2500.00']);
});

test('terms are previewed, corrected in the file and extended from the command line', async () => {
  const file = saved(testScope(), 'palamos.yaml', readFileSync(join(ROOT, 'examples/palamos.yaml')));
  const silowatch = (line) => commandJson([...line.split(' '), '--contract', 'palamos-diesel', '--config', file]);
  await silowatch('fleet vehicles examples/palamos-vehicles.csv');
  await commandJson([...'prices set --series girona-diesel --date 2026-01-01 --value 1.437 --config'.split(' '), file]);
  await silowatch('fleet import examples/palamos-refuellings.csv');
  // 80 L at 1.501 instead of 1.506 €/L.
  const months = [{ month: '2026-01', before: { total: '120.48' }, after: { total: '120.08' } }];
  const correction = 'terms change price.discount=0.08 --reason Mistyped';
  expect(await silowatch(correction)).toMatchObject({ applied: false, months });
  expect(await silowatch(`${correction} --apply`)).toMatchObject({ applied: true, months });
  expect(await silowatch('terms extend --until 2027-12-31 --reason Agreed')).toMatchObject({ end: '2027-12-31' });
  await silowatch('fleet withdraw 1 --reason Cancelled');
  expect(await silowatch('statement --month 2026-01')).toMatchObject({ total: '45.03' });

  const [diesel, petrol] = parse(readFileSync(file, 'utf8'), { merge: true }).contracts;
  expect([diesel.price.discount, petrol.price.discount, petrol.extensions ?? []]).toEqual([0.08, 0.075, []]);
});
