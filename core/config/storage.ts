import { z } from 'zod';
import * as field from './fields.ts';

export const influxSchema = z.strictObject({
  url: field.httpUrl,
  database: field.id.default('silowatch'),
  username: field.text.optional(),
  password: field.text.optional(),
  token: field.text.optional().describe('For InfluxDB 2 and 3'),
  keepLocalDays: field.notNegative.default(35).describe('How long SQLite keeps readings that InfluxDB has confirmed'),
  retentionDays: field.notNegative
    .optional()
    .describe('How long InfluxDB 2 or 3 keeps readings, with 0 for ever; InfluxDB 1 is asked'),
  queryHours: field.positive.optional().describe('The longest span of one query; 48 suits InfluxDB 3 Core'),
});

export const retentionSchema = z.strictObject({
  readingDays: field
    .numeric(z.number().int().min(45))
    .optional()
    .describe('Raw readings in SQLite; kept for ever if left out'),
  hourlyDays: field.numeric(z.number().int().min(45)).default(400),
});

export const backupSchema = z.strictObject({
  enabled: field.flag.default(true),
  folder: field.text.optional().describe('Best on another disk; "backups" in the data folder if left out'),
  everyHours: field.positive.default(24),
  keep: field.count.default(7).describe('How many scheduled backups are kept'),
});

export type InfluxSettings = z.output<typeof influxSchema>;
