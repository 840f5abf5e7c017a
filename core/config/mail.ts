import { z } from 'zod';
import * as field from './fields.ts';
import { saying } from './messages.ts';

export const isLoopback = (host: string): boolean => /^(127(\.\d+){3}|localhost|\[?::1\]?)$/.test(host);

const tokenUrl = field.httpUrl
  .refine(
    (url) => !URL.canParse(url) || new URL(url).protocol === 'https:' || isLoopback(new URL(url).hostname),
    saying(
      'must start with https://, since the secret is sent there',
      'debe empezar por https://, porque allí se envía el secreto',
      'ha de començar per https://, perquè s’hi envia el secret',
    ),
  )
  .optional()
  .describe("Only for a cloud with an address other than the provider's usual one");

const microsoftSchema = z.strictObject({
  provider: z.literal('microsoft'),
  tenant: field.text.describe('The directory (tenant) ID'),
  clientId: field.text,
  clientSecret: field.text,
  tokenUrl,
});

const googleSchema = z
  .strictObject({
    provider: z.literal('google'),
    clientId: field.text.optional(),
    clientSecret: field.text.optional(),
    refreshToken: field.text.optional(),
    serviceAccount: field.text.optional().describe("The client_email of the account's key file"),
    privateKey: field.text.optional().describe("The private_key of the account's key file"),
    tokenUrl,
  })
  .refine(
    (keys) => (keys.serviceAccount ? keys.privateKey : keys.clientId && keys.clientSecret && keys.refreshToken),
    saying(
      'give serviceAccount and privateKey, or else clientId, clientSecret and refreshToken',
      'indique serviceAccount y privateKey, o bien clientId, clientSecret y refreshToken',
      'indiqueu serviceAccount i privateKey, o bé clientId, clientSecret i refreshToken',
    ),
  );

export const mailSchema = z
  .strictObject({
    host: field.text,
    port: field.port.default(587),
    security: z.enum(['auto', 'tls', 'starttls', 'none']).default('auto'),
    username: field.text.optional(),
    password: field.text.optional(),
    oauth2: z.discriminatedUnion('provider', [microsoftSchema, googleSchema]).optional(),
    from: field.text,
    connections: field.count.optional().describe('The most that are open at once; 3 if left out'),
    perMinute: field.count
      .optional()
      .describe('The most mails in a minute; 30 with Microsoft 365, and otherwise no limit'),
  })
  .refine(({ oauth2, username }) => !oauth2 || username, {
    path: ['username'],
    ...saying(
      'with oauth2, give the address of the mailbox that sends',
      'con oauth2, indique la dirección del buzón que envía',
      'amb oauth2, indiqueu l’adreça de la bústia que envia',
    ),
  })
  .refine(({ oauth2, password }) => !oauth2 || !password, {
    path: ['password'],
    ...saying(
      'is not used with oauth2; remove it',
      'no se usa con oauth2; quítela',
      'no es fa servir amb oauth2; traieu-la',
    ),
  });

export type MailSettings = z.output<typeof mailSchema>;
export type OAuth2Settings = NonNullable<MailSettings['oauth2']>;
