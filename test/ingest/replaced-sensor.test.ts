import { expect, test } from 'vitest';
import { play, run, townOf } from '../support/scenarios.ts';
import { DAY, HOUR } from '../support/service.ts';

/** 20 L to the centimetre, and 20 L a day from 1,200. */
const TANK = { unit: 'L', capacity: 2000, mode: 'watch', shape: { kind: 'box', length: 2, width: 1, height: 1 } };
const sensorAt = (offset) => ({ quantity: 'distance', unit: 'cm', offset });
const REPLACED = '2026-01-15T02:00';

async function replaced(offset, formerSensors) {
  const distance = (hour) => 40 + hour / 24 + 100 * (hour > 240 ? offset : 0.3);
  const each = async (rig, hour) => {
    if (hour === 234) await rig.post('/orders', { vessel: 'school', quantity: 500 });
    if (hour === 246) await rig.reconfigure(townOf({ ...TANK, sensor: sensorAt(offset), formerSensors }));
  };
  return play({
    vessel: { ...TANK, sensor: sensorAt(0.3) },
    everyHours: 6,
    values: run(50, (index) => distance(6 * index)),
    each,
  });
}

test.each([0.55, 0.05])(
  'a sensor remounted at %d m leaves the history alone, and is no theft or delivery',
  async (offset) => {
    const { rig, last, kinds } = await replaced(offset, [{ until: REPLACED, offset: 0.3 }]);
    expect([last.level, await rig.get('/deliveries'), last.order.state]).toEqual([955, [], 'notified']);
    expect(kinds.filter((kind) => !kind.startsWith('order'))).toEqual([]);
    const { levels } = await rig.get('/vessels/school/chart?days=20');
    expect(levels[0][1]).toBe(1200);
  },
);

test('going over to readings by hand keeps the history, and no sensor is missed', async () => {
  const { rig } = await play({
    vessel: { ...TANK, sensor: sensorAt(0.3) },
    everyHours: 6,
    values: run(41, (index) => 70 + index / 4),
  });
  await rig.step(2 * DAY);
  expect(await rig.alertKinds()).toEqual(['silent-sensor']);
  await rig.reconfigure(townOf({ ...TANK, formerSensors: [{ until: REPLACED, offset: 0.3, followedBy: 'hand' }] }));
  await rig.step(HOUR);
  expect([await rig.alertKinds(), (await rig.get('/vessels/school/chart?days=20')).levels[0][1]]).toEqual([[], 1200]);
  await rig.post('/vessels/school/dips', { value: 950 });
  await rig.step(3 * DAY);
  expect([await rig.alertKinds(), (await rig.get('/vessels/school')).level]).toEqual([[], expect.closeTo(890, -2)]);
});
