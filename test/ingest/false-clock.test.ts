import { expect, test } from 'vitest';
import { testScope } from '../support/scoped.ts';
import { DAY, driven, HOUR } from '../support/service.ts';

test('a reading stamped while the clock was ahead does not outrank a true one that is taken with it', async () => {
  const rig = await driven(testScope());
  await rig.hours(1, () => ({ school: 900 }));
  rig.clock.advance(30 * DAY);
  await rig.level('school', 890);
  rig.clock.advance(HOUR - 30 * DAY);
  await rig.level('school', 880);
  await rig.step();
  expect(await rig.get('/vessels/school')).toMatchObject({ level: 880 });
});
