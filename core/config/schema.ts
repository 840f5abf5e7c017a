import { z } from 'zod';
import { alertsSchema } from './alerts.ts';
import { buyerSchema } from './buyer.ts';
import { emissionFactorSchema, logbookKindSchema } from './catalogues.ts';
import { contractSchema } from './contract.ts';
import * as field from './fields.ts';
import { httpSchema } from './http.ts';
import { jsonAddressSchema } from './json-address.ts';
import { logSchema } from './log.ts';
import { mailSchema } from './mail.ts';
import { mapSchema } from './map.ts';
import { modbusLineSchema } from './modbus.ts';
import { brokerLinkSchema, mqttSchema, outsideBrokerSchema } from './mqtt.ts';
import { closureSchema, siteSchema, weatherSchema } from './site.ts';
import { backupSchema, influxSchema, retentionSchema } from './storage.ts';
import { supplierSchema } from './supplier.ts';
import { vesselSchema } from './vessel.ts';

export const configSchema = z.strictObject({
  timezone: field.zone.optional(),
  language: field.language.default('en'),
  dataDir: field.text.default('./data'),
  organisation: buyerSchema.optional(),
  http: httpSchema.prefault({}),
  mqtt: mqttSchema.prefault({}),
  log: logSchema,
  brokers: z.array(outsideBrokerSchema).default([]),
  modbus: z.array(modbusLineSchema).default([]),
  jsonAddresses: z.array(jsonAddressSchema).default([]).describe('Devices that give their readings as JSON when asked'),
  influx: influxSchema.optional(),
  retention: retentionSchema.prefault({}),
  mail: mailSchema.optional(),
  maintenance: field.emails.default([]).describe('Told of every alert'),
  heartbeat: z.strictObject({ url: field.httpUrl, everyMinutes: field.positive.default(5) }).optional(),
  weather: weatherSchema.prefault({}),
  map: mapSchema.prefault({}),
  backup: backupSchema.prefault({}),
  alerts: alertsSchema.prefault({}),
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
    .array(
      z.strictObject({
        id: field.id,
        name: field.text.optional(),
        closures: z.array(closureSchema).default([]),
        file: field.text.optional(),
        stopsTrucks: field.flag
          .optional()
          .describe('No truck unloads on its closed days, and vessels are filled before them'),
      }),
    )
    .default([]),
  sites: z.array(siteSchema).default([]),
  suppliers: z.array(supplierSchema).default([]),
  contracts: z.array(contractSchema).default([]),
  vessels: z.array(vesselSchema).default([]),
  emissionFactors: z
    .array(emissionFactorSchema)
    .optional()
    .describe('Those of examples/emission-factors.yaml if left out'),
  logbookKinds: z.array(logbookKindSchema).optional().describe('More than those of examples/logbook-kinds.yaml'),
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
