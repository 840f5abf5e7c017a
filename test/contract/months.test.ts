import fc from 'fast-check';
import { expect, test } from 'vitest';
import { accountsOf } from '../../contract/accounts.ts';
import { continueFrom, corrected, periodAt } from '../../contract/periods.ts';
import { placementsOf } from '../../contract/statement.ts';
import { sum, sumAmounts } from '../../core/model/money.ts';
import { untranslated } from '../../core/text.ts';
import { winter } from '../support/service.ts';

const SEEDED = { seed: 13 };
const SUPPLIER = { id: 's', name: 'S' };
const amount = fc.integer({ min: -500_000, max: 500_000 }).map((cents) => (cents / 100).toFixed(2));
const lineOf = (total, more = {}) => ({
  key: 'refuelling:1',
  kind: 'supply',
  time: winter('2026-01-13T08:00'),
  supplier: SUPPLIER,
  description: untranslated('Diesel'),
  quantity: 10,
  discount: null,
  megawattHours: null,
  net: total,
  vat: '0.00',
  total,
  ...more,
});

test('amounts added in cents equal amounts added as decimals', () => {
  const addsUp = (amounts) => {
    expect(sumAmounts(amounts).minus(sum(amounts)).isZero()).toBe(true);
  };
  fc.assert(fc.property(fc.array(amount, { maxLength: 200 }), addsUp), SEEDED);
});

test('over any run of months, what is paid less what is still owed is what was billed', () => {
  const balances = (totals) => {
    let accounts = [];
    const paid = totals.map((total) => {
      accounts = accountsOf([lineOf(total)], SUPPLIER, accounts);
      expect(Number(accounts[0].toPay)).toBeGreaterThanOrEqual(0);
      return accounts[0].toPay;
    });
    expect(sum(paid).minus(accounts[0].carriedForward).eq(sum(totals))).toBe(true);
  };
  fc.assert(fc.property(fc.array(amount, { minLength: 1 }), balances), SEEDED);
});

test('whatever was stated before, a sale is billed once in all, and never in a closed month', () => {
  const books = {
    zone: 'Europe/Madrid',
    firstOpen: '2026-03',
    settlesYearly: () => true,
    settlementFrom: () => '2026-12',
  };
  const once = (now, interim, stated, provisional) => {
    const billable = now && { line: lineOf(now), interim: interim && lineOf(interim) };
    const placed = placementsOf(
      billable,
      stated.map((total) => lineOf(total, { provisional })),
      books,
    );
    expect(sum([...stated, ...placed.map(({ line }) => line.total)]).eq(now ?? 0)).toBe(true);
    expect(placed.filter(({ month }) => month < books.firstOpen)).toEqual([]);
  };
  const perhaps = fc.option(amount, { nil: undefined });
  fc.assert(fc.property(perhaps, perhaps, fc.array(amount, { maxLength: 3 }), fc.boolean(), once), SEEDED);
});

test('an edit changes nothing before its moment, and a correction nothing outside its span and keys', () => {
  const time = fc.integer({ min: 0, max: 20 });
  const terms = fc.record({ vatPercent: fc.constantFrom('21', '10'), value: fc.constantFrom('1', '2') });
  const periods = fc
    .tuple(fc.uniqueArray(time), fc.infiniteStream(terms))
    .map(([times, all]) =>
      [...new Set([0, ...times])].sort((a, b) => a - b).map((from) => ({ from, terms: all.next().value })),
    );
  const holds = (recorded, configured, from, length, at) => {
    const [was, said] = [recorded, configured].map((each) => periodAt(each, at).terms);
    expect(periodAt(continueFrom(recorded, configured, from), at).terms).toEqual(at < from ? was : said);
    const after = corrected(recorded, configured, ['vatPercent'], { from, to: from + length });
    const vatPercent = at >= from && at < from + length ? said.vatPercent : was.vatPercent;
    expect(periodAt(after, at).terms).toEqual({ ...was, vatPercent });
  };
  fc.assert(fc.property(periods, periods, time, time, time, holds), SEEDED);
});
