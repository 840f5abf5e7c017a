import { groupBy } from '../../core/collections.ts';
import type { Config } from '../../core/config/model.ts';
import type { PlanRow, PlanTotal } from '../../core/model/plan.ts';
import { rounded, total } from '../../core/numbers.ts';
import { isOverloaded } from './trips.ts';

const quantityOf = (rows: PlanRow[]): number => rounded(total(rows.map(({ quantityOnDay }) => quantityOnDay)));

/** By day, and within a day by product and unit. A row with no day counts for none. */
export function totalsOf(config: Config, rows: readonly PlanRow[]): PlanTotal[] {
  const overloadedDays = [...groupBy(rows, ({ day }) => day)]
    .filter(([day, ofDay]) => day && isOverloaded(config, ofDay))
    .map(([day]) => day);
  const groups = groupBy(rows, ({ day, product, unit }) => JSON.stringify([day, product, unit]));
  return [...groups]
    .sort(([a], [b]) => a.localeCompare(b))
    .flatMap(([, group]) => {
      const [first] = group;
      if (!first?.day) return [];
      const { day, product, unit } = first;
      const ordered = quantityOf(group.filter(({ order }) => order));
      return [
        {
          day,
          product,
          unit,
          stops: group.length,
          quantity: quantityOf(group),
          ordered,
          overloaded: overloadedDays.includes(day) || undefined,
        },
      ];
    });
}
