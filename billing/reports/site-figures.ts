import { groupBy } from '../../core/collections.ts';
import type { Contract } from '../../core/config/contract.ts';
import type { SiteFigures } from '../../core/model/report.ts';
import { inSlices } from '../../core/slices.ts';
import { type Day, dayOf, startOfDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { DayFigures } from '../../store/levels/days.ts';
import { Biller, isBillable } from '../statements/lines.ts';
import { historyOf } from '../terms/history.ts';
import { type Cover, coversOf } from './service-hours.ts';

/** About 70 pages of charts. A larger contract is printed a site at a time. */
const MOST_SITES = 200;

function vesselFigures({ config, days }: Context, covers: Cover[]): SiteFigures['vessels'][number] {
  const [{ vessel: id, name }] = covers as [Cover];
  const series = (figure: keyof DayFigures): [Day, number][] =>
    covers.flatMap(({ from, to, zone }) => {
      const { first, values } = days.series(id, figure, dayOf(from, zone), dayOf(to - 1, zone) + 1);
      return [...values].flatMap((value, index): [Day, number][] =>
        Number.isNaN(value) ? [] : [[first + index, value]],
      );
    });
  const stock = series('level');
  const vessel = config.vessels.get(id);
  // A vessel that has left the config still has its levels, but no longer a unit or a size.
  const capacity = vessel?.capacity ?? Math.max(1, ...stock.map(([, level]) => level));
  return { name, unit: vessel?.unit ?? '', capacity, use: series('use'), stock };
}

/** Use, cost and stock of each site while it was under the contract, or of one site. */
export async function siteFigures(
  context: Context,
  contract: Contract,
  { from, until, site }: { from: Day; until: Day; site?: string | undefined },
): Promise<{ sites: SiteFigures[]; sitesLeftOut: number }> {
  const zone = context.config.timezone;
  const span = { from: startOfDay(from, zone), to: startOfDay(until + 1, zone) };
  const items = await new Biller(context, historyOf(context, contract)).items(span);
  const supplied = items.filter(isBillable).flatMap(({ line }) => (line.kind === 'supply' ? [line] : []));
  const linesBySite = groupBy(supplied, ({ group }) => group);
  const covers = coversOf(context, contract, from, until).filter((cover) => cover.site === (site ?? cover.site));
  const bySite = [...groupBy(covers, (cover) => cover.site)];
  const sites: SiteFigures[] = [];
  await inSlices(bySite.slice(0, MOST_SITES), ([id, own]) => {
    sites.push({
      name: own[0]?.siteName ?? id,
      cost: (linesBySite.get(id) ?? []).map(({ time, total }) => [dayOf(time, zone), Number(total)]),
      vessels: [...groupBy(own, ({ vessel }) => vessel).values()].map((each) => vesselFigures(context, each)),
    });
  });
  return { sites, sitesLeftOut: bySite.length - sites.length };
}
