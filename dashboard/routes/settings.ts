import { z } from 'zod';
import type { Data } from '../../core/config/editing/data.ts';
import { conflict } from '../../core/errors.ts';
import type { Api } from '../api.ts';
import { adopt, unclaimed } from '../settings/adopt.ts';
import { checklistOf } from '../settings/checklist.ts';
import { discoveryView } from '../settings/discovery.ts';
import * as say from '../settings/phrases.ts';
import { editorOf, previewUndo, saveDraft, undoSettings } from '../settings/saving.ts';
import { checkView, settingsView, warningsAbout } from '../settings/view.ts';

/** Enough for each key of each row of the longest spreadsheet. */
const MOST_CHANGES = 5000;
const MOST_STEPS = 10;

/** Any JSON: the config's own schema judges it once it is in its place. */
export const anyData = z.unknown().refine((value) => value !== undefined) as z.ZodType<Data>;
export const changeList = z
  .array(z.strictObject({ path: z.array(z.string().min(1)).min(1).max(MOST_STEPS), value: anyData }))
  .max(MOST_CHANGES)
  .describe('In a list the step is an id, as in ["vessels", "school", "mode"]. A null value removes.');

const version = z.string().describe('From GET /settings');

export function settingsRoutes(api: Api): void {
  const { services } = api;
  const outcome = (saved: string): { version: string; needsRestart: string[] } => ({
    version: saved,
    needsRestart: services.configStatus.needsRestart,
  });

  api.route(
    'GET /settings',
    { summary: 'The settings as the config file has them, without secrets', access: 'admins' },
    () => settingsView(services),
  );

  api.route(
    'POST /settings',
    {
      summary: 'Changes the config file in place: all the changes, or none',
      access: 'admins',
      body: z.strictObject({ version, changes: changeList }),
    },
    async ({ who, body }) => {
      const waiting = unclaimed(services);
      const draft = await editorOf(services).draft(body.changes, body.version);
      const warnings = warningsAbout(services, draft);
      await saveDraft(services, draft, who.name);
      await adopt(services, waiting);
      return { ...outcome(draft.after.version), warnings };
    },
  );

  api.route(
    'POST /settings/check',
    { summary: 'Judges changes without saving them', access: 'admins', body: z.strictObject({ changes: changeList }) },
    async ({ body }) => checkView(services, await editorOf(services).draft(body.changes)),
  );

  api.route(
    'POST /settings/undo',
    {
      summary: 'Brings back the config as it was before the last change',
      access: 'admins',
      body: z.strictObject({ version }),
    },
    async ({ who, body }) => outcome(await undoSettings(services, body.version, who.name)),
  );

  api.route(
    'POST /settings/undo/preview',
    {
      summary: 'What depends on the last change; nothing is undone',
      access: 'admins',
      body: z.strictObject({ version }),
    },
    async ({ body }) => ({ summary: await previewUndo(services, body.version) }),
  );

  api.route(
    'POST /settings/restart',
    { summary: 'Restarts the service, for the settings that need it', access: 'admins', status: 202 },
    ({ who, reply }) => {
      const { restart, configStatus, context } = services;
      if (!restart) throw conflict(say.cannotRestart());
      if (configStatus.errors.length > 0) throw conflict(say.restartWouldFail());
      context.ledger.record(who.name, 'config', 'restarted', say.restarted());
      reply.raw.once('close', restart);
      return { restarting: true };
    },
  );

  api.route(
    'GET /settings/checklist',
    { summary: 'What is set up, and what a first order still needs', access: 'admins' },
    () => checklistOf(services),
  );

  api.route(
    'GET /settings/discovery',
    { summary: "The broker's address, and the sensors heard that belong to no vessel", access: 'admins' },
    () => discoveryView(services),
  );
}
