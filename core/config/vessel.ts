import { z } from 'zod';
import { type Material, QUANTITIES } from '../model/units.ts';
import * as field from './fields.ts';
import { saying } from './messages.ts';

const inMetres = saying(
  'is in metres, and this is over 100',
  'va en metros, y este valor pasa de 100',
  'va en metres, i aquest valor passa de 100',
);
const metres = field.numeric(z.number().positive().max(100, inMetres));
const metresOrZero = field.numeric(z.number().min(0).max(100, inMetres));

const strappingRows = z
  .array(z.tuple([metresOrZero, field.notNegative]))
  .min(2)
  .refine(
    (rows) =>
      rows.every(
        (row, index) => index === 0 || (row[0] > (rows[index - 1]?.[0] ?? 0) && row[1] >= (rows[index - 1]?.[1] ?? 0)),
      ),
    saying(
      'heights must rise from row to row, and amounts must not fall',
      'las alturas deben aumentar de una fila a la siguiente, y las cantidades no pueden bajar',
      'les alçades han d’augmentar d’una fila a la següent, i les quantitats no poden baixar',
    ),
  );

export const shapeSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('vertical-cylinder'),
    diameter: metres,
    height: metres,
    endDepth: metresOrZero.default(0),
  }),
  z.strictObject({
    kind: z.literal('horizontal-cylinder'),
    diameter: metres,
    length: metres,
    endDepth: metresOrZero.default(0),
  }),
  z.strictObject({ kind: z.literal('box'), length: metres, width: metres, height: metres }),
  z.strictObject({ kind: z.literal('oval'), length: metres, width: metres, height: metres }),
  z.strictObject({
    kind: z.literal('cone-silo'),
    diameter: metres,
    height: metres,
    coneHeight: metres,
    outletDiameter: metresOrZero.default(0),
  }),
  z.strictObject({
    kind: z.literal('hopper-silo'),
    length: metres,
    width: metres,
    height: metres,
    hopperHeight: metres,
    outletLength: metresOrZero.default(0),
    outletWidth: metresOrZero.default(0),
  }),
  z.strictObject({ kind: z.literal('table'), rows: strappingRows, unit: field.stockUnit.default('L') }),
]);

export const sensorSchema = z.strictObject({
  format: field.text.default('native'),
  topic: field.topicFilter.optional(),
  twinTopic: field.topicFilter.optional().describe('The topic of a sensor like this one on a twin tank'),
  device: field.text.optional().describe('The LoRaWAN device model, or the id of an rtl_433 sensor'),
  field: field.text.optional().describe('Path of the value in the JSON, such as tank.level or values[0]'),
  timeField: field.text.optional(),
  temperatureField: field.text.optional(),
  batteryField: field.text.optional(),
  signalField: field.text.optional(),
  match: z.record(z.string(), field.text).optional().describe('Fields that mark a message on a shared topic as ours'),
  quantity: z.enum(QUANTITIES).optional(),
  unit: field.unit.optional(),
  scale: field.number.default(1),
  offset: field
    .numeric(z.number().min(-10).max(10))
    .default(0)
    .describe('Metres above the top (distance) or the floor (height, pressure)'),
  deadZone: metresOrZero.default(0),
  percentOf: z.enum(['volume', 'height']).default('volume'),
  compensateFrom: field.number.optional().describe('The °C for which an uncompensated ultrasonic sensor is right'),
  errorCodes: z.array(field.number).optional().describe('Values that the sensor sends in place of a reading'),
  silentAfterHours: field.positive.optional(),
  lowBatteryVolts: field.positive.optional(),
  tolerancePercent: field.percent.optional().describe('Accuracy of a measured delivery, as a share of capacity'),
});

/** How earlier readings are to be read. The keys left out have their defaults, not the present sensor's values. */
const formerSensorSchema = sensorSchema
  .pick({ offset: true, deadZone: true, percentOf: true, compensateFrom: true, twinTopic: true })
  .extend({
    until: field.localTime.describe('When it was replaced, such as 2026-03-01T10:30'),
    followedBy: z.enum(['sensor', 'hand']).default('sensor'),
  });

export const FUELS = {
  oil: { density: 850, energyContent: 11.8, solid: false, safeFillPercent: 95 },
  lpg: { density: 510, energyContent: 12.8, solid: false, safeFillPercent: 85 },
  chips: { density: 250, energyContent: 3.477, solid: true, safeFillPercent: 95 },
  pellets: { density: 650, energyContent: 4.8, solid: true, safeFillPercent: 95 },
} satisfies Record<string, Material & { solid: boolean; safeFillPercent: number }>;

export const fuelIn = ({ fuel, unit }: Pick<VesselEntry, 'fuel' | 'unit'>): keyof typeof FUELS =>
  fuel ?? (unit === 'kg' || unit === 't' ? 'chips' : 'oil');

export const heatMeterSchema = z.strictObject({
  efficiencyPercent: field.numeric(z.number().min(10).max(120)).default(85),
  topic: field.topicFilter.optional(),
  format: z.enum(['native', 'wmbusmeters']).optional().describe('By the topic, if left out'),
  device: field.text.optional().describe("A wmbusmeters meter's id, where several share the topic"),
  field: field.text.optional(),
  unit: z
    .enum(['Wh', 'kWh', 'MWh', 'MJ', 'GJ', 'kg', 't', 'L'])
    .default('kWh')
    .describe('No efficiency applies to kg, t and L'),
});

export const vesselSchema = z.strictObject({
  id: field.id,
  name: field.text.optional(),
  site: field.id.optional(),
  unit: field.stockUnit,
  capacity: field.positive,
  fuel: z.enum(['oil', 'lpg', 'chips', 'pellets']).optional().describe('chips for kg and t, otherwise oil'),
  density: field.positive.optional().describe('kg/m³'),
  energyContent: field.positive.optional().describe('kWh/kg'),
  contract: field.id.optional(),
  mode: z.enum(['automatic', 'approve', 'watch']).default('automatic'),
  sendBeforeDry: field.flag
    .optional()
    .describe('In approve mode, an order goes unapproved once waiting would run it dry'),
  from: field.day.optional().describe('First day under the contract'),
  until: field.day.optional().describe('Last day under the contract'),
  safeFillPercent: field.numeric(z.number().min(10).max(100)).optional().describe('95, or 85 for LPG'),
  unusable: field.notNegative.default(0).describe('What stays below the outlet'),
  minimumLevel: field.notNegative
    .optional()
    .describe('Kept in stock even with no use; a tenth of capacity if left out'),
  annualUse: field.positive.optional(),
  usage: z.enum(['heating', 'steady', 'standby']).default('heating'),
  burnPerHour: field.positive.optional().describe('What a standby generator burns while it runs; learned if left out'),
  monthsOfUse: z
    .array(field.numeric(z.number().int().min(1).max(12)))
    .min(1)
    .optional()
    .describe('The months in which it is used, from 1 to 12; all if left out'),
  shape: shapeSchema.optional(),
  sensor: sensorSchema.prefault({}),
  formerSensors: z.array(formerSensorSchema).optional().describe('Sensors that were replaced, moved or taken out'),
  heatMeter: heatMeterSchema.optional(),
});

export type Shape = z.output<typeof shapeSchema>;
export type FormerSensor = z.output<typeof formerSensorSchema>;
export type Sensor = z.output<typeof sensorSchema>;
export type VesselEntry = z.output<typeof vesselSchema>;
