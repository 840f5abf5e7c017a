import { groupBy } from '../core/collections.ts';
import type { Contract } from '../core/config/contract.ts';
import { type Delivery, isReceived } from '../core/model/orders.ts';
import { rounded, total } from '../core/numbers.ts';
import { inSlices } from '../core/slices.ts';
import { type Day, dayOf, HOUR, startOfDay } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import type { ServiceHours } from '../store/service-days.ts';

export interface Share {
  count: number;
  of: number;
  /** Null where there is nothing to take a share of. */
  percent: number | null;
}

export interface ServiceReport {
  autonomyDays: number;
  /** Hours with at least the contract's days in stock, of those in which the autonomy was known. */
  stocked: Share;
  /** Hours with a working sensor, of all since the vessel was first heard. A stopped service counts against it. */
  uptime: Share;
  /** Orders placed by the service, and loads brought with no order, of all orders and such loads. */
  withoutManualNotice: Share;
  onTime: Share;
  vessels: { id: string; name: string; stocked: Share; uptime: Share }[];
  origins: (Share & { name: string; priority: boolean })[];
  priorityOrigins: (Share & { promisedPercent: number | null }) | null;
}

const share = (count: number, of: number): Share => ({
  count: rounded(count),
  of: rounded(of),
  percent: of > 0 ? rounded((100 * count) / of, 1) : null,
});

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

async function hoursByVessel(
  context: Context,
  contract: Contract,
  from: Day,
  until: Day,
): Promise<Map<string, ServiceHours & { all: number }>> {
  const { config, clock, serviceDays, db } = context;
  const vessels = [...config.vessels.values()].filter((vessel) => vessel.contract === contract.id);
  const hours = new Map(vessels.map(({ id }) => [id, { above: 0, below: 0, live: 0, all: 0 }]));
  const first = Math.max(from, db.value<Day>('SELECT min(day) FROM service_days') ?? until + 1);
  const last = Math.min(until, dayOf(clock.now(), config.timezone));
  await inSlices(
    Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index),
    (day) => {
      const marked = serviceDays.on(day);
      for (const vessel of vessels) {
        const [sum, own] = [hours.get(vessel.id), marked.get(vessel.id)];
        if (!sum || (!own && sum.all === 0) || day > (vessel.until ?? day) || day < (vessel.from ?? day)) continue;
        const passed = Math.ceil(
          (Math.min(clock.now() + 1, startOfDay(day + 1, vessel.timezone)) - startOfDay(day, vessel.timezone)) / HOUR,
        );
        const { above = 0, below = 0, live = 0 } = own ?? {};
        // On its first day a vessel is only answerable for the hours since it was first heard.
        const due = sum.all === 0 ? passed - (own?.firstHour ?? 0) : passed;
        Object.assign(sum, {
          above: sum.above + above,
          below: sum.below + below,
          live: sum.live + live,
          all: sum.all + Math.max(due, live),
        });
      }
    },
  );
  return hours;
}

export async function serviceReport(
  context: Context,
  contract: Contract,
  from: Day,
  until: Day,
): Promise<ServiceReport> {
  const { config, clock, orders, deliveries } = context;
  const [start, end] = [startOfDay(from, config.timezone), startOfDay(until + 1, config.timezone)];
  const hours = await hoursByVessel(context, contract, from, until);
  const sumOf = (key: 'above' | 'below' | 'live' | 'all'): number =>
    total([...hours.values()].map((each) => each[key]));

  const placed = orders
    .where('contract = ? AND createdAt >= ? AND createdAt < ?', contract.id, start, end)
    .filter((order) => order.state !== 'cancelled');
  const firstOrders = placed.filter((order) => order.replaces === null);
  const unordered = deliveries
    .ofContract(contract.id, start, end)
    .filter((delivery) => delivery.order === null && isReceived(delivery)).length;
  const judged = placed.filter(
    ({ deadline, deliveredAt }) => deadline && (deliveredAt !== null || deadline.due < clock.now()),
  );
  const punctual = judged.filter(
    ({ state, deadline, deliveredAt }) => state === 'delivered' && (deliveredAt ?? 0) <= (deadline?.due ?? 0),
  );

  const loads = notedDeliveries(context, contract, from, until).filter(isReceived);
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
    onTime: share(punctual.length, judged.length),
    vessels: [...hours].map(([id, { above, below, live, all }]) => ({
      id,
      name: config.vessels.get(id)?.name ?? id,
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
