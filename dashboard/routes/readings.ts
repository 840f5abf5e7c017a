import { Readable } from 'node:stream';
import { z } from 'zod';
import * as field from '../../core/config/fields.ts';
import type { Vessel } from '../../core/config/model.ts';
import { found, invalid } from '../../core/errors.ts';
import { type Measurement, readingOf } from '../../core/model/readings.ts';
import { measures, QUANTITIES, quantityOfUnit, unitLabel } from '../../core/model/units.ts';
import type { Language } from '../../core/text.ts';
import { isoTime, MINUTE } from '../../core/time.ts';
import { CsvWriter } from '../../exports/csv.ts';
import { decodeMessage } from '../../ingest/formats/catalogue.ts';
import { importReadings, readLevelFile } from '../../ingest/level-file.ts';
import { levelOf } from '../../ingest/levels/convert.ts';
import { setVoided } from '../../ingest/levels/voiding.ts';
import { nativeSensor, ownSensor } from '../../ingest/routes.ts';
import type { Context } from '../../store/context.ts';
import type { StoredReading } from '../../store/readings.ts';
import { type Api, csvFile, uploadOf } from '../api.ts';
import * as say from '../phrases.ts';
import { vesselFor } from '../scope.ts';
import { figure } from '../views/vessels.ts';
import * as wire from '../wire.ts';

const HEADINGS = [
  'time',
  'value',
  'unit',
  'quantity',
  'source',
  'received',
  'temperature',
  'battery_volts',
  'battery_percent',
  'signal',
  'fault',
  'voided',
];
const range = { from: wire.timeText.optional(), to: wire.timeText.optional() };

/** The first page is read before the answer starts, so that InfluxDB being down is an error and not a short file. */
async function readingsCsv(
  pages: AsyncGenerator<StoredReading[]>,
  voided: Set<number>,
  language: Language | undefined,
): Promise<Readable> {
  const csv = new CsvWriter(language);
  const first = await pages.next();
  const rowsOf = (page: StoredReading[]): string =>
    csv.rows(
      page.map((each) => [
        isoTime(each.time),
        each.value,
        each.unit,
        each.quantity,
        each.source,
        isoTime(each.received),
        each.temperature,
        each.batteryVolts,
        each.batteryPercent,
        each.signal,
        each.fault,
        voided.has(each.time) ? 'yes' : '',
      ]),
    );
  async function* lines(): AsyncGenerator<string> {
    yield csv.start(HEADINGS) + rowsOf(first.value ?? []);
    for await (const page of pages) yield rowsOf(page);
  }
  return Readable.from(lines(), { objectMode: false });
}

function readingViews({ readings, levels }: Context, vessel: Vessel, page: StoredReading[]) {
  const voided = readings.voidedTimes(vessel.id);
  const rejected = new Map(
    levels.rejected(vessel.id, page.at(-1)?.time ?? 0, page[0]?.time ?? 0).map(({ time, reason }) => [time, reason]),
  );
  return page.map((reading) => {
    const { time, value, unit, quantity, source, fault } = reading;
    const converted = levelOf(reading, vessel);
    const level = 'level' in converted ? figure(converted.level) : null;
    return {
      time: wire.dated(time),
      value,
      unit,
      quantity,
      source,
      fault,
      level,
      rejected: rejected.get(time) ?? null,
      voided: voided.has(time),
    };
  });
}

export type ReadingView = ReturnType<typeof readingViews>[number];

