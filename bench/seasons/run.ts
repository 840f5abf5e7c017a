import type { SensorKindName } from '../../simulators/sensors.ts';
import { scoped } from '../measure.ts';
import { play, type Rig } from './play.ts';
import { type Conclusions, missesOf, type Score, scoreOf } from './score.ts';
import { type Season, type Site, sitesOf } from './sites.ts';

const PAGE = 200;

export interface Outcome {
  site: Site;
  score: Score;
  /** Each thing that went wrong, in a few words. */
  misses: string[];
}

async function allOf<Item>(rig: Rig, path: string): Promise<Item[]> {
  const items: Item[] = [];
  for (let offset = 0; items.length === offset; offset += PAGE)
    items.push(...(await rig.get(`${path}&limit=${PAGE}&offset=${offset}`)));
  return items;
}

/** What the service concluded, as its API tells it. */
async function conclusionsOn(rig: Rig, site: Site): Promise<Conclusions> {
  type Alert = { kind: string; openedAt: string; order: string | null };
  type Order = { number: string; late: boolean };
  const alerts = await allOf<Alert>(rig, `/alerts?state=all&vessel=${site.id}`);
  const blamed = new Set(alerts.flatMap(({ kind, order }) => (kind === 'order-late' && order ? [order] : [])));
  for (const { number, late } of await allOf<Order>(rig, `/orders?vessel=${site.id}`))
    if (late || (await rig.get(`/orders/${number}`)).penalties.length > 0) blamed.add(number);
  return { alerts: alerts.map(({ kind, openedAt }) => ({ kind, openedAt: Date.parse(openedAt) })), blamed };
}

/** Plays one season, and compares what the service concluded with what happened. */
export function runSeason(season: Season, kinds: readonly SensorKindName[]): Promise<Outcome[]> {
  return scoped(async (scope) => {
    const sites = sitesOf(season, kinds);
    const rig = await play(scope, season, sites);
    const outcomes: Outcome[] = [];
    for (const site of sites) {
      const conclusions = await conclusionsOn(rig, site);
      outcomes.push({ site, score: scoreOf(season, site, conclusions), misses: missesOf(season, site, conclusions) });
    }
    return outcomes;
  });
}
