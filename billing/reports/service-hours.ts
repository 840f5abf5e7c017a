import { FOREVER, type Span } from '../../contract/periods.ts';
import type { Contract } from '../../core/config/contract.ts';
import { lastDayOf } from '../../core/config/contract-on.ts';
import type { Membership } from '../../core/model/terms.ts';
import { clamp } from '../../core/numbers.ts';
import { inSlices } from '../../core/slices.ts';
import { type Day, dayOf, HOUR, startOfDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';

/** A time for which a vessel was under the contract. */
export type Cover = Pick<Membership, 'vessel' | 'name' | 'site' | 'siteName'> & Span & { zone: string };

/** Hours with enough stock, with too little, with a working sensor, and in all. */
export interface VesselHours {
  name: string;
  above: number;
  below: number;
  live: number;
  all: number;
}

/** The vessels that were under the contract at some time between two days, wherever they are now. */
export function coversOf({ config, memberships }: Context, contract: Contract, from: Day, until: Day): Cover[] {
  return memberships.ofContract(contract.id).flatMap((membership) => {
    const zone = config.vessels.get(membership.vessel)?.timezone ?? config.timezone;
    const firstDay = Math.max(from, membership.firstDay ?? from, contract.start ?? from);
    const lastDay = Math.min(until, membership.lastDay ?? until, lastDayOf(contract) ?? until);
    const span = {
      from: Math.max(membership.from, startOfDay(firstDay, zone)),
      to: Math.min(membership.to ?? FOREVER, startOfDay(lastDay + 1, zone)),
    };
    return span.from < span.to ? [{ ...membership, ...span, zone }] : [];
  });
}

function countOf(hours: number): number {
  let count = 0;
  for (let left = hours; left !== 0; left &= left - 1) count += 1;
  return count;
}

/** The day's hours that begin within the span, one bit each. */
function hoursWithin(day: Day, { from, to }: Span, zone: string): number {
  const midnight = startOfDay(day, zone);
  const length = (startOfDay(day + 1, zone) - midnight) / HOUR;
  if (from <= midnight && to >= midnight + length * HOUR) return (1 << length) - 1;
  const hoursBefore = (time: number): number => 2 ** Math.ceil(clamp((time - midnight) / HOUR, 0, length)) - 1;
  return hoursBefore(to) & ~hoursBefore(from);
}

export async function hoursByVessel(
  context: Context,
  contract: Contract,
  from: Day,
  until: Day,
): Promise<Map<string, VesselHours>> {
  const { config, clock, serviceDays } = context;
  const now = clock.now();
  const covers = coversOf(context, contract, from, until);
  const hours = new Map(covers.map(({ vessel, name }) => [vessel, { name, above: 0, below: 0, live: 0, all: 0 }]));
  const first = Math.max(from, serviceDays.firstDay() ?? until + 1);
  const last = Math.min(until, dayOf(now, config.timezone));
  const days = Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
  await inSlices(days, (day) => {
    const marked = serviceDays.on(day);
    for (const cover of covers) {
      const sum = hours.get(cover.vessel) as VesselHours;
      const { above = 0, below = 0, live = 0 } = marked.get(cover.vessel) ?? {};
      const covered = hoursWithin(day, { from: cover.from, to: Math.min(cover.to, now + 1) }, cover.zone);
      const heard = (above | below | live) & covered;
      // A vessel is only answerable for the hours since it was first heard: `heard | -heard` is its lowest bit and up.
      const due = sum.all > 0 ? covered : covered & (heard | -heard);
      sum.above += countOf(above & covered);
      sum.below += countOf(below & covered);
      sum.live += countOf(live & covered);
      sum.all += countOf(due);
    }
  });
  return hours;
}

/** Consecutive hours in which a vessel had less than the contract's days in stock. */
export type Spell = Span & Pick<Cover, 'name' | 'zone'>;

export function spellsUnder(context: Context, contract: Contract, from: Day, until: Day): Spell[] {
  const days = Array.from({ length: until - from + 1 }, (_, index) => context.serviceDays.on(from + index));
  return coversOf(context, contract, from, until).flatMap((cover) => {
    const spells: Spell[] = [];
    for (const [index, marked] of days.entries()) {
      const short = (marked.get(cover.vessel)?.below ?? 0) & hoursWithin(from + index, cover, cover.zone);
      for (let hour = 0; short >> hour > 0; hour++) {
        if (((short >> hour) & 1) === 0) continue;
        const time = startOfDay(from + index, cover.zone) + hour * HOUR;
        const last = spells.at(-1);
        if (last?.to === time) last.to += HOUR;
        else spells.push({ name: cover.name, zone: cover.zone, from: time, to: time + HOUR });
      }
    }
    return spells;
  });
}
