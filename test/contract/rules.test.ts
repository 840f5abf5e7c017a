import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deadlineFor, timeExcused } from '../../contract/deadline.ts';
import { delayPenalty, marksOf } from '../../contract/penalty.ts';
import { priceOf } from '../../contract/price.ts';
import { contractYear } from '../../contract/statement.ts';
import { isoDay, parseIsoDay } from '../../core/time.ts';
import { configOf } from '../support/files.ts';
import { DAY, example, HOUR, winter } from '../support/service.ts';

const termsOf = (town, change = (contract) => contract) => ({
  timezone: 'Europe/Madrid',
  contract: [...configOf({ contracts: [change(example(town).contracts[0])] }).contracts.values()][0],
});
const [maria, santJoan, castello] = ['maria', 'sant-joan', 'castello'].map((town) => termsOf(town));
const instant = fc.integer({ min: 1.7e9, max: 1.9e9 }).map((seconds) => seconds * 1000);
const local = (time) => new Date(time).toLocaleString('sv-SE', { timeZone: 'Europe/Madrid' });
const late = (terms, due, until) => delayPenalty(terms, { due, until, endedBy: 'delivery', fossil: null }).amount;
/** Half up, in whole numbers, with no decimal library. */
const cents = (numerator, denominator) => (2n * numerator + denominator) / (2n * denominator);
const euros = (amount) => `${amount / 100n}.${String(amount % 100n).padStart(2, '0')}`;

test('48 hours are elapsed hours, and an urgent order stays within its day and 8 hours', () => {
  fc.assert(
    fc.property(instant, (notified) => {
      expect(deadlineFor(maria, 'ordinary', notified).due - notified).toBe(48 * HOUR);
      const { due } = deadlineFor(maria, 'urgent', notified);
      expect(local(due - 1).slice(0, 10)).toBe(local(notified).slice(0, 10));
      expect(due - notified === 8 * HOUR || (due - notified < 8 * HOUR && local(due).endsWith('00:00:00'))).toBe(true);
    }),
  );
});

test('2 natural days end at the third midnight, and roll over a weekend only if set', () => {
  const rolling = termsOf('sant-joan', (contract) => ({
    ...contract,
    deadlines: { ordinary: { naturalDays: 2, rollOver: true } },
  }));
  fc.assert(
    fc.property(instant, (notified) => {
      const midnight = (days) =>
        `${new Date(Date.parse(local(notified).slice(0, 10)) + days * DAY).toISOString().slice(0, 10)} 00:00:00`;
      expect(local(deadlineFor(santJoan, 'ordinary', notified).due)).toBe(midnight(3));
      expect(local(deadlineFor(rolling, 'ordinary', notified).due)).toBe(
        midnight({ 4: 5, 5: 4 }[new Date(local(notified).slice(0, 10)).getUTCDay()] ?? 3),
      );
    }),
  );
});

test('the statutory rate equals whole-number arithmetic', () => {
  fc.assert(
    fc.property(fc.bigInt(1n, 10n ** 10n), fc.integer({ min: 1, max: 400 * 24 }), (value, hours) => {
      const terms = { ...maria, contract: { ...maria.contract, value: euros(value) } };
      const due = winter('2026-01-18T10:00');
      expect(late(terms, due, due + hours * HOUR)).toBe(
        euros(cents(value * 6n * BigInt(Math.floor(hours / 24)), 10_000n)),
      );
    }),
  );
});

test('a bulletin price equals whole-number arithmetic, and its parts add up', () => {
  fc.assert(
    fc.property(fc.bigInt(30_000n, 250_000n), fc.bigInt(1n, 30_000n), (reference, litres) => {
      const total = cents(reference * 9n * litres, 10_000n);
      const net = cents(total * 100n, 121n);
      expect(
        priceOf(maria.contract, maria.contract.price, { quantity: String(litres), reference: euros(reference) }),
      ).toMatchObject({ total: euros(total), net: euros(net), vat: euros(total - net) });
    }),
  );
});

test('the factor is the alternative to the energy price, never an addition', () => {
  const facts = { quantity: 12, moisture: [27, 27, 27, 27, 27] };
  expect(priceOf(santJoan.contract, { ...santJoan.contract.price, method: 'factor' }, facts).net).toBe('1833.80');
  expect(
    [
      [20, 20],
      [26, 27],
      [26, 26.9],
    ].map((moisture) => priceOf(santJoan.contract, santJoan.contract.price, { quantity: 1, moisture }).megawattHours),
  ).toEqual(['3.771', '3.653', '3.712']);
});

test('started hours are charged only if set', () => {
  const started = termsOf('palamos', (contract) => ({
    ...contract,
    delay: [{ ...contract.delay[0], count: 'started' }],
  }));
  expect([130, 120].map((minutes) => late(started, 1e12, 1e12 + minutes * 60_000))).toEqual(['300.00', '200.00']);
});

test('a clock change neither adds nor removes a late day', () => {
  expect(late(santJoan, winter('2026-03-28T00:00'), Date.parse('2026-03-31T00:00+02:00'))).toBe('13.88');
  expect(late(santJoan, Date.parse('2026-10-24T00:00+02:00'), winter('2026-10-26T23:30'))).toBe('9.26');
});

test('excused periods count once, and only between notice and delivery', () => {
  const period = fc.tuple(fc.nat(60), fc.nat(20)).map(([from, length]) => ({ from, to: from + length }));
  fc.assert(
    fc.property(fc.array(period), (excuses) => {
      const covered = Array.from({ length: 40 }, (_, index) => index + 10).filter((moment) =>
        excuses.some(({ from, to }) => from <= moment && moment < to),
      );
      expect(timeExcused(excuses, 10, 50)).toBe(covered.length);
    }),
  );
});

test('the 5%, 10% and 50% marks are flagged where they are reached', () => {
  const marks = (kind, amount, earlier = []) =>
    marksOf(castello.contract, { kind, amount }, earlier).map(({ en }) => /\d+%/.exec(en)[0]);
  expect(marks('delay', '1033.04')).toEqual([]);
  expect(marks('delay', '1033.05')).toEqual(['5%']);
  expect(marks('delay', '10.00', [{ kind: 'delay', amount: '1040.00' }])).toEqual([]);
  expect(marks('defect', '2066.10')).toEqual([]);
  expect(marks('defect', '2066.11')).toEqual(['10%']);
  expect(marks('fault', '500.00', [{ kind: 'defect', amount: '10000.00' }])).toEqual(['50%']);
});

test('a contract year runs from the anniversary', () => {
  const year = (day) => Object.values(contractYear({ start: parseIsoDay('2024-07-15') }, parseIsoDay(day))).map(isoDay);
  expect([year('2026-07-14'), year('2026-07-15')]).toEqual([
    ['2025-07-15', '2026-07-14'],
    ['2026-07-15', '2027-07-14'],
  ]);
});
