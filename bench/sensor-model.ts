// The sensor model alone on the seasons' sites, fast enough to try each change to a rule or a parameter.
import { groupBy } from '../core/collections.ts';
import { mean, rounded, total } from '../core/numbers.ts';
import { runAsked } from './seasons/command.ts';
import { type ModelConclusions, playModelAlone } from './seasons/model-alone.ts';
import { missesOf, type Score, scoreOf, sum } from './seasons/score.ts';
import { sitesOf } from './seasons/sites.ts';

interface Outcome extends ModelConclusions {
  kind: string;
  score: Score;
}

function rowOf(outcomes: readonly Outcome[]): Record<string, string | number> {
  const score = sum(outcomes.map((outcome) => outcome.score));
  const all = (figure: 'loads' | 'loadsMeasured' | 'falseLoads'): number => total(outcomes.map((each) => each[figure]));
  return {
    'loads measured': `${all('loadsMeasured')} of ${all('loads')}`,
    'false loads': all('falseLoads'),
    'punctual blamed': `${score.punctualBlamed} of ${score.punctual}`,
    'late found': `${score.lateFound} of ${score.late}`,
    'false alerts': score.falseAlerts,
    thefts: `${score.theftsFound} of ${score.thefts}`,
    leaks: `${score.leaksFound} of ${score.leaks}`,
    'error %': rounded(100 * mean(outcomes.map(({ error }) => error)), 2),
  };
}

await runAsked(({ seasons, kinds, details, json }) => {
  const outcomes: Outcome[] = [];
  for (const season of seasons) {
    for (const site of sitesOf(season, kinds)) {
      const conclusions = playModelAlone(season, site);
      outcomes.push({ ...conclusions, kind: site.kindName, score: scoreOf(season, site, conclusions) });
      for (const miss of details ? missesOf(season, site, conclusions) : [])
        console.error(`${season.name}, seed ${season.seed}, ${site.id}: ${miss}`);
    }
  }
  const groups = [...groupBy(outcomes, ({ kind }) => kind), ['all', outcomes] as const];
  const rows = Object.fromEntries(groups.map(([kind, own]) => [kind, rowOf(own)]));
  if (json) console.log(JSON.stringify(rows));
  else console.table(rows);
});
