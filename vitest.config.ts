import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const SHORT_BUT_SLOW = /\/(package|demo|winter|seasons)\.test\.ts$/;

/** With no timings from an earlier run, Vitest starts the largest files first, and these would run alone at the end. */
class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSlow = ({ moduleId }: TestSpecification): boolean => SHORT_BUT_SLOW.test(moduleId);
    const sorted = await super.sort(files);
    return [...sorted.filter(isSlow), ...sorted.filter((file) => !isSlow(file))];
  }
}

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    env: { TZ: 'Europe/Madrid' },
    globalSetup: 'test/support/report-missing.ts',
    setupFiles: 'test/support/setup.ts',
    // On two cores, a third worker costs more in loading and contention than it gains while others wait.
    maxWorkers: 2,
    sequence: { sequencer: SlowFirst },
    // Loading the service again for each file would add a third to the run.
    isolate: false,
    restoreMocks: true,
    // Only a guard against a hang: the winter takes about a minute beside another worker.
    testTimeout: 240_000,
    hookTimeout: 240_000,
    expect: { requireAssertions: true, poll: { timeout: 20_000, interval: 50 } },
  },
});
