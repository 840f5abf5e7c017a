import { isSame } from '../../contract/periods.ts';
import type { Instant } from '../../core/clock.ts';
import { groupBy } from '../../core/collections.ts';
import { lastDayOf } from '../../core/config/contract-on.ts';
import type { Vessel } from '../../core/config/model.ts';
import type { Membership } from '../../core/model/terms.ts';
import { type Day, startOfDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { Activity } from '../../store/ledger/terms.ts';

type Entry = Omit<Membership, 'id' | 'from' | 'to'>;

/** A vessel with no contract is recorded under the empty id, so that a later contract does not inherit its past. */
function entryOf({ id, name, site, contract = '', from, until }: Vessel): Entry {
  return {
    vessel: id,
    name,
    site: site.id,
    siteName: site.name,
    contract,
    firstDay: from ?? null,
    lastDay: until ?? null,
  };
}

/** When a vessel passed from one contract to the next: a date in the config if one fits, else as late as possible. */
function changeover(
  { config, clock }: Context,
  earlier: Activity,
  next: Activity | undefined,
  vessel?: Vessel,
): Instant {
  const latest = next?.first ?? clock.now();
  const lastDay = lastDayOf(config.contracts.get(earlier.contract) ?? {});
  const days: (Day | undefined)[] = [
    vessel?.from,
    config.contracts.get(next?.contract ?? vessel?.contract ?? '')?.start,
    lastDay === undefined ? undefined : lastDay + 1,
  ];
  const instants = days.flatMap((day) => (day === undefined ? [] : [startOfDay(day, config.timezone)]));
  return instants.find((instant) => instant > earlier.last && instant <= latest) ?? latest;
}

/** Data from before this record was kept shows earlier contracts through its orders and deliveries. */
function recordEarlierContracts(context: Context): void {
  const { config, memberships, serviceDays } = context;
  for (const [id, activities] of groupBy(memberships.activity(), ({ vessel }) => vessel)) {
    const vessel = config.vessels.get(id);
    let from = 0;
    for (const [index, activity] of activities.entries()) {
      const next = activities[index + 1];
      if (!next && vessel?.contract === activity.contract) break;
      const to =
        next || vessel
          ? changeover(context, activity, next, vessel)
          : Math.max(activity.last, startOfDay((serviceDays.lastDay(id) ?? 0) + 1, config.timezone));
      const { name, site, siteName, contract } = activity;
      memberships.add({ vessel: id, name, site, siteName, contract, from, to, firstDay: null, lastDay: null });
      from = to;
    }
    if (vessel) memberships.add({ ...entryOf(vessel), from, to: null });
  }
}

/** Notes which contract each vessel is under from now on. */
export function recordMemberships(context: Context): void {
  const { config, clock, memberships } = context;
  if (memberships.isEmpty()) recordEarlierContracts(context);
  const standing = new Map(memberships.standing().map((membership) => [membership.vessel, membership]));
  // The present moment has already been recorded under the old contract.
  const next = clock.now() + 1;
  for (const vessel of config.vessels.values()) {
    const entry = entryOf(vessel);
    const known = standing.get(vessel.id);
    standing.delete(vessel.id);
    if (known?.contract === entry.contract) {
      if (!isSame({ ...known, ...entry }, known)) memberships.save({ ...known, ...entry });
      continue;
    }
    if (known) memberships.save({ ...known, to: next });
    const isNew = !known && !memberships.knows(vessel.id);
    memberships.add({ ...entry, from: isNew ? 0 : next, to: null });
  }
  for (const removed of standing.values()) memberships.save({ ...removed, to: next });
}
