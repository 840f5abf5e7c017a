import { z } from 'zod';
import type { Pause } from '../../core/model/orders.ts';
import { DAY } from '../../core/time.ts';
import { endPause, pauseVessel, withdrawPause } from '../../reorder/orders/pauses.ts';
import type { Api } from '../api.ts';
import { vesselFor } from '../scope.ts';
import * as wire from '../wire.ts';

function pauseView({ id, vessel, from, until, reason, by }: Pause, now: number) {
  return {
    id,
    vessel,
    from: wire.dated(from),
    until: wire.dated(until),
    reason,
    by,
    active: from <= now && now < until,
    ended: until <= now,
  };
}

export type PauseView = ReturnType<typeof pauseView>;

export function pauseRoutes(api: Api): void {
  const { services } = api;
  const { context } = services;
  const change = (work: () => Pause): PauseView => {
    const pause = context.db.transaction(work);
    services.changed(pause.vessel);
    return pauseView(pause, context.clock.now());
  };

  api.route(
    'GET /vessels/:id/pauses',
    {
      summary: "The vessel's running and planned pauses",
      access: 'staff',
      params: wire.id,
      query: z.object({
        days: z.coerce.number().int().min(0).max(3660).default(0).describe('Also those that ended within so many days'),
      }),
    },
    ({ who, params, query }) => {
      const now = context.clock.now();
      const { id } = vesselFor(context, who, params.id);
      return context.pauses.ofVessel(id, now - query.days * DAY).map((pause) => pauseView(pause, now));
    },
  );

  const request = z.strictObject({
    from: wire.timeText.optional(),
    until: wire.timeText,
    reason: wire.words(500),
    cancelOrder: z.boolean().default(false),
  });
  api.route(
    'POST /vessels/:id/pauses',
    {
      summary: 'Orders nothing until a date, and takes no change in level for a delivery or a loss',
      access: 'operators',
      params: wire.id,
      body: request,
      status: 201,
    },
    ({ who, params, body }) => {
      const vessel = vesselFor(context, who, params.id);
      const from = body.from === undefined ? undefined : wire.timeIn(body.from, vessel.timezone);
      const until = wire.timeIn(body.until, vessel.timezone);
      return change(() => pauseVessel(context, vessel, { ...body, from, until }, who.name));
    },
  );

  api.route(
    'POST /vessels/:id/pauses/:pause/withdraw',
    {
      summary: 'Takes back a pause that was a mistake, as if it had never been',
      access: 'operators',
      params: wire.id.extend({ pause: z.coerce.number().int() }),
    },
    ({ who, params }) =>
      change(() => withdrawPause(context, vesselFor(context, who, params.id), params.pause, who.name)),
  );
  api.route(
    'DELETE /vessels/:id/pauses/:pause',
    {
      summary: 'Ends a running pause now, or calls off a planned one',
      access: 'operators',
      params: wire.id.extend({ pause: z.coerce.number().int() }),
    },
    ({ who, params }) => change(() => endPause(context, vesselFor(context, who, params.id), params.pause, who.name)),
  );
}
