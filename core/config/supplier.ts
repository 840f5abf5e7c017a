import { z } from 'zod';
import * as field from './fields.ts';

export const supplierSchema = z.strictObject({
  id: field.id,
  name: field.text,
  taxId: field.text.optional(),
  language: field.language.optional(),
  phone: field.text.optional(),
  email: field.emails.default([]),
  emergencyEmail: field.emails.default([]).describe('The 24-hour contact'),
  webhook: z
    .strictObject({
      url: field.httpUrl,
      secret: z
        .string()
        .regex(
          /^(whsec_)?(?=.{32})([A-Za-z0-9+/]{4})+([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$/,
          'must be base64 of at least 24 bytes; try: openssl rand -base64 32',
        ),
    })
    .optional(),
  mqttTopic: field.topicName.optional(),
});

export type Supplier = z.output<typeof supplierSchema>;
