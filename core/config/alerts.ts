import { z } from 'zod';
import * as field from './fields.ts';
import { webhookSchema } from './webhook.ts';

const gatewaySchema = webhookSchema.extend({
  kind: z
    .enum(['chat', 'sms'])
    .default('chat')
    .describe("chat: a message for each alert. sms: a message to each person who is woken, with that person's phone"),
  severity: z.enum(['warning', 'critical']).default('warning').describe('The least that a chat is told of'),
  sites: z.array(field.id).default([]).describe('The only sites that a chat is told of'),
  language: field.language.optional(),
});

export const alertsSchema = z.strictObject({
  repeatMinutes: field
    .numeric(z.number().min(1).max(240))
    .default(15)
    .describe('How soon an alert that threatens heat is sent again while nobody acknowledges it'),
  nextPersonMinutes: field
    .numeric(z.number().min(1).max(1440))
    .default(30)
    .describe('How long each person has to acknowledge it before the next is told too'),
  digestAt: field.timeOfDay.prefault('07:00').describe('When the other alerts are sent, in one message'),
  weeklyMail: field.emails.optional().describe('Who gets a mail with the stocks each Monday, as a sign of life'),
  webhooks: z.array(gatewaySchema).default([]),
  pushServices: z
    .array(field.httpUrl)
    .default([])
    .describe("Push services to allow beside those of Google, Apple, Mozilla and Microsoft's browsers"),
});

export type AlertSettings = z.output<typeof alertsSchema>;
export type Gateway = z.output<typeof gatewaySchema>;
