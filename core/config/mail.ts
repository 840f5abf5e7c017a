import { z } from 'zod';
import * as field from './fields.ts';

export const mailSchema = z.strictObject({
  host: field.text,
  port: field.port.default(587),
  security: z.enum(['auto', 'tls', 'starttls', 'none']).default('auto'),
  username: field.text.optional(),
  password: field.text.optional(),
  from: field.text,
});

export type MailSettings = z.output<typeof mailSchema>;
