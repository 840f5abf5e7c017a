// Mutation testing of the rules, one area at a time. CONTRIBUTING.md has the commands and the scores.
import { readdirSync, readFileSync } from 'node:fs';

const AREAS = {
  contract: { folders: ['contract'], tests: ['test/contract/*.test.ts'] },
  reorder: {
    folders: ['stock', 'lateness', 'penalties', 'orders', 'deliveries', 'planning'].map((name) => `reorder/${name}`),
    tests: ['test/reorder/!(forecast).test.ts', 'test/corrections/*.test.ts'],
  },
  'life-cycles': {
    folders: ['reorder'],
    only: /(machine|remainder|waiting)\.ts$/,
    tests: ['test/reorder/life-cycle.test.ts'],
  },
  billing: { folders: ['billing'], tests: ['test/billing/*.test.ts'] },
};
const area = AREAS[process.env.AREA];
/** A mutant that survives costs a run of every test that reaches it, so only one line in this many is mutated. */
const EVERY = Number(process.env.EVERY ?? 1);

const files = area.folders
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
  .filter((file) => file.endsWith('.ts') && !file.includes('phrases') && (area.only?.test(file) ?? true))
  .sort();
const lines = files.flatMap((file) =>
  readFileSync(file, 'utf8')
    .split('\n')
    .map((_, index) => `${file}:${index + 1}-${index + 1}`),
);

export default {
  testRunner: 'vitest',
  testFiles: area.tests,
  mutate: EVERY === 1 ? files : lines.filter((_, index) => index % EVERY === 0),
  mutator: { excludedMutations: ['StringLiteral', 'ObjectLiteral', 'Regex'] },
  ignoreStatic: true,
  // In place, so that tests find ../shared. Run it in a spare clone.
  inPlace: true,
  disableTypeChecks: false,
  concurrency: 1,
  dryRunTimeoutMinutes: 20,
  reporters: ['progress-append-only', 'clear-text', 'event-recorder'],
  clearTextReporter: { reportTests: false, logTests: false, allowColor: false },
};
