import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import { type Order, outstandingIn } from '../../core/model/orders.ts';
import { DAY, dayOf, startOfDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { Outlook } from '../stock/outlook.ts';
import type { Outlooks } from '../stock/outlooks.ts';
import { wasWithdrawn } from './machine.ts';

// A truck may have come while nothing was watching. The next load must fit even if it did.

/** Only this share of the forecast use is counted on to have made room. Much less, and loads would fall behind the boiler. */
const SURELY_USED = 0.85;

/** Whether the level rests on nothing that was measured after this time. A heat meter sees no truck. */
export function isBlindSince({ measured, estimated, trust }: Outlook, time: Instant): boolean {
  const isMeasured = !estimated && (trust.code === 'good' || trust.code === 'rough');
  return !isMeasured || (measured?.time ?? 0) <= time;
}

/** What was measured to be used since then, and where nothing was, what the forecast says. */
function useSince(context: Context, outlooks: Outlooks, vessel: Vessel, outlook: Outlook, from: Instant): number {
  const { forecast, at } = outlook;
  const path = outlooks.pathOf(vessel, forecast, 'expected');
  const today = dayOf(at, vessel.timezone);
  const firstForecast = Math.min(forecast?.first ?? today, today);
  const firstWholeDay = Math.min(dayOf(from, vessel.timezone) + 1, firstForecast);
  const measured = context.days.series(vessel.id, 'use', firstWholeDay, firstForecast).values.filter(Number.isFinite);
  const unmeasuredDays = firstForecast - firstWholeDay - measured.length;
  const before = measured.reduce((sum, use) => sum + use, 0) + unmeasuredDays * path.between(at, at + DAY);
  return before + path.between(Math.max(from, startOfDay(firstForecast, vessel.timezone)), at);
}

/** Where the level would be now had the order come in full: as expected, and at most. */
export function levelHadItCome(
  context: Context,
  outlooks: Outlooks,
  vessel: Vessel,
  outlook: Outlook,
  order: Order,
): { expected: number; fullest: number } {
  const filled = order.fillsTo ?? vessel.safeFill;
  const { sizedAt } = order;
  // It cannot have come before it was last seen to be missing, and until then the vessel may have had nothing to burn.
  const earliest = Math.max(sizedAt, order.missingAt ?? 0, order.watch.bySensor ? (order.verdict.owedUntil ?? 0) : 0);
  const usedSince = (time: Instant): number => useSince(context, outlooks, vessel, outlook, time);
  // Once the vessel has been measured again, it can hold no more than that and the load, whatever the order was to fill.
  const measuredSince = (outlook.measured?.provenUntil ?? 0) > sizedAt;
  const atMost = measuredSince ? outlook.fullest + outstandingIn(vessel, order) : filled;
  return {
    expected: Math.min(atMost, filled - usedSince(sizedAt)),
    fullest: Math.min(atMost, filled - SURELY_USED * usedSince(earliest)),
  };
}

/** The level on top of which a new load must fit, allowing for orders that were given up with nobody watching. */
export function fullestOf(context: Context, outlooks: Outlooks, vessel: Vessel, outlook: Outlook): number {
  const since = context.orders.ofVessel(vessel.id, outlook.measured?.provenUntil ?? 0);
  const isUnseen = (order: Order): boolean =>
    wasWithdrawn(order) && order.cancellation?.cause === 'superseded' && order.missingAt === null;
  const latest = since.findLast((order) => order.state === 'delivered' || isUnseen(order));
  if (!latest || !since.some(isUnseen) || !isBlindSince(outlook, latest.createdAt)) return outlook.fullest;
  return Math.max(outlook.fullest, levelHadItCome(context, outlooks, vessel, outlook, latest).fullest);
}
