import { z } from 'zod';
import * as field from './fields.ts';
import { saying } from './messages.ts';

const mqttUser = z.strictObject({
  username: field.text,
  password: field.text,
  topics: z.array(field.topicFilter).optional().describe('Where the user may publish; anywhere if left out'),
  vessels: z.array(field.id).optional().describe('The only vessels for which the user may report'),
  subscribe: z.array(field.topicFilter).default([]).describe('What the user may read; nothing if left out'),
});

export const mqttSchema = z.strictObject({
  enabled: field.flag.default(true),
  host: field.text.default('127.0.0.1'),
  port: field.port.default(1883),
  tls: z.strictObject({ port: field.port.default(8883), cert: field.text, key: field.text }).optional(),
  websocket: z.strictObject({ port: field.port.default(8083), tls: field.flag.default(false) }).optional(),
  users: z.array(mqttUser).default([]),
  allowAnonymous: field.flag.default(false).describe('Lets clients with no user name publish readings'),
  publishState: field.flag.default(true).describe('Keeps a retained message on silowatch/<vessel>/state'),
  homeAssistant: z.strictObject({ prefix: field.topicName.default('homeassistant') }).optional(),
  limits: z
    .strictObject({
      packetBytes: field.count.default(262_144),
      connections: field.count.default(20_000),
      messagesPerSecond: field.count.default(20_000).describe('Per client; a faster one is slowed, not dropped'),
      failedLoginsPerMinute: field.count.default(30),
    })
    .prefault({}),
});

export const brokerLinkSchema = z.strictObject({
  url: z.url({
    protocol: /^(mqtts?|wss?)$/,
    ...saying(
      'write an mqtt://, mqtts://, ws:// or wss:// address',
      'escriba una dirección mqtt://, mqtts://, ws:// o wss://',
      'escriviu una adreça mqtt://, mqtts://, ws:// o wss://',
    ),
  }),
  username: field.text.optional(),
  password: field.text.optional(),
  clientId: field.text.optional().describe('Names the persistent session; keep it the same across restarts'),
  protocol: z.preprocess(String, z.enum(['3.1.1', '5'])).default('3.1.1'),
  ca: field.text.optional(),
  cert: field.text.optional(),
  key: field.text.optional(),
});

export const outsideBrokerSchema = brokerLinkSchema.extend({
  id: field.id,
  topics: z.array(field.topicFilter).optional().describe("What to subscribe to; the vessels' topics if left out"),
  publish: field.flag.default(false).describe('Also send vessel states and supplier notices to this broker'),
});

export type MqttSettings = z.output<typeof mqttSchema>;
export type MqttUser = z.output<typeof mqttUser>;
export type BrokerLink = z.output<typeof brokerLinkSchema>;
export type OutsideBrokerSettings = z.output<typeof outsideBrokerSchema>;
