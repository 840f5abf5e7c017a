import { groupBy } from '../../core/collections.ts';
import type { Contract } from '../../core/config/contract.ts';
import type { Delivery } from '../../core/model/deliveries.ts';
import { isWitnessed, standingNote } from '../../core/model/loads.ts';
import type { ServiceReport, Share } from '../../core/model/report.ts';
import { rounded, total } from '../../core/numbers.ts';
import { type Day, startOfDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { hoursByVessel } from './service-hours.ts';

/** Sums of weights are a hair off, which must not cost an exact share its last decimal. */
const ROUNDING_NOISE = 1e-9;

/** A share is rounded down to a tenth, so that a shortfall never reads as 100% or as the promised share. */
export function share(count: number, of: number): Share {
  const percent = of > 0 ? Math.floor((1000 * count) / of + ROUNDING_NOISE) / 10 : null;
  return { count: rounded(count), of: rounded(of), percent };
}

/** The deliveries with a note in a period, rejected ones too. */
export function notedDeliveries(
  { deliveries, config }: Context,
  contract: Contract,
  from: Day,
  until: Day,
): Delivery[] {
  const all = deliveries.ofContract(
    contract.id,
    startOfDay(from, config.timezone),
    startOfDay(until + 1, config.timezone),
  );
  return all.filter((delivery) => delivery.note && delivery.state !== 'void');
}

export async function serviceReport(
  context: Context,
  contract: Contract,
  from: Day,
  until: Day,
): Promise<ServiceReport> {
  const { config, orders, deliveries } = context;
  const start = startOfDay(from, config.timezone);
  const end = startOfDay(until + 1, config.timezone);
  const hours = await hoursByVessel(context, contract, from, until);
  const sumOf = (key: 'above' | 'below' | 'live' | 'all'): number =>
    total([...hours.values()].map((each) => each[key]));

  const ordered = orders.outcomesBetween(contract.id, start, end);
  const firstOrders = ordered.filter((order) => order.kind !== 'replacement' && order.state !== 'cancelled');
  const unordered = deliveries.unordered(contract.id, start, end).filter(isWitnessed).length;
  const punctual = ordered.filter(({ verdict }) => verdict.code === 'on-time');
  // Any other order counts neither for nor against the supplier.
  const failed = ordered.filter(({ verdict }) => verdict.code === 'late' || verdict.reason === 'sent-back');

  const loads = contract.origins ? notedDeliveries(context, contract, from, until).filter(standingNote) : [];
  const weightOf = (some: readonly Delivery[]): number => total(some.map(({ note }) => note?.quantity ?? 0));
  const byClass = groupBy(loads, ({ note }) => note?.fields.originClass ?? '');
  const { classes = [], priority = [], promisedPercent = null } = contract.origins ?? {};
  const origins = classes.map((name) => ({
    name,
    priority: priority.includes(name),
    ...share(weightOf(byClass.get(name) ?? []), weightOf(loads)),
  }));
  return {
    autonomyDays: contract.autonomyDays,
    stocked: share(sumOf('above'), sumOf('above') + sumOf('below')),
    uptime: share(sumOf('live'), sumOf('all')),
    withoutManualNotice: share(
      firstOrders.filter((order) => order.automatic).length + unordered,
      firstOrders.length + unordered,
    ),
    onTime: share(punctual.length, punctual.length + failed.length),
    vessels: [...hours].map(([id, { name, above, below, live, all }]) => ({
      id,
      name,
      stocked: share(above, above + below),
      uptime: share(live, all),
    })),
    origins,
    priorityOrigins: contract.origins
      ? {
          ...share(total(origins.filter((origin) => origin.priority).map(({ count }) => count)), weightOf(loads)),
          promisedPercent,
        }
      : null,
  };
}
