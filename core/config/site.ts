import { z } from 'zod';
import * as field from './fields.ts';
import { saying } from './messages.ts';
import { siteUnloadingSchema } from './unloading.ts';

const latitude = field.numeric(z.number().min(-90).max(90));
const longitude = field.numeric(z.number().min(-180).max(180));

export const coordinatesSchema = z.strictObject({ latitude, longitude });

export const weatherSchema = z.strictObject({
  normals: z
    .array(field.numeric(z.number().min(-50).max(45)))
    .length(12)
    .optional()
    .describe('Mean °C, January to December'),
  topic: field.topicName.optional().describe('Where an outdoor thermometer publishes °C'),
  field: field.text.optional(),
  openMeteo: z
    .strictObject({
      latitude,
      longitude,
      baseUrl: field.httpUrl.default('https://api.open-meteo.com'),
      apiKey: field.text.optional(),
    })
    .optional(),
});

export const closureSchema = z
  .strictObject({ name: field.text.optional(), from: field.day, to: field.day.optional() })
  .refine(
    (closure) => closure.from <= (closure.to ?? closure.from),
    saying('"to" is before "from"', '«to» es anterior a «from»', '«to» és anterior a «from»'),
  );

export const siteSchema = z.strictObject({
  id: field.id,
  name: field.text.optional(),
  address: field.text.optional(),
  coordinates: coordinatesSchema.optional().describe('In decimal degrees, for the map'),
  contact: field.text.optional().describe('Whom the driver asks for'),
  phone: field.text.optional().describe('The number that the driver calls'),
  access: field.text.optional().describe('What the driver must know: the gate, the key, the length of hose'),
  unloading: siteUnloadingSchema.optional().describe("This site's own hours, in place of the contract's"),
  timezone: field.zone.optional(),
  calendar: field.id.optional(),
  weather: weatherSchema.optional(),
  maintenance: field.emails.default([]).describe("Also told of this site's alerts"),
});

export type Site = z.output<typeof siteSchema>;
export type WeatherSettings = z.output<typeof weatherSchema>;
export type Coordinates = z.output<typeof coordinatesSchema>;
