import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { saved } from '../support/files.ts';
import { ROOT } from '../support/needs.ts';
import { cliJson } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';

function commandsFor(name) {
  const file = saved(testScope(), `${name}.yaml`, readFileSync(join(ROOT, `examples/${name}.yaml`)));
  return (line) => cliJson([...line.split(' '), '--config', file]);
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
