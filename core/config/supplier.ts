import { z } from 'zod';
import * as field from './fields.ts';
import { webhookSchema } from './webhook.ts';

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
  webhook: webhookSchema.optional(),
  mqttTopic: field.topicName.optional(),
});

export type Supplier = z.output<typeof supplierSchema>;