export function readingRoutes(api: Api): void {
  const { services } = api;
  const { context, history, intake } = services;

  api.route(
    'GET /vessels/:id/readings.csv',
    {
      summary: 'Every raw reading as received; also of a removed vessel',
      access: 'staff',
      params: wire.id,
      query: z.object({ ...range, ...wire.fileLanguage }),
    },
    async ({ params: { id }, query }) => {
      const zone =
        context.config.vessels.get(id)?.timezone ?? found(context.levels.tracker(id) && context.config.timezone, id);
      const pages = history.pages(
        id,
        query.from ? wire.timeIn(query.from, zone) : 0,
        query.to ? wire.timeIn(query.to, zone) : undefined,
      );
      return csvFile(`${id}-readings`, await readingsCsv(pages, context.readings.voidedTimes(id), query.lang));
    },
  );

  api.route(
    'GET /vessels/:id/readings',
    {
      summary: 'The newest readings, or those from a time on, newest first',
      access: 'staff',
      params: wire.id,
      query: z.object({ from: range.from, limit: wire.paging.limit }),
    },
    async ({ who, params, query }) => {
      const vessel = vesselFor(context, who, params.id);
      if (!query.from) return readingViews(context, vessel, context.readings.newest(vessel.id, query.limit));
      const page: StoredReading[] =
        (await history.pages(vessel.id, wire.timeIn(query.from, vessel.timezone)).next()).value ?? [];
      return readingViews(context, vessel, page.slice(0, query.limit).reverse());
    },
  );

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

  const dip = z.strictObject({
    value: z.number().min(0),
    unit: field.unit.optional(),
    quantity: z.enum(QUANTITIES).optional(),
    time: wire.timeText.optional(),
  });
  api.route(
    'POST /vessels/:id/dips',
    {
      summary: 'A level measured by hand; it is believed at once',
      access: 'operators',
      params: wire.id,
      body: dip,
      status: 201,
    },
    async ({ who, params, body }) => {
      const vessel = vesselFor(context, who, params.id);
      const now = context.clock.now();
      const unit = body.unit ?? vessel.unit;
      const quantity = body.quantity ?? quantityOfUnit(unit) ?? 'fill_height';
      const meaning: Measurement = {
        quantity,
        value: body.value,
        unit,
        time: body.time ? wire.timeIn(body.time, vessel.timezone) : null,
      };
      if (!measures(unit, quantity)) throw invalid(`${unit} is not a unit of ${quantity}`);
      if ((meaning.time ?? 0) > now + 5 * MINUTE) throw invalid(say.futureReading());
      const converted = levelOf(readingOf(vessel.id, meaning, now, now, 'manual'), vessel);
      if ('fault' in converted && !(quantity === 'heat' && vessel.heatMeter)) throw invalid(converted.fault());
      const stored = await intake.submit(vessel, meaning, 'manual');
      if (stored)
        context.ledger.record(
          who.name,
          `vessel:${vessel.id}`,
          'dip',
          say.dipEntered({ value: body.value, unit: unitLabel(unit), vessel: vessel.name }),
        );
      return { stored, level: 'level' in converted ? figure(converted.level) : null };
    },
  );

  const voiding = z.strictObject({ time: wire.timeText, voided: z.boolean().default(true) });
  api.route(
    'POST /vessels/:id/void',
    {
      summary: 'Leaves a reading out of the level, or takes it back in',
      access: 'operators',
      params: wire.id,
      body: voiding,
    },
    async ({ who, params, body }) => {
      const vessel = vesselFor(context, who, params.id);
      await setVoided(context, history, vessel, wire.timeIn(body.time, vessel.timezone), body.voided, who.name);
    },
  );

  const importing = z.object({
    ...wire.fileHints,
    column: z.string().optional(),
    unit: z.string().optional(),
    quantity: z.enum(QUANTITIES).optional(),
    timezone: field.zone.optional(),
  });
  api.route(
    'POST /vessels/:id/import',
    { summary: 'Past levels from a CSV or xlsx', access: 'operators', params: wire.id, query: importing, upload: 10 },
    async (call) => {
      const vessel = vesselFor(context, call.who, call.params.id);
      return importReadings(
        context,
        vessel,
        await readLevelFile(uploadOf(call), vessel, call.query, context.clock.now()),
        call.who.name,
      );
    },
  );
}
