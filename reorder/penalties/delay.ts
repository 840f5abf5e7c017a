import { delayPenalty } from '../../contract/penalty.ts';
import type { Instant } from '../../core/clock.ts';
import type { FossilFuel, Order } from '../../core/model/orders.ts';
import { convertStock } from '../../core/model/units.ts';
import { mean, rounded } from '../../core/numbers.ts';
import { DAY, dayOf, HOUR } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import * as say from '../orders/phrases.ts';

export const EMPTY_SHARE = 0.01;
const RATE_DAYS = 14;

/** The fuel that the hours spent empty after the deadline would have taken, as litres of the backup fuel. */
function estimateFossil(
  { config, levels, days }: Context,
  order: Order,
  due: Instant,
  until: Instant,
): (FossilFuel & { empty: number }) | null {
  const rule = order.terms.contract.delay.find((each) => each.kind === 'fossil-fuel');
  const vessel = config.vessels.get(order.vessel ?? '');
  if (!rule?.pricePerLitre || !vessel) return null;
  const hours = levels.hours(vessel.id, due - RATE_DAYS * DAY, until);
  const isEmpty = (level: number): boolean => level <= vessel.unusable + EMPTY_SHARE * vessel.capacity;
  let empty = 0;
  for (const [index, [time, level]] of hours.entries()) {
    if (isEmpty(level)) empty += Math.max(0, Math.min(until, hours[index + 1]?.[0] ?? until) - Math.max(due, time));
  }
  const ranOut = dayOf(
    hours.findLast(([, level], index) => !isEmpty(level) && index < hours.length - 1)?.[0] ?? due,
    vessel.timezone,
  );
  const before = [...days.series(vessel.id, 'use', ranOut - RATE_DAYS, ranOut).values].filter(
    (use) => !Number.isNaN(use),
  );
  if (empty < HOUR || before.length === 0) return null;
  const kilowattHours = convertStock((mean(before) * empty) / DAY, vessel.unit, 'kWh', vessel);
  return { litres: rounded(kilowattHours / Number(rule.kWhPerLitre), 0), pricePerLitre: rule.pricePerLitre, empty };
}

/** Proposes, updates or withdraws the order's delay penalty, as the facts now stand. */
export function assessDelay(context: Context, order: Order, actor: string): void {
  const { penalties, clock } = context;
  const source = `delay:${order.id}`;
  const ended = order.deliveredAt ?? order.closedAt;
  const until = ended ?? clock.now();
  const { deadline } = order;
  if (!deadline || until <= deadline.due) {
    penalties.withdraw(source, actor);
    return;
  }
  const estimate = order.fossil ? null : estimateFossil(context, order, deadline.due, until);
  const endedBy = ended === null ? null : order.deliveredAt === null ? 'cancellation' : 'delivery';
  const { amount, working } = delayPenalty(order.terms, {
    due: deadline.due,
    until,
    endedBy,
    fossil: order.fossil ?? estimate,
  });
  if (amount === '0.00') {
    penalties.withdraw(source, actor);
    return;
  }
  penalties.propose(
    {
      source,
      kind: 'delay',
      contract: order.contract,
      order: order.id,
      site: order.place.site,
      title: say.lateDelivery({ number: order.number, place: order.place.name }),
      severity: null,
      time: ended ?? deadline.due,
      running: ended === null,
      amount,
      working: [
        ...deadline.working,
        ...working,
        ...(estimate ? [say.fossilEstimated({ empty: Math.floor(estimate.empty / HOUR) * HOUR })] : []),
      ],
    },
    actor,
  );
}
