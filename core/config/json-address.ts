import { z } from 'zod';
import { QUANTITIES } from '../model/units.ts';
import * as field from './fields.ts';

const pointSchema = z.strictObject({
  vessel: field.id,
  field: field.text.describe('Path of the value in the JSON, such as pe1.L_storage_fill'),
  scale: field.number.default(1),
  quantity: z.enum(QUANTITIES),
  unit: field.unit,
});

export const jsonAddressSchema = z.strictObject({
  id: field.id,
  url: field.httpUrl.describe('With {password} where the device wants it'),
  password: field.text.optional(),
  everySeconds: field.positive.default(300),
  pauseSeconds: field
    .numeric(z.number().min(0).max(60))
    .default(3)
    .describe('The least time between two requests to this device'),
  timeoutSeconds: field.numeric(z.number().positive().max(60)).default(10),
  points: z.array(pointSchema).min(1),
});

export type JsonAddress = z.output<typeof jsonAddressSchema>;
export type JsonPoint = z.output<typeof pointSchema>;
