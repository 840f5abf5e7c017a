import fc from 'fast-check';
import { expect, test } from 'vitest';
import { termsFor } from '../../contract/terms.ts';
import { resolveConfig } from '../../core/config/model.ts';
import { configSchema } from '../../core/config/schema.ts';
import { loadOn, windowOf } from '../../reorder/dispatch/window.ts';
import { UsePath } from '../../reorder/forecast/use-path.ts';
import { fairTiming } from '../../reorder/stock/fair-timing.ts';
import { arrivalUnder } from '../../reorder/stock/policy.ts';
import { DAY, HOUR, oilTown } from '../support/service.ts';

// In UTC, so that the expected values need no calendar. The first day is a Monday.
const FIRST_DAY = Date.parse('2026-01-05') / DAY;
const WEEK = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
const SAFE_FILL = 1900;
const RUNS = { numRuns: 100 };

const hours = fc.record({
  days: fc.subarray(WEEK, { minLength: 1 }),
  from: fc.integer({ min: 0, max: 11 }),
  to: fc.integer({ min: 12, max: 24 }),
});
const moment = fc.integer({ min: 0, max: 7 * 24 * 4 }).map((quarters) => FIRST_DAY * DAY + (quarters * HOUR) / 4);
const isOpen = ({ days }, day) => days.includes(WEEK[(day - FIRST_DAY) % 7]);

function tankWith({ days, from, to }, contract = {}) {
  const sites = [{ id: 'site', unloading: { days, from: `${from}:00`, to: `${to}:00` } }];
  const config = resolveConfig(
    configSchema.parse(oilTown({ timezone: 'UTC', sites, contract, vessel: { site: 'site' } })),
  );
  const vessel = config.vessels.get('school');
  return { vessel, terms: termsFor(config.contracts.get('maria-heating'), vessel) };
}

test('a window lies on unloading days, its loads fit, and it ends on the last day that keeps the reserve', () => {
  const dailyUse = fc.integer({ min: 15, max: 80 });
  const property = fc.property(hours, moment, fc.integer({ min: 0, max: 1900 }), dailyUse, (open, now, level, use) => {
    const { vessel, terms } = tankWith(open);
    const path = new UsePath(FIRST_DAY, Array(120).fill(use), 'UTC');
    const situation = { vessel, terms, arrival: arrivalUnder(terms, 0), high: path, planned: path, nextLook: HOUR };
    const prospect = { situation, expected: path, now, lowest: level, fullest: level };
    const { earliest, latest, openEnded } = windowOf(prospect);
    const levelAt = (day, hour) => level - (use * Math.max(0, day * DAY + hour * HOUR - now)) / DAY;
    const keepsReserve = (day) => levelAt(day, open.to) >= 15 * use - 1e-6;
    const days = Array.from({ length: 90 }, (_, index) => FIRST_DAY + index).filter(
      (day) => isOpen(open, day) && day * DAY + open.to * HOUR > now,
    );
    expect([days.includes(earliest), earliest <= latest]).toEqual([true, true]);
    if (!openEnded) expect(latest).toBe(days.findLast(keepsReserve) ?? days[0]);
    for (const day of [earliest, latest])
      expect(Math.max(0, levelAt(day, open.from)) + loadOn(prospect, day)).toBeLessThanOrEqual(SAFE_FILL + 1e-6);
  });
  fc.assert(property, RUNS);
});

test('an order at the first fair moment has a whole unloading day inside its natural days', () => {
  const property = fc.property(hours, moment, fc.integer({ min: 2, max: 4 }), (open, now, naturalDays) => {
    const { terms } = tankWith(open, { deadlines: { ordinary: { naturalDays } } });
    const fair = fairTiming(terms).firstFair(now);
    const today = Math.floor(fair / DAY);
    const wholeDays = Array.from({ length: naturalDays + 1 }, (_, ahead) => today + ahead).filter(
      (day) => isOpen(open, day) && day * DAY + open.from * HOUR >= fair,
    );
    expect([fair >= now, fair < now + 7 * DAY, wholeDays.length > 0]).toEqual([true, true, true]);
  });
  fc.assert(property, RUNS);
});

test('terms that never leave a whole day hold no order back', () => {
  const { terms } = tankWith({ days: WEEK, from: 8, to: 18 }, { deadlines: { ordinary: { hours: 4 } } });
  const now = FIRST_DAY * DAY + 17 * HOUR;
  expect([fairTiming(terms).firstFair(now), fairTiming(terms).nextChance(now)]).toEqual([now, now]);
});
