import { deadlineOf } from '../../contract/deadline.ts';
import type { Instant } from '../../core/clock.ts';
import { conflict, invalid } from '../../core/errors.ts';
import type { Order, OrderState } from '../../core/model/orders.ts';
import type { Text } from '../../core/text.ts';
import { MINUTE } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import * as say from './phrases.ts';

/** People type times to the minute, on phones whose clocks are a little off. */
export const TYPING_SLACK = 5 * MINUTE;

/** Stores a changed order with its deadline worked out again, and the event that changed it. */
export function recordChange(
  context: Context,
  changed: Order,
  actor: string,
  type: string,
  text: Text | ((order: Order) => Text),
  detail?: unknown,
): Order {
  const deadline = deadlineOf(changed);
  const moved = deadline?.due !== changed.deadline?.due;
  const order = context.orders.save({
    ...changed,
    deadline,
    chased: moved ? changed.chased.filter((kind) => kind === 'emergency') : changed.chased,
  });
  context.ledger.record(actor, `order:${order.id}`, type, typeof text === 'function' ? text(order) : text, {
    order: order.id,
    detail,
  });
  return order;
}

export function requireState(order: Order, ...states: OrderState[]): void {
  if (!states.includes(order.state)) throw conflict(say.notInThisState({ number: order.number }));
}

export function requireBetween(time: Instant, from: Instant, to: Instant, zone: string): void {
  if (time < from - TYPING_SLACK || time > to + TYPING_SLACK) throw invalid(say.timeOutOfRange({ from, to, zone }));
}
