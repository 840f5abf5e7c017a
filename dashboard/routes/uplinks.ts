import { z } from 'zod';
import { postToApplication, postToVessel } from '../../ingest/uplinks.ts';
import { type Api, uploadOf } from '../api.ts';
import { seesVessel, vesselFor } from '../scope.ts';
import * as wire from '../wire.ts';

const event = z.string().regex(/^\w+$/).optional();

export function uplinkRoutes(api: Api): void {
  const { context, intake } = api.services;

  api.route(
    'POST /vessels/:id/readings',
    {
      summary: "A reading, in the vessel's sensor format or the native one",
      access: 'reporters',
      params: wire.id,
      query: z.object({ format: z.literal('native').optional(), event }),
      upload: 0.25,
    },
    (call) =>
      postToVessel(context, intake, vesselFor(context, call.who, call.params.id), {
        payload: uploadOf(call),
        event: call.query.event,
        native: call.query.format === 'native',
      }),
  );

  api.route(
    'POST /uplinks',
    {
      summary: 'The webhook of a whole ChirpStack or The Things Stack application, routed by device',
      access: 'reporters',
      query: z.object({ event }),
      upload: 0.25,
    },
    (call) =>
      postToApplication(intake, { payload: uploadOf(call), event: call.query.event }, (vessel) =>
        seesVessel(context, call.who, vessel),
      ),
  );
}
