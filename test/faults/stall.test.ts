import { expect, onTestFinished, test, vi } from 'vitest';
import { testScope } from '../support/scoped.ts';
import { driven } from '../support/service.ts';

test('/healthz fails while the engine has not finished a turn for two minutes', async () => {
  const rig = await driven(testScope());
  const { background, services } = rig.service;
  let release = null;
  const stuck = new Promise((resolve) => {
    release = resolve;
  });
  onTestFinished(() => vi.restoreAllMocks());
  const pass = vi.spyOn(background.workers.engine, 'pass').mockImplementation(() => stuck);
  background.start();
  await expect.poll(() => pass.mock.calls.length).toBe(1);
  const now = performance.now.bind(performance);
  vi.spyOn(performance, 'now').mockImplementation(() => now() + 121_000);
  expect(await rig.call('GET', '/healthz')).toMatchObject({ status: 503, body: { failing: ['engine'] } });
  release();
  await expect.poll(() => services.status().parts.filter(({ error }) => error)).toEqual([]);
});
