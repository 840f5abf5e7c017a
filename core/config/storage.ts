import { z } from 'zod';
import * as field from './fields.ts';

export const influxSchema = z.strictObject({
  url: field.httpUrl,
  database: field.id.default('silowatch'),
  username: field.text.optional(),
  password: field.text.optional(),
  token: field.text.optional().describe('For InfluxDB 2 and 3'),
  keepLocalDays: field.notNegative.default(35).describe('How long SQLite keeps readings that InfluxDB has confirmed'),
  queryHours: field.positive.optional().describe('The longest span of one query; 48 suits InfluxDB 3 Core'),
});

export const retentionSchema = z.strictObject({
  readingDays: field
    .numeric(z.number().int().min(45))
    .optional()
    .describe('Raw readings in SQLite; kept for ever if left out'),
  hourlyDays: field.numeric(z.number().int().min(45)).default(400),
});

export type InfluxSettings = z.output<typeof influxSchema>;
