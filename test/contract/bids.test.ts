import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readBids } from '../../contract/bids/bid-file.ts';
import { scoreBids } from '../../contract/bids/score.ts';
import { worthOf } from '../../contract/bids/worth.ts';
import { tenderSchema } from '../../core/config/tender.ts';
import { ROOT } from '../support/needs.ts';
import { cli } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { driven, example } from '../support/service.ts';

const tenderOf = (name) => tenderSchema.parse(example(name).contracts[0].tender);
const santJoan = tenderOf('sant-joan');
const castello = tenderOf('castello');
const machines = (...offers) =>
  offers.map(([price, warrantyMonths, excluded = false], index) => ({
    bidder: `Bidder ${index}`,
    price,
    excluded,
    answers: { warrantyMonths },
  }));
const shown = (bids) =>
  bids.map(({ points, abnormal }) => `${points?.toFixed(2) ?? 'out'}${abnormal ? '*' : ''}`).join(' ');
const read = (text, tender = castello) => readBids(Buffer.from(text), tender, {});

test("Sant Joan's bids score as the tender says, from the command line", async () => {
  const args = ['examples/sant-joan-bids.csv', '--config', 'examples/sant-joan.yaml', '--contract', 'sant-joan'];
  const { stdout } = await cli(['calc', 'bids', ...args, '--json'], { cwd: ROOT });
  expect(JSON.parse(stdout)).toMatchObject([
    { bidder: 'Bidder A', points: 60, abnormal: false, rank: 3 },
    { bidder: 'Bidder B', points: 82.85, abnormal: false, rank: 2 },
    { bidder: 'Bidder C', points: 94.47, abnormal: false, rank: 1 },
  ]);
});

test.each([
  ['three bids', machines([20000, 12], [19000, 24], [15000, 36]), '8.17 35.54 100.00*'],
  [
    'five bids, against the mean of those within a deviation',
    machines([20400, 12], [20000, 24], [19600, 18], [19200, 36], [17500, 24]),
    '5.78 29.64 31.00 62.35 85.00*',
  ],
  // 70 × 661 ÷ 1,661 = 27.86
  ['the rest again, once one is excluded', machines([20000, 12], [19000, 24], [15000, 36, true]), '27.86 100.00 out'],
  ['without a bid above the budget', machines([20000, 12], [19000, 24], [20661.01, 60]), '27.86 100.00 out'],
  ['nothing where nobody offers a cut or more warranty', machines([20661, 12], [20661, 6]), '0.00 0.00'],
  // Cuts of 0% and 20%: the second is exactly 10 points above their mean.
  ['a cut exactly on the limit as abnormal', machines([20661, 12], [16528.8, 12]), '0.00 70.00*'],
])('Castelló scores %s', (_, bids, expected) => {
  expect(shown(scoreBids(castello, bids))).toBe(expected);
});

test('remote monitoring is worth 10.465 €/MWh at Sant Joan', () => {
  expect(worthOf(santJoan, santJoan.criteria[1], []).worth).toBe('10.465');
});

test('asking what a criterion is worth on top of the lowest bid ties with it, under every price rule', () => {
  const rules = fc.constantFrom('price-gap', 'price-cut', 'price-ratio');
  fc.assert(
    fc.property(
      rules,
      fc.integer({ min: 1, max: 40 }),
      fc.integer({ min: 50_000, max: 99_000 }),
      (kind, points, price) => {
        const question = { kind: 'yes-no', column: 'extra', points };
        const criteria = [{ kind, points: 100 - points }, question];
        const tender = tenderSchema.parse({ price: 100_000, excludeAbovePrice: false, criteria });
        const cheap = { bidder: 'Cheap', price, excluded: false, answers: { extra: false } };
        const worth = Number(worthOf(tender, question, [cheap]).worth);
        const [first, second] = scoreBids(tender, [
          cheap,
          { bidder: 'Better', price: price + worth, excluded: false, answers: { extra: true } },
        ]);
        expect(second.points).toBe(first.points);
      },
    ),
  );
});

test('points lie between 0 and 100, whatever the order of the bids', () => {
  const offer = fc.tuple(fc.integer({ min: 5000, max: 22000 }), fc.integer({ min: 0, max: 60 }), fc.boolean());
  fc.assert(
    fc.property(fc.array(offer, { minLength: 1, maxLength: 8 }), (offers) => {
      const bids = machines(...offers);
      const scored = scoreBids(castello, bids);
      expect(scoreBids(castello, bids.toReversed()).toReversed()).toEqual(scored);
      expect(scored.filter(({ points }) => points < 0 || points > 100)).toEqual([]);
    }),
  );
});

test('a list of bids reads as a Spanish spreadsheet saves it', async () => {
  const text =
    'Ofertas recibidas\n\nLicitador;Precio (€);Meses de garantía;Excluida\nA;20.000;12;\nB;19.000;24;Sí\nC;18.000;12;✓\n';
  expect(await read(text)).toMatchObject([
    { bidder: 'A', price: 20000, excluded: false, answers: { warrantyMonths: 12 } },
    { bidder: 'B', price: 19000, excluded: true, answers: { warrantyMonths: 24 } },
    { bidder: 'C', excluded: true },
  ]);
});

test.each([
  ['bidder,price\nA,20000', /headings with: bidder, price, warrantyMonths/],
  ['bidder,price,warrantyMonths\nA,20000,', /Line 2.*warrantyMonths/],
  ['bidder,price,warrantyMonths\nA,20.5,12', /Line 2.*far from the tender price/],
  ['bidder,price,warrantyMonths,excluded\nA,20000,12,?', /Line 2.*neither yes nor no/],
])('a list that cannot be scored says why: %j', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('the API scores typed bids and files, and refuses a bidder twice', async () => {
  const rig = await driven(testScope(), { ...example('castello'), vessels: [] });
  const path = '/contracts/castello/tender';
  const bids = machines([20000, 12], [19000, 24]);
  expect(shown((await rig.post(`${path}/score`, { bids })).bids)).toBe('27.86 100.00');
  // 30 of the price's 70 points, on a cut of 1,661 €.
  expect(await rig.post(`${path}/score-file`, Buffer.from('bidder,price,warrantyMonths\nA,19000,24'))).toMatchObject({
    bids: [{ points: 100 }],
    criteria: [{ worth: null }, { worth: '711.86' }],
  });
  await expect(rig.post(`${path}/score`, { bids: [bids[0], bids[0]] })).rejects.toThrow(/^400 .*more than one bid/);
});
