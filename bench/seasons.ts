import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { groupBy } from '../core/collections.ts';
import { messageOf } from '../core/errors.ts';
import { readFileWithin } from '../core/files/sheets.ts';
import { rounded } from '../core/numbers.ts';
import { readUseFile } from '../reorder/forecast/use-file.ts';
import { SENSOR_KINDS, type SensorKindName } from '../simulators/sensors.ts';
import { type Outcome, runSeason } from './seasons/run.ts';
import { type Score, sum } from './seasons/score.ts';
import { seasonOf } from './seasons/sites.ts';

const USAGE = `Give one or more files of daily use: date, consumption, temperature.
Options: --seed N (the first; 1), --seeds N (how many; 3), --days N (548), --kinds ${Object.keys(SENSOR_KINDS)},
--details (list each miss), --json.`;

const { values: options, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    seeds: { type: 'string', default: '3' },
    days: { type: 'string', default: '548' },
    kinds: { type: 'string', default: Object.keys(SENSOR_KINDS).join() },
    details: { type: 'boolean' },
    json: { type: 'boolean' },
  },
});

function rowOf(score: Score): Record<string, string | number> {
  const perYear = (count: number): number => rounded(count / score.vesselYears, 2);
  return {
    years: rounded(score.vesselYears, 1),
    dry: score.dryDays,
    'dry, troubled': score.troubledDryDays,
    spills: score.spills,
    'punctual blamed': `${score.punctualBlamed} of ${score.punctual}`,
    'late found': `${score.lateFound} of ${score.late}`,
    'false alerts/yr': perYear(score.falseAlerts),
    thefts: `${score.theftsFound} of ${score.thefts}`,
    leaks: `${score.leaksFound} of ${score.leaks}`,
    'dips/yr': perYear(score.dips),
    'in range %': rounded((100 * score.covered) / score.looks, 1),
  };
}

async function main(): Promise<void> {
  const kinds = options.kinds.split(',') as SensorKindName[];
  const counts = [options.seed, options.seeds, options.days].map(Number);
  const [firstSeed = 1, seeds = 1, days = 1] = counts;
  const wellFormed = kinds.every((kind) => Object.hasOwn(SENSOR_KINDS, kind)) && counts.every(Number.isInteger);
  if (files.length === 0 || !wellFormed) throw new Error(USAGE);

  const outcomes: Outcome[] = [];
  for (const path of files) {
    const name = basename(path).replace(/\.\w+$/, '');
    const file = await readUseFile(readFileWithin(path)).catch((error) => {
      console.error(`Left out ${path}: ${messageOf(error).split('\n')[0]}`);
    });
    for (let seed = firstSeed; file && seed < firstSeed + seeds; seed++) {
      console.error(`${name}, seed ${seed}`);
      for (const outcome of await runSeason(seasonOf(name, file, seed, days), kinds)) {
        outcomes.push(outcome);
        for (const miss of options.details ? outcome.misses : []) console.error(`  ${outcome.site.id}: ${miss}`);
      }
    }
  }
  if (outcomes.length === 0) throw new Error(USAGE);

  const scores = [...groupBy(outcomes, ({ site }) => site.kindName)].map(
    ([kind, own]) => [kind, sum(own.map(({ score }) => score))] as const,
  );
  if (options.json) console.log(JSON.stringify(Object.fromEntries(scores)));
  else console.table(Object.fromEntries(scores.map(([kind, score]) => [kind, rowOf(score)])));
}

await main().catch((error) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
