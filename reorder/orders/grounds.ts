import type { Instant } from '../../core/clock.ts';
import type { Act, Grounds } from '../../core/model/acts.ts';
import type { Delivery } from '../../core/model/deliveries.ts';
import { type Came, isWitnessed, whatCame } from '../../core/model/loads.ts';
import type { Order, OrderKind } from '../../core/model/orders.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import { applyToOrder } from './record.ts';

// What the service's acts on an order rest on, and whether that still stands.

/** A note that a rise bore out has shaped the use that the forecast learned, for about this long. */
const SHAPES_FORECAST = 45 * DAY;

function countOf(load: Delivery): Grounds['loads'][number] {
  const { certain, atMost } = whatCame(load);
  return { delivery: load.id, certain, atMost };
}

/** The readings and notes from which the vessel's stock is worked out just now, and the notes of its open order. */
export function groundsOf({ levels, readings, deliveries, orders }: Context, vessel: string): Grounds {
  const measured = levels.summary(vessel);
  const isVoided = readings.voidedOf(vessel);
  const restedOn = [...new Set([measured?.time ?? 0, measured?.provenUntil ?? 0])].flatMap((time) => {
    const all = readings.at(vessel, time);
    // A voided reading is still in the level until that is made again.
    return all.every(isVoided) ? all : all.filter((reading) => !isVoided(reading));
  });
  const unseen = deliveries.ofVessel(vessel, measured?.provenUntil ?? 0).filter(({ sensor }) => !sensor);
  const open = orders.openFor(vessel);
  const own = deliveries.ofOrder(open?.id ?? 0).filter((load) => isWitnessed(load) || load.state === 'objected');
  const notes = [...unseen, ...own.filter(({ id }) => !unseen.some((load) => load.id === id))].filter(
    ({ note }) => note,
  );
  return {
    readings: restedOn.map(({ time, twin }) => ({ time, twin })),
    excuses: open?.excuses.map(({ from }) => from) ?? [],
    loads: notes.map(countOf),
  };
}

export const remember = (context: Context, order: Order, act: Act): Order =>
  applyToOrder(context, order, { type: 'rest-on', acts: [...order.acts, act] }, SYSTEM);

/** Urgency goes by the least that may have come, and the rest by the most. More fuel is no cause to undo a withdrawal. */
function undermines(type: Act['type'], then: Grounds['loads'][number], now: Came): boolean {
  if (type === 'escalated') return now.certain > then.certain;
  return type === 'withdrawn' ? now.atMost < then.atMost : now.atMost !== then.atMost;
}

/** Whether a fact that the act rested on has been withdrawn or corrected. */
export function hasFallen({ readings, deliveries, pauses }: Context, order: Order, { type, grounds }: Act): boolean {
  const pause = pauses.get(grounds.pause ?? 0);
  if (pause && pause.until <= pause.from) return true;
  const isRemoved = (from: Instant): boolean => !order.excuses.some((excuse) => excuse.from === from);
  if (type === 'escalated' && grounds.excuses?.some(isRemoved)) return true;
  if (grounds.readings.some(readings.voidedOf(order.vessel ?? ''))) return true;
  return grounds.loads.some((then) => {
    const delivery = deliveries.get(then.delivery);
    return delivery !== undefined && undermines(type, then, whatCame(delivery));
  });
}

/** The acts that a new automatic order begins with. */
export function placingActs(context: Context, vessel: string, kind: OrderKind): Act[] {
  const grounds = groundsOf(context, vessel);
  const recent = context.deliveries.ofVessel(vessel, context.clock.now() - SHAPES_FORECAST);
  const loads = [...grounds.loads, ...recent.filter(({ note, sensor }) => note && sensor).map(countOf)];
  return [
    { type: 'placed', grounds: { ...grounds, loads } },
    ...(kind === 'urgent' ? [{ type: 'escalated', grounds } as const] : []),
  ];
}
