import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import { conflict, found, invalidField } from '../../core/errors.ts';
import type { Pause } from '../../core/model/orders.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { cancel } from './actions.ts';
import { remember } from './grounds.ts';
import * as say from './pause-phrases.ts';
import { requireBetween } from './record.ts';

// Callers hold the transaction.

/** A vessel that is out of use for longer should be set to `mode: watch`. A pause must not be forgotten for ever. */
const LONGEST_PAUSE = 366 * DAY;
/** Far enough back to explain a drained tank that nobody had announced. */
const FURTHEST_BACK = 31 * DAY;

export interface PauseRequest {
  /** Now, if left out. */
  from?: Instant | undefined;
  until: Instant;
  reason: string;
  /** Whether an open order is cancelled too. It otherwise stands, as when only the sensor is being changed. */
  cancelOrder?: boolean | undefined;
}

export function pauseVessel(context: Context, vessel: Vessel, request: PauseRequest, actor: string): Pause {
  const { pauses, orders, levels, ledger, clock } = context;
  const now = clock.now();
  const zone = vessel.timezone;
  const { from = now, until, reason } = request;
  requireBetween(from, now - FURTHEST_BACK, now + LONGEST_PAUSE, zone);
  if (until <= from) throw invalidField('until', say.endsBeforeStart({ from, zone }));
  if (until - from > LONGEST_PAUSE) throw invalidField('until', say.tooLong());
  const overlapping = pauses.ofVessel(vessel.id, from).find((other) => other.from < until);
  if (overlapping) throw conflict(say.overlaps({ from: overlapping.from, until: overlapping.until, zone }));

  const pause = pauses.add({ vessel: vessel.id, from, until, reason, by: actor });
  ledger.record(actor, `vessel:${vessel.id}`, 'paused', say.paused({ vessel: vessel.name, from, until, reason, zone }));
  if (from < now) levels.requestRebuild(vessel.id, from);
  const open = request.cancelOrder ? orders.openFor(vessel.id) : undefined;
  if (open) {
    const grounds = { readings: [], loads: [], pause: pause.id };
    const wasHeld = open.state === 'awaiting-approval';
    cancel(context, remember(context, open, { type: 'withdrawn', wasHeld, grounds }), reason, actor);
  }
  return pause;
}

/** Ends a running pause now, or calls off a planned one. */
export function endPause(context: Context, vessel: Vessel, id: number, actor: string): Pause {
  const { pauses, levels, ledger, clock } = context;
  const now = clock.now();
  const pause = pauses.ofVessel(vessel.id, now).find((each) => each.id === id);
  const { from } = found(pause, id);
  ledger.record(actor, `vessel:${vessel.id}`, 'resumed', say.resumed({ vessel: vessel.name }));
  // A pause that never began leaves nothing behind, not even the cancellation of an order.
  if (from >= now) levels.markCorrected(vessel.id);
  return pauses.save({ ...found(pause, id), until: Math.max(from, now) });
}

/** Takes back a pause that was a mistake, even one that has ended. Its time is then read as any other. */
export function withdrawPause(context: Context, vessel: Vessel, id: number, actor: string): Pause {
  const { pauses, levels, ledger, clock } = context;
  const pause = found(
    pauses.ofVessel(vessel.id).find((each) => each.id === id),
    id,
  );
  const text = say.withdrawn({ ...pause, vessel: vessel.name, zone: vessel.timezone });
  ledger.record(actor, `vessel:${vessel.id}`, 'pause-withdrawn', text);
  levels.requestRebuild(vessel.id, Math.min(pause.from, clock.now()));
  return pauses.save({ ...pause, until: pause.from });
}
