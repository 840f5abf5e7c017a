import { z } from 'zod';
import * as field from './fields.ts';
import { coordinatesSchema } from './site.ts';
import { webhookSchema } from './webhook.ts';

const truckSchema = z.strictObject({
  name: field.text,
  capacity: field.positive,
  unit: field.stockUnit,
  products: z.array(field.text).default([]).describe("The contracts' products that it carries; any, if left out"),
  tripsPerDay: field.numeric(z.number().int().min(1).max(10)).default(1),
});

export const supplierSchema = z.strictObject({
  id: field.id,
  name: field.text,
  taxId: field.text.optional(),
  language: field.language.optional(),
  phone: field.text.optional(),
  email: field.emails.default([]),
  emergencyEmail: field.emails.default([]).describe('The 24-hour contact'),
  gatherMinutes: field
    .numeric(z.number().min(0).max(60))
    .default(30)
    .describe('On a busy morning, how long automatic ordinary orders may wait to share one mail'),
  depot: coordinatesSchema.optional().describe('Where the trucks load, in decimal degrees'),
  trucks: z.array(truckSchema).max(100).optional(),
  webhook: webhookSchema.optional(),
  mqttTopic: field.topicName.optional(),
});

export type Supplier = z.output<typeof supplierSchema>;
export type Truck = z.output<typeof truckSchema>;
