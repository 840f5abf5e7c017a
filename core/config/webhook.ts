import { z } from 'zod';
import * as field from './fields.ts';
import { saying } from './messages.ts';

/** A receiver of Standard Webhooks messages. */
export const webhookSchema = z.strictObject({
  url: field.httpUrl,
  secret: z
    .string()
    .regex(
      /^(whsec_)?(?=.{32})([A-Za-z0-9+/]{4})+([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$/,
      saying(
        'must be base64 of at least 24 bytes; try: openssl rand -base64 32',
        'debe ser base64 de al menos 24 bytes; pruebe: openssl rand -base64 32',
        'ha de ser base64 d’almenys 24 bytes; proveu: openssl rand -base64 32',
      ),
    ),
});

export type Webhook = z.output<typeof webhookSchema>;
