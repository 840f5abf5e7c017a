import { groupBy } from '../core/collections.ts';
import { rounded } from '../core/numbers.ts';
import { runAsked } from './seasons/command.ts';
import { type Outcome, runSeason } from './seasons/run.ts';
import { type Score, sum } from './seasons/score.ts';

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

await runAsked(async ({ seasons, kinds, details, json }) => {
  const outcomes: Outcome[] = [];
  for (const season of seasons) {
    console.error(`${season.name}, seed ${season.seed}`);
    for (const outcome of await runSeason(season, kinds)) {
      outcomes.push(outcome);
      for (const miss of details ? outcome.misses : []) console.error(`  ${outcome.site.id}: ${miss}`);
    }
  }
  const scores = [...groupBy(outcomes, ({ site }) => site.kindName)].map(
    ([kind, own]) => [kind, sum(own.map(({ score }) => score))] as const,
  );
  if (json) console.log(JSON.stringify(Object.fromEntries(scores)));
  else console.table(Object.fromEntries(scores.map(([kind, score]) => [kind, rowOf(score)])));
});
