import { z } from 'zod';
import type { Change, Entry } from '../../core/config/editing/data.ts';
import * as field from '../../core/config/fields.ts';
import { modbusLineSchema } from '../../core/config/modbus.ts';
import type { Config } from '../../core/config/model.ts';
import { ConfigError } from '../../core/config/problems.ts';
import { vesselSchema } from '../../core/config/vessel.ts';
import { found } from '../../core/errors.ts';
import { QUANTITIES } from '../../core/model/units.ts';
import { orderPdf } from '../../exports/order-sheet.ts';
import { type Api, pdfFile, uploadOf } from '../api.ts';
import { vesselFor } from '../scope.ts';
import { readClosureList } from '../settings/closure-list.ts';
import { contractExample } from '../settings/contract-example.ts';
import { previewLevel } from '../settings/level-preview.ts';
import { previewOrder, sampleSheet } from '../settings/order-preview.ts';
import { readPresets } from '../settings/presets.ts';
import { editorOf } from '../settings/saving.ts';
import { tryBroker, tryHeartbeat, tryJson, tryMail, tryModbus } from '../settings/trials.ts';
import { readVesselSheet } from '../settings/vessel-sheet.ts';
import * as wire from '../wire.ts';
import { anyData, changeList } from './settings.ts';

const SHEET_MEGABYTES = 2;

/** What a form can try or look at before it saves. None of these changes the config. */
export function settingsTrialRoutes(api: Api): void {
  const { services } = api;
  const { context } = services;
  // Going through a draft gives a test the same guard as a save: a stored secret cannot be aimed at a new host.
  const configWith = async (changes: Change[]): Promise<Config> => {
    const { verdict } = await editorOf(services).draft(changes);
    if (!verdict.config) throw new ConfigError(verdict.faults);
    return verdict.config;
  };

  api.route(
    'POST /settings/test/mail',
    {
      summary: 'Sends a test message with the mail settings that these changes would give',
      access: 'admins',
      body: z.strictObject({ changes: changeList.default([]), to: field.email }),
    },
    async ({ body, language }) =>
      tryMail(context, found((await configWith(body.changes)).mail, 'mail'), body.to, language),
  );

  api.route(
    'POST /settings/test/heartbeat',
    {
      summary: 'Calls the outside monitor that these changes would give',
      access: 'admins',
      body: z.strictObject({ changes: changeList.default([]) }),
    },
    async ({ body }) => tryHeartbeat(context, found((await configWith(body.changes)).heartbeat, 'heartbeat').url),
  );

  api.route(
    'POST /settings/test/broker',
    {
      summary: 'Connects and subscribes to an outside broker as these changes would leave it',
      access: 'admins',
      body: z.strictObject({ changes: changeList.default([]), id: field.id }),
    },
    async ({ body }) => {
      const { brokers } = await configWith(body.changes);
      const broker = found(
        brokers.find(({ id }) => id === body.id),
        body.id,
      );
      return tryBroker(broker, broker.topics ?? []);
    },
  );

  api.route(
    'POST /settings/test/modbus',
    {
      summary: 'Reads the first point of a Modbus line once',
      access: 'admins',
      body: z.strictObject({ line: modbusLineSchema }),
    },
    ({ body }) => tryModbus(body.line),
  );

  api.route(
    'POST /settings/test/json',
    {
      summary: "Reads a vessel's level, or its meter, at the JSON address that these changes would give it",
      access: 'admins',
      body: z.strictObject({ changes: changeList.default([]), vessel: field.id, meter: z.boolean().default(false) }),
    },
    async ({ body: { changes, vessel, meter } }) => {
      const { jsonAddresses } = await configWith(changes);
      const address = jsonAddresses.find(({ points }) =>
        points.some((point) => point.vessel === vessel && (point.quantity === 'heat') === meter),
      );
      return tryJson(found(address, vessel), vessel, meter);
    },
  );

  api.route(
    'GET /settings/presets',
    { summary: 'Known sensors, meters and boilers, with where their values are', access: 'admins' },
    readPresets,
  );

  const measured = z.strictObject({ quantity: z.enum(QUANTITIES), value: z.number(), unit: field.unit });
  api.route(
    'POST /settings/preview/level',
    {
      summary: "The level that a vessel's entry would give for its sensor's last message, and for a dip",
      access: 'admins',
      body: z.strictObject({
        vessel: vesselSchema,
        measured: measured.optional(),
        dipCentimetres: z.number().min(0).optional(),
      }),
    },
    ({ body }) => previewLevel(context, body.vessel, body.measured, body.dipCentimetres),
  );

  api.route(
    'POST /settings/preview/contract',
    {
      summary: "A worked example of a contract's deadline, price and penalty",
      access: 'admins',
      body: z.strictObject({ contract: z.record(z.string(), anyData) as z.ZodType<Entry> }),
    },
    ({ body }) => contractExample(context, body.contract),
  );

  api.route(
    'GET /settings/preview/order/:id',
    {
      summary: "A vessel's order as its supplier would get it; nothing is stored or sent",
      access: 'admins',
      params: wire.id,
    },
    ({ who, params }) => previewOrder(services, vesselFor(context, who, params.id)),
  );

  api.route(
    'GET /settings/preview/order/:id/pdf',
    { summary: 'The sheet that would be attached to that order', access: 'admins', params: wire.id },
    async ({ who, params }) => {
      const sheet = sampleSheet(services, vesselFor(context, who, params.id));
      return pdfFile(sheet.order.number, await orderPdf(sheet, sheet.order.supplier.language));
    },
  );

  api.route(
    'POST /settings/read/vessels',
    {
      summary: 'Reads a spreadsheet of vessels, and gives the changes that would add them',
      access: 'admins',
      query: z.object(wire.fileHints),
      upload: SHEET_MEGABYTES,
    },
    (call) => readVesselSheet(uploadOf(call), context, call.query),
  );

  api.route(
    'POST /settings/read/closures',
    { summary: 'Reads the closed days in a calendar file or a spreadsheet', access: 'admins', upload: SHEET_MEGABYTES },
    (call) => readClosureList(uploadOf(call)),
  );
}
