import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    env: { TZ: 'Europe/Madrid' },
    globalSetup: 'test/support/report-missing.ts',
    setupFiles: 'test/support/setup.ts',
    // Many tests wait on real servers, so three workers keep two cores busy.
    maxWorkers: 3,
    // Loading the service again for each file would add a third to the run.
    isolate: false,
    restoreMocks: true,
    // Only a guard against a hang: the winter takes about a minute beside two other workers.
    testTimeout: 240_000,
    hookTimeout: 240_000,
    expect: { requireAssertions: true, poll: { timeout: 20_000, interval: 50 } },
  },
});
