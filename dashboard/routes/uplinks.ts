import { z } from 'zod';
import { decodeMessage } from '../../ingest/formats/catalogue.ts';
import { nativeSensor, ownSensor } from '../../ingest/routes.ts';
import { type Api, uploadOf } from '../api.ts';
import { vesselFor } from '../scope.ts';
import * as wire from '../wire.ts';

export function uplinkRoutes(api: Api): void {
  const { context, intake } = api.services;

  const posted = z.object({ format: z.literal('native').optional(), event: z.string().regex(/^\w+$/).optional() });
  api.route(
    'POST /vessels/:id/readings',
    {
      summary: "A reading, in the vessel's sensor format or the native one",
      access: 'reporters',
      params: wire.id,
      query: posted,
      upload: 0.25,
    },
    async (call) => {
      const vessel = vesselFor(context, call.who, call.params.id);
      const sensor = call.query.format ? nativeSensor(vessel) : ownSensor(vessel);
      // ChirpStack's HTTP integration names the kind of event in the query.
      const topic = call.query.event ? `http/event/${call.query.event}` : (sensor.topic ?? '');
      const meaning = decodeMessage(
        { topic, text: uploadOf(call).toString(), arrival: context.clock.now(), zone: vessel.timezone },
        sensor,
      );
      return 'ignore' in meaning
        ? { stored: false, ignore: meaning.ignore }
        : { stored: await intake.submit(vessel, meaning, 'http') };
    },
  );
}
