import { z } from 'zod';
import { QUANTITIES } from '../model/units.ts';
import * as field from './fields.ts';
import { saying } from './messages.ts';

export const REGISTER_TYPES = ['uint16', 'int16', 'uint32', 'int32', 'float32'] as const;
export const BYTE_ORDERS = ['ABCD', 'CDAB', 'BADC', 'DCBA'] as const;

const address = field.numeric(z.number().int().min(0).max(65535));

const pointSchema = z.strictObject({
  vessel: field.id,
  unitId: field.numeric(z.number().int().min(0).max(255)).default(1),
  table: z.enum(['holding', 'input']).default('holding'),
  address: address.describe('Zero-based, as sent on the wire'),
  type: z.enum(REGISTER_TYPES).default('uint16'),
  order: z.enum(BYTE_ORDERS).default('ABCD'),
  scale: field.number.default(1),
  offset: field.number.default(0),
  quantity: z.enum(QUANTITIES),
  unit: field.unit,
  status: z
    .strictObject({ address, mask: address.default(0xffff), good: address.default(0) })
    .optional()
    .describe('The value counts only while (status register AND mask) equals `good`'),
});

export const modbusLineSchema = z
  .strictObject({
    id: field.id,
    tcp: z.strictObject({ host: field.text, port: field.port.default(502) }).optional(),
    framing: z
      .enum(['tcp', 'rtu'])
      .optional()
      .describe('rtu for a converter that passes serial frames over TCP as they are'),
    rtu: z
      .strictObject({
        path: field.text,
        baudRate: field.count.default(9600),
        parity: z.enum(['none', 'even', 'odd']).default('none'),
        stopBits: z.literal([1, 2]).default(1),
      })
      .optional(),
    everySeconds: field.positive.default(300),
    timeoutSeconds: field.positive.default(2),
    points: z.array(pointSchema).min(1),
  })
  .refine(
    (line) => (line.tcp === undefined) !== (line.rtu === undefined),
    saying('give either tcp or rtu', 'indique tcp o rtu, solo uno de los dos', 'indiqueu tcp o rtu, només un dels dos'),
  );

export type ModbusLine = z.output<typeof modbusLineSchema>;
export type ModbusPoint = z.output<typeof pointSchema>;
export type RegisterType = (typeof REGISTER_TYPES)[number];
export type ByteOrder = (typeof BYTE_ORDERS)[number];
