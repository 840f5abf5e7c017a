import { completingQuantity, type Fulfilment, fulfilmentOf } from '../../contract/fulfilment.ts';
import type { Instant } from '../../core/clock.ts';
import { polledPoints, type Vessel } from '../../core/config/model.ts';
import type { LevelSummary } from '../../core/model/levels.ts';
import { whatCame } from '../../core/model/loads.ts';
import { isOpen, type Order, startOf } from '../../core/model/orders.ts';
import { convertStock } from '../../core/model/units.ts';
import type { Watch } from '../../core/model/verdict.ts';
import { HOUR } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import {
  isAccountedFor,
  mayHideLoad,
  type SensorFacts,
  type Sought,
  stillWatchedUntil,
  watchedUntil,
} from './readings.ts';
import { judge } from './verdict.ts';

// The only file here that reads the store.

/** A sensor that has reported, or that the config names, counts however long it has been silent. */
function hasSensor({ config }: Context, id: string | null, measured: LevelSummary | null): boolean {
  const vessel = config.vessels.get(id ?? '');
  const isPolled = polledPoints(config).some((point) => point.vessel === id);
  return measured?.hasSensor || isPolled || vessel?.heatMeter !== undefined || vessel?.sensor.topic !== undefined;
}

/** Null while its levels wait to be made again. */
function sensorOf({ levels }: Context, { id, solid }: Vessel): SensorFacts | null {
  return levels.awaitsRebuild(id)
    ? null
    : { solid, measured: levels.summary(id), isRestDoubted: levels.isRestDoubted(id) };
}

/** The load that would have completed the order before its last one came. */
function soughtFor(order: Order, { received, completing }: Fulfilment, vessel: Vessel): Sought {
  const size = completingQuantity(order, received - (completing ? whatCame(completing).certain : 0));
  // If the order had grown, the load that was seen may be only what was added, and the first may have come unseen.
  const seenSince = completing !== undefined && order.quantity - received < size / 2;
  return { since: startOf(order), size: convertStock(size, order.unit, vessel.unit, vessel), seenSince };
}

function untilPause({ pauses, levels }: Context, vessel: string, { since, size }: Sought, until: Instant): Instant {
  const hiding = pauses.ofVessel(vessel, since).find((pause) => {
    const hours = levels.hours(vessel, levels.hourUpTo(vessel, pause.from - HOUR)?.time ?? pause.from, until);
    return pause.from < until && mayHideLoad(pause, hours, size, levels.summary(vessel)?.resolution ?? 0);
  });
  return hiding?.from ?? until;
}

/** The watch ends early where a truck may hide, and counts for nothing if its last reading has been voided. */
function shownUntil(context: Context, order: Order, vessel: string, sought: Sought): Instant | null {
  const { jumps, deliveries, readings, levels } = context;
  const { until } = order.watch;
  if (until === null) return null;
  const last = readings.at(vessel, until);
  if (last.length > 0 && last.every(readings.voidedOf(vessel)) && !levels.awaitsRebuild(vessel)) return null;
  const unexplained = jumps
    .between(vessel, sought.since + 1, until)
    .find(({ id, kind }) => kind === 'rise' && !isAccountedFor(deliveries.ofJump(vessel, id), order.id));
  return Math.min(unexplained?.start ?? until, untilPause(context, vessel, sought, until));
}

/** Until when readings show that no such load came, other than the rises that they found. */
export function noLoadUntil(context: Context, vessel: Vessel, sought: Sought): Instant | null {
  const sensor = sensorOf(context, vessel);
  const until = sensor && watchedUntil(sensor, sought);
  return until && untilPause(context, vessel.id, sought, until);
}

export const whatCameFor = ({ deliveries }: Context, order: Order): Fulfilment =>
  fulfilmentOf(order, deliveries.ofOrder(order.id));

function watchNow(context: Context, order: Order, vessel: Vessel | undefined, sought: Sought | undefined): Watch {
  const sensor = vessel && sensorOf(context, vessel);
  const bySensor = hasSensor(context, order.vessel, context.levels.summary(order.vessel ?? ''));
  if (!bySensor || !sensor || !sought) return { ...order.watch, bySensor };
  return { bySensor, until: stillWatchedUntil(sensor, sought, order.watch.until) };
}

/** The order with its deadline and verdict as the facts stand. Its watch goes on only while it is, or just was, open. */
export function judged(context: Context, given: Order, isWatched = isOpen(given)): Order {
  const came = whatCameFor(context, given);
  const vessel = context.config.vessels.get(given.vessel ?? '');
  const sought = vessel && soughtFor(given, came, vessel);
  const order = isWatched ? { ...given, watch: watchNow(context, given, vessel, sought) } : given;
  const shown = vessel && sought ? shownUntil(context, order, vessel.id, sought) : order.watch.until;
  // Nobody is blamed for time that a clock in doubt has counted.
  const { doubt, sureUntil } = context.clock;
  const sure = doubt && shown !== null ? Math.min(shown, sureUntil) : shown;
  return { ...order, ...judge({ order, came, shownUntil: sure }, sureUntil) };
}
