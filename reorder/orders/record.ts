import { isDeepStrictEqual } from 'node:util';
import type { Instant } from '../../core/clock.ts';
import { conflict, invalid } from '../../core/errors.ts';
import { isOpen, type Order, type OrderState } from '../../core/model/orders.ts';
import { MINUTE } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { judged } from '../lateness/facts.ts';
import { nextOrder, type OrderEvent } from './machine.ts';
import * as say from './phrases.ts';
import { type Entry, entryFor } from './timeline.ts';

/** People type times to the minute, on phones whose clocks are a little off. */
export const TYPING_SLACK = 5 * MINUTE;

export function addToTimeline({ ledger }: Context, order: Order, actor: string, { type, text, detail }: Entry): void {
  ledger.record(actor, `order:${order.id}`, type, text, { order: order.id, detail });
}

function store({ orders }: Context, before: Order, after: Order): Order {
  const isSameDeadline = after.deadline?.due === before.deadline?.due;
  // A new deadline gets its own reminder.
  return orders.save(
    isSameDeadline ? after : { ...after, chased: after.chased.filter((each) => each === 'emergency') },
  );
}

/** Stores what the event makes of the order, judged afresh, with its line on the timeline. */
export function applyToOrder(context: Context, order: Order, event: OrderEvent, actor: string): Order {
  const changed = nextOrder(order, event, context.clock.now());
  const next = store(context, order, judged(context, changed, isOpen(order) || isOpen(changed)));
  const entry = entryFor(event, order, next);
  if (entry) addToTimeline(context, next, actor, entry);
  return next;
}

/** Judges the order again where time, or a fact that is not its own, may have changed the verdict. */
export function rejudge(context: Context, order: Order): Order {
  const next = judged(context, order);
  return isDeepStrictEqual([next.verdict, next.watch], [order.verdict, order.watch]) &&
    next.deadline?.due === order.deadline?.due
    ? order
    : store(context, order, next);
}

export function requireState(order: Order, ...states: OrderState[]): void {
  if (!states.includes(order.state)) throw conflict(say.notInThisState({ number: order.number }));
}

export function requireBetween(time: Instant, from: Instant, to: Instant, zone: string): void {
  if (time < from - TYPING_SLACK || time > to + TYPING_SLACK) throw invalid(say.timeOutOfRange({ from, to, zone }));
}
