import { z } from 'zod';
import { contractSchema, supplierSchema } from './contract.ts';
import * as field from './fields.ts';
import { modbusLineSchema } from './modbus.ts';
import { brokerLinkSchema, httpSchema, influxSchema, mailSchema, mqttSchema, outsideBrokerSchema } from './network.ts';
import { vesselSchema } from './vessel.ts';

const weatherSchema = z.strictObject({
  normals: z
    .array(field.numeric(z.number().min(-50).max(45)))
    .length(12)
    .optional()
    .describe('Mean °C, January to December'),
  topic: field.topicName.optional().describe('Where an outdoor thermometer publishes °C'),
  field: field.text.optional(),
  openMeteo: z
    .strictObject({
      latitude: field.numeric(z.number().min(-90).max(90)),
      longitude: field.numeric(z.number().min(-180).max(180)),
      baseUrl: field.httpUrl.default('https://api.open-meteo.com'),
      apiKey: field.text.optional(),
    })
    .optional(),
});

const closureSchema = z
  .strictObject({ name: field.text.optional(), from: field.day, to: field.day.optional() })
  .refine((closure) => closure.from <= (closure.to ?? closure.from), '"to" is before "from"');

const siteSchema = z.strictObject({
  id: field.id,
  name: field.text.optional(),
  address: field.text.optional(),
  timezone: field.zone.optional(),
  calendar: field.id.optional(),
  weather: weatherSchema.optional(),
  maintenance: field.emails.default([]).describe("Also told of this site's alerts"),
});

export const configSchema = z.strictObject({
  timezone: field.zone.optional(),
  language: field.language.default('en'),
  dataDir: field.text.default('./data'),
  organisation: z
    .strictObject({ name: field.text, taxId: field.text.optional(), address: field.text.optional() })
    .optional(),
  http: httpSchema.prefault({}),
  mqtt: mqttSchema.prefault({}),
  brokers: z.array(outsideBrokerSchema).default([]),
  modbus: z.array(modbusLineSchema).default([]),
  influx: influxSchema.optional(),
  retention: z
    .strictObject({
      readingDays: field
        .numeric(z.number().int().min(45))
        .optional()
        .describe('Raw readings in SQLite; kept for ever if left out'),
      hourlyDays: field.numeric(z.number().int().min(45)).default(400),
    })
    .prefault({}),
  mail: mailSchema.optional(),
  maintenance: field.emails.default([]).describe('Told of every alert'),
  heartbeat: z.strictObject({ url: field.httpUrl, everyMinutes: field.positive.default(5) }).optional(),
  weather: weatherSchema.prefault({}),
  forecast: z
    .strictObject({
      highPercent: field
        .numeric(z.number().min(60).max(99))
        .default(90)
        .describe('Confidence of the high path, which guards against running dry'),
      reservePercent: field
        .numeric(z.number().min(50).max(99))
        .default(80)
        .describe("Confidence that the contract's days are left when the truck comes"),
    })
    .prefault({}),
  calendars: z
    .array(z.strictObject({ id: field.id, closures: z.array(closureSchema).default([]), file: field.text.optional() }))
    .default([]),
  sites: z.array(siteSchema).default([]),
  suppliers: z.array(supplierSchema).default([]),
  contracts: z.array(contractSchema).default([]),
  vessels: z.array(vesselSchema).default([]),
  vesselsFile: field.text.optional().describe('A CSV or xlsx with more vessels, one column per key'),
});

/** The config of `silowatch bridge`, which runs alone at a site. */
export const bridgeSchema = z.strictObject({
  dataDir: field.text.default('./bridge-data'),
  broker: brokerLinkSchema,
  modbus: z.array(modbusLineSchema).min(1),
  bufferMessages: field.count.default(1_000_000),
});

export type ConfigFile = z.output<typeof configSchema>;
export type BridgeConfig = z.output<typeof bridgeSchema>;
export type Site = z.output<typeof siteSchema>;
export type WeatherSettings = z.output<typeof weatherSchema>;
