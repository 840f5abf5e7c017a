import { z } from 'zod';
import * as field from '../../core/config/fields.ts';
import { found, invalid } from '../../core/errors.ts';
import { QUANTITIES } from '../../core/model/units.ts';
import { undoImport } from '../../ingest/imports/storing.ts';
import { refuseImplausible, type Understood, understoodOf } from '../../ingest/imports/understood.ts';
import { type OpenQuestion, readUpload } from '../../ingest/imports/upload.ts';
import { importHistory } from '../../ingest/level-file.ts';
import { type Api, uploadOf } from '../api.ts';
import { vesselFor } from '../scope.ts';
import { importView } from '../views/imports.ts';
import * as wire from '../wire.ts';

/** One of the two is null. */
export interface ImportPreview {
  understood: Understood | null;
  question: OpenQuestion | null;
}

const importing = z.object({
  ...wire.fileHints,
  sheet: z.string().optional(),
  column: z.string().optional(),
  timeColumn: z.string().optional(),
  series: z.string().optional(),
  unit: z.string().optional(),
  quantity: z.enum(QUANTITIES).optional(),
  timezone: field.zone.optional(),
});

export function importRoutes(api: Api): void {
  const { context, history: stored } = api.services;

  api.route(
    'POST /vessels/:id/import/preview',
    {
      summary: 'What a file of past levels is understood to hold, or what must be said about it; nothing is stored',
      access: 'operators',
      params: wire.id,
      query: importing,
      upload: 10,
    },
    async (call): Promise<ImportPreview> => {
      const vessel = vesselFor(context, call.who, call.params.id);
      const { history, question } = await readUpload(uploadOf(call), vessel, call.query);
      if (history) refuseImplausible(history, vessel, context.clock.now());
      return { understood: history && understoodOf(history, vessel), question };
    },
  );

  api.route(
    'POST /vessels/:id/import',
    {
      summary: 'Past levels from a CSV, xlsx or ods',
      access: 'operators',
      params: wire.id,
      query: importing,
      upload: 10,
    },
    async (call) => {
      const vessel = vesselFor(context, call.who, call.params.id);
      const { history, question } = await readUpload(uploadOf(call), vessel, call.query);
      if (question) throw invalid(question.message);
      const imported = await importHistory(context, stored, vessel, history, {
        actor: call.who.name,
        fileName: call.query.name,
      });
      return { ...imported, understood: understoodOf(history, vessel) };
    },
  );

  api.route(
    'GET /vessels/:id/imports',
    {
      summary: 'Its imported histories, newest first, with the progress of one being stored',
      access: 'staff',
      params: wire.id,
    },
    ({ who, params }) => context.imports.ofVessel(vesselFor(context, who, params.id).id).map(importView),
  );

  api.route(
    'POST /vessels/:id/imports/:import/undo',
    {
      summary: 'Takes out every reading that an import added',
      access: 'operators',
      params: wire.id.extend({ import: z.coerce.number().int() }),
    },
    async ({ who, params }) => {
      const vessel = vesselFor(context, who, params.id);
      const record = context.imports.get(params.import);
      const own = found(record?.vessel === vessel.id ? record : null, params.import);
      return importView(await undoImport(context, own, who.name));
    },
  );
}
