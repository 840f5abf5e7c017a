// Vessels that feed something other than a boiler.
import { expect, test } from 'vitest';
import { Random } from '../../core/random.ts';
import { play, playCase, run } from '../support/scenarios.ts';

const GENERATOR = { unit: 'L', capacity: 700, usage: 'standby', annualUse: 600, minimumLevel: 200 };
const CUT_AT = 9 * 24 + 3;

/** Half-hour tests on the third day of each week, and then a power cut of `lasts` hours. */
function generator(everyHours, perHour, lasts, hoursAfter = 0) {
  const random = new Random(1, 'generator');
  const hoursRun = (hour, from, most) => Math.min(most, Math.max(0, hour - from));
  return run(1 + (CUT_AT + lasts + hoursAfter) / everyHours, (index) => {
    const hour = index * everyHours;
    const ran = hoursRun(hour, 34.2, 0.5) + hoursRun(hour, 202.2, 0.5) + hoursRun(hour, CUT_AT, lasts);
    return Math.round(640 - perHour * ran + random.normal());
  });
}

test.each([
  [1, 22, undefined],
  [1, 22, 22],
  [0.5, 12, undefined],
  [2, 22, undefined],
])(
  'at a reading every %d h, a run at %d L/h is told within three hours and ordered for in time (rated: %s)',
  async (everyHours, perHour, burnPerHour) => {
    const values = generator(everyHours, perHour, 13);
    const { alerts, orders, last } = await play({ vessel: { ...GENERATOR, burnPerHour }, everyHours, values });
    expect(alerts[0]).toMatchObject({ kind: 'running', text: expect.stringMatching(/running.*or its tank is losing/) });
    expect(alerts[0].hour - CUT_AT).toBeGreaterThan(0);
    expect(alerts[0].hour - CUT_AT).toBeLessThanOrEqual(3);
    const emptyAt = CUT_AT + (640 - perHour) / perHour;
    expect([orders[0].kind, orders[0].hour + 8 < emptyAt]).toEqual(['urgent', true]);
    expect(last.runningHours / (emptyAt - last.hour)).toBeCloseTo(1, 0.7);
    expect(alerts.map(({ kind }) => kind)).not.toContain('sensor-fault');
  },
);

test('after a power cut the alert closes, the burn is remembered, and the idle tank is not suspected', async () => {
  const vessel = { ...GENERATOR, mode: 'watch' };
  const { kinds, last } = await play({ vessel, everyHours: 3, values: generator(3, 22, 12, 14 * 24) });
  expect([kinds, last.status, last.trust.code]).toEqual([['running'], 'ok', 'good']);
  expect(last.runningHours).toBeCloseTo(354 / 22, -0.3);
  expect(last.autonomyDays).toBeGreaterThan(60);
});

test('a generator that is not set up as one is still followed through a power cut', async () => {
  const { orders, kinds, last } = await playCase('generator-outage');
  expect([orders[0].hour, last.range.low]).toEqual([400, 355]);
  expect(kinds).not.toContain('sensor-fault');
});

test('a summer pump is believed while idle, has its days in July, and wants nothing in September', async () => {
  const vessel = { unit: 'L', capacity: 700, usage: 'steady', annualUse: 1500, monthsOfUse: [6, 7, 8], mode: 'watch' };
  const levelOn = (day) =>
    660 - 16 * Math.min(92, Math.max(0, day - 30)) + 480 * Math.min(3, Math.floor(Math.max(0, day - 31) / 30));
  const start = '2026-05-02T00:00:00Z';
  const { shown, kinds } = await play({
    vessel,
    start,
    everyHours: 12,
    values: run(2 * 160, (index) => levelOn(Math.floor(index / 2))),
  });
  const [july, october] = [shown[2 * 75], shown.at(-1)];
  expect(july.autonomyDays).toBeCloseTo(july.level / 16, -0.7);
  expect([october.status, october.trust.code, october.beyondHorizon]).toEqual(['ok', 'good', true]);
  expect(october.why).toContain('not used in this month');
  expect(kinds.filter((kind) => kind !== 'low')).toEqual([]);
});

test('LPG is filled to 85%', async () => {
  const { orders, shown } = await playCase('lpg-order');
  const filled = orders[0].quantity + shown.find(({ hour }) => hour === orders[0].hour).level;
  expect([filled <= 0.85 * 2450, filled > 0.83 * 2450]).toEqual([true, true]);
});
