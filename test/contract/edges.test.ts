import { expect, test } from 'vitest';
import { totalsOf } from '../../contract/accounts.ts';
import { tenderOf } from '../../contract/bids/score.ts';
import { deadlineOf } from '../../contract/deadline.ts';
import { delayPenalty, sharedCharge } from '../../contract/penalty.ts';
import { priceOf } from '../../contract/price.ts';
import { unloadedBy } from '../../contract/slots.ts';
import { contractSchema } from '../../core/config/contract.ts';
import { parseIsoDay } from '../../core/time.ts';
import { DAY, example, winter } from '../support/service.ts';

const termsOf = (town, changes = {}) => ({
  timezone: 'Europe/Madrid',
  contract: contractSchema.parse({ ...example(town).contracts[0], ...changes }),
});
const NOTICE = winter('2026-01-16T10:00');

test.each([
  ['an ordinary order to the end of a later booked day', 'ordinary', '2026-01-21', '2026-01-22T00:00'],
  ['an ordinary order to its 48 hours, if the booked day ends sooner', 'ordinary', '2026-01-17', '2026-01-18T10:00'],
  ['an urgent order to its 8 hours, whatever was booked', 'urgent', '2026-01-21', '2026-01-16T18:00'],
])('a booking holds %s', (_, kind, day, due) => {
  const order = {
    terms: termsOf('maria'),
    kind,
    notifiedAt: NOTICE,
    bookedFor: parseIsoDay(day),
    excuses: [],
    toldDeadlines: [],
  };
  const deadline = deadlineOf({ ...order, escalatedAt: null, escalationNotifiedAt: null, deliveredAt: null });
  expect(deadline.due).toBe(winter(due));
});

// Two days at 0.60 € per 1,000 € of 24,793.38 € are 29.75 €.
test.each([
  [{ kind: 'statutory' }, '29.75'],
  [{ kind: 'statutory', overlap: 'each' }, '0.00'],
  [{ kind: 'amount', amount: 50, per: 'day' }, '0.00'],
  [{ kind: 'amount', amount: 50, per: 'day', overlap: 'once' }, '100.00'],
])('of %j, orders that are two days late together share %s €', (rule, shared) => {
  const period = { from: NOTICE, until: NOTICE + 2 * DAY };
  expect(sharedCharge(termsOf('maria', { delay: [rule] }), period).toFixed(2)).toBe(shared);
});

test('a punctual replacement costs the fossil fuel burnt since the first deadline, and no daily rate', () => {
  const fossil = { litres: 100, pricePerLitre: '1.10' };
  const delay = { firstDue: NOTICE, due: NOTICE + 2 * DAY, until: NOTICE + DAY, endedBy: 'delivery', fossil };
  const { amount, working } = delayPenalty(termsOf('sant-joan'), delay);
  expect(amount).toBe('110.00');
  expect(working.map(({ en }) => en)).toEqual([
    expect.stringContaining('16 Jan 2026'),
    expect.stringContaining('110'),
    expect.stringContaining('110.00'),
  ]);
});

test('a truck due at midnight can unload then, if that day is open to its end', () => {
  const terms = termsOf('maria', { unloading: { days: ['fri'] } });
  const endOfFriday = winter('2026-01-17T00:00');
  expect(unloadedBy(terms, endOfFriday)).toBe(endOfFriday);
  expect(unloadedBy(terms, endOfFriday + 1)).toBe(endOfFriday + 7 * DAY);
});

test("a month's net and VAT leave its deductions out", () => {
  const supply = { kind: 'supply', net: '835.02', vat: '175.35', total: '1010.37' };
  const deduction = { kind: 'deduction', net: '-29.75', vat: '0.00', total: '-29.75' };
  expect(totalsOf([supply, supply, deduction])).toEqual({
    net: '1670.04',
    vat: '350.70',
    total: '2020.74',
    deductions: '29.75',
    payable: '1990.99',
  });
});

test('bids for a contract with no tender are refused with the key to add', () => {
  expect(() => tenderOf(termsOf('maria').contract)).toThrow(/Add "tender"/);
});

test('a moisture table gives the same price in any order', () => {
  const { contract } = termsOf('sant-joan');
  const reversed = { ...contract.price, table: contract.price.table.toReversed() };
  expect(priceOf(contract, reversed, { quantity: '12', moisture: [27, 27, 27, 27, 27] }).net).toBe('1834.97');
});
