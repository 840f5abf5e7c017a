import { expect, test, vi } from 'vitest';
import { burningTank, openOrders } from '../support/orders.ts';
import { newUser } from '../support/people.ts';
import { testScope } from '../support/scoped.ts';
import { startHttp } from '../support/servers.ts';
import { DAY, driven } from '../support/service.ts';

test.each([
  ['goes out before the tank is dry', { sendBeforeDry: true }, undefined, 'notified'],
  ['waits as before without the setting', {}, undefined, 'awaiting-approval'],
  ['never passes the budget', { sendBeforeDry: true }, { amount: 100 }, 'awaiting-approval'],
])('an order that nobody approves %s', async (_, vessel, budget, state) => {
  const tank = await burningTank(400, { vessel: { mode: 'approve', ...vessel }, contract: { budget } });
  await tank.rig.post('/prices', { series: 'heating-oil', date: '2026-01-05', value: '1000' });
  await tank.burn(48);
  expect((await openOrders(tank.rig))[0].state).toBe('awaiting-approval');
  await tank.burn(6.5 * 24);
  expect([(await openOrders(tank.rig))[0].state, tank.level > 40]).toEqual([state, true]);
  expect((await tank.rig.alertKinds()).includes('sent-unapproved')).toBe(state === 'notified');
});

test('while the caretaker is away the manager is told at once, and not after', async () => {
  const tank = await burningTank(1500, { vessel: { mode: 'watch' } });
  for (const [name, role] of [
    ['ana', 'maintenance'],
    ['bea', 'manager'],
  ]) {
    const user = await newUser(tank.rig, name, role);
    await user.put('/me/notifications', {
      email: `${name}@town.example`,
      awayUntil: name === 'ana' ? '2026-01-20' : null,
    });
  }
  await tank.rig.post('/vessels/school/dips', { value: 0 });
  await tank.rig.step();
  expect([tank.subjects('ana@').length, tank.subjects('bea@').length]).toEqual([0, 1]);
});

test('the weekly mail comes once each Monday, with the stock', async () => {
  const tank = await burningTank(1900, { alerts: { weeklyMail: 'mayor@town.example' } });
  await tank.burn(9 * 24);
  expect(tank.subjects('mayor@')).toEqual(Array(2).fill('[silowatch] All is well'));
  expect(tank.lastMail('mayor@').text).toMatch(/^school: 1,6\d\d L, for about \d\d days/);
});

test('the checklist asks for an outside monitor until it has answered', async () => {
  const scope = testScope();
  const [monitor, rig] = [await startHttp(scope), await driven(scope)];
  const step = async () => (await rig.get('/settings/checklist')).find(({ step }) => step === 'heartbeat').state;
  expect(await step()).toBe('missing');
  await rig.reconfigure({ heartbeat: { url: monitor.url } });
  monitor.reply = { status: 404 };
  expect([(await rig.post('/settings/test/heartbeat')).ok, await step()]).toEqual([false, 'unproven']);
  monitor.reply = { status: 200 };
  expect([(await rig.post('/settings/test/heartbeat')).ok, await step()]).toEqual([true, 'done']);
});

test("/healthz fails when a sync never returns, and when the sockets' thread has gone", async () => {
  const rig = await driven(testScope());
  const { intake } = rig.service.services;
  const health = async () => (await rig.call('GET', '/healthz')).body;
  let finish = null;
  vi.spyOn(intake.commits.disk, 'sync').mockImplementationOnce((done) => {
    finish = done;
  });
  for (let write = 0; write < 60; write++) intake.commits.add({ store: () => undefined, done: () => {} });
  await expect.poll(() => finish).not.toBeNull();
  intake.commits.syncBegan -= DAY;
  expect(await health()).toMatchObject({ status: 'failing', failing: ['store'] });
  finish();
  await expect.poll(async () => (await health()).status).toBe('ok');

  rig.service.background.workers.brokers.builtIn.listeners.port.close();
  await expect.poll(health).toMatchObject({ status: 'failing', failing: ['sockets'] });
});
