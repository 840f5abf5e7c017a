import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runSeason } from '../bench/seasons/run.ts';
import { sum } from '../bench/seasons/score.ts';
import { readUseFile } from '../reorder/forecast/use-file.ts';
import { lacks, shared } from './support/needs.ts';

test.skipIf(lacks('shared'))(
  "ten weeks of a real school's winter, with sensors that misbehave: never dry, no spill, and no unjust blame",
  async () => {
    const file = await readUseFile(readFileSync(shared('heat/energysparks_school_c.csv')));
    const season = {
      name: 'school',
      file,
      seed: 1,
      from: Date.parse('2011-11-15T00:00Z'),
      to: Date.parse('2012-01-24T00:00Z'),
    };
    const outcomes = await runSeason(season, ['daily', 'ultrasonic', 'dial', 'meter', 'freezes']);
    const score = sum(outcomes.map((outcome) => outcome.score));
    expect(outcomes.flatMap(({ site, misses }) => misses.map((miss) => `${site.id}: ${miss}`))).toEqual([]);
    expect([score.punctual > 15, score.late > 0]).toEqual([true, true]);
  },
  240_000,
);
