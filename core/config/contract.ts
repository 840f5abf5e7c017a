import { z } from 'zod';
import { buyerSchema } from './buyer.ts';
import { changeSchema, extensionSchema, renewalSchema } from './contract-changes.ts';
import { deadlinesSchema } from './deadlines.ts';
import * as field from './fields.ts';
import { loadSchema } from './load-sizes.ts';
import { saying } from './messages.ts';
import { budgetSchema, priceSchema } from './price-rule.ts';
import { tenderSchema } from './tender.ts';
import { unloadingSchema } from './unloading.ts';

const counting = z.enum(['completed', 'started']).default('completed');
const overlap = z
  .enum(['once', 'each'])
  .optional()
  .describe('Whether time in which several orders are late is charged once, or for each order');
const per = z.enum(['hour', 'day', 'week']);

const delayRuleSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('statutory'),
    perThousand: field.decimal.default('0.60'),
    count: counting,
    overlap,
  }),
  z.strictObject({ kind: z.literal('amount'), amount: field.decimal, per, count: counting, overlap }),
  z.strictObject({ kind: z.literal('percent'), percent: field.decimal, per, count: counting, overlap }),
  z.strictObject({
    kind: z.literal('fossil-fuel'),
    pricePerLitre: field.decimal.optional(),
    kWhPerLitre: field.decimal.default('10'),
  }),
]);

export const SEVERITIES = ['minor', 'serious', 'very-serious'] as const;
export const BREACHES = [
  'unauthorised',
  'wrong-fuel',
  'other-goods',
  'over-limit',
  'missing-field',
  'overcharge',
  'outside-dates',
] as const;
export const TICKET_FIELDS = ['station', 'time', 'department', 'ticket', 'signed', 'odometer'] as const;
export const NOTE_FIELDS = [
  'depot',
  'meterNumber',
  'meterVerifiedOn',
  'sellerReference',
  'carrier',
  'fuelType',
  'particleSize',
  'woodOwner',
  'origin',
  'originClass',
  'transport',
  'kilometres',
  'incidents',
] as const;
export const ATTACHMENT_KINDS = ['photo', 'certificate', 'moisture-printout', 'signature'] as const;

export const contractSchema = z.strictObject({
  id: field.id,
  name: field.text.optional(),
  kind: z.enum(['supply', 'fleet', 'one-off']).default('supply'),
  supplier: field.id,
  managedBy: z.enum(['town', 'supplier']).optional().describe('Who answers for the level; the town if left out'),
  buyer: buyerSchema.optional().describe('Who buys under this contract; `organisation` if left out'),
  fileNumber: field.text.optional().describe("The contract's number in the buyer's records"),
  clauses: z
    .strictObject({ delay: field.text.optional(), fault: field.text.optional(), defect: field.text.optional() })
    .optional()
    .describe('The clause of the tender that each kind of penalty cites'),
  product: field.text.optional(),
  unit: field.stockUnit.optional().describe("The unit of orders and prices; the vessel's own if left out"),
  orderPrefix: z
    .string()
    .regex(
      /^[A-Z0-9]{1,8}$/,
      saying(
        'use up to 8 capitals or digits',
        'use hasta 8 mayúsculas o cifras',
        'feu servir fins a 8 majúscules o xifres',
      ),
    )
    .default('PED'),
  start: field.day.optional(),
  end: field.day.optional(),
  value: field.decimal.optional().describe('The contract price without VAT, on which penalties are worked out'),
  vatPercent: field.decimal.default('21'),
  budget: budgetSchema.optional().describe('Ceiling per contract year'),
  changes: z.array(changeSchema).optional().describe('Terms that apply from a later date'),
  renewal: renewalSchema.optional().describe('How the tender lets the contract be extended'),
  extensions: z.array(extensionSchema).optional().describe('The extensions that were agreed'),
  warnDays: field.count.optional().describe('Days of warning before the end; 90 if left out'),
  modificationPercent: field.percent.optional().describe('By how much the tender lets the budget or value rise'),
  warrantyMonths: field.count.optional().describe("From the contract's end, or from the receipt of a one-off order"),
  autonomyDays: field.numeric(z.number().min(0).max(60)).default(15),
  deadlines: deadlinesSchema.prefault({}),
  unloading: unloadingSchema.prefault({}),
  load: loadSchema.prefault({}),
  price: priceSchema.optional(),
  fuels: z
    .record(field.id, z.strictObject({ names: z.array(field.text).default([]), price: priceSchema.optional() }))
    .default({}),
  delay: z.array(delayRuleSchema).default([]),
  defect: z
    .strictObject({ tiers: z.array(z.strictObject({ days: field.count, perDay: field.decimal })).min(1) })
    .optional(),
  faults: z.partialRecord(z.enum(SEVERITIES), field.decimal).default({}),
  breaches: z.partialRecord(z.enum(BREACHES), z.enum(SEVERITIES)).default({}),
  invoicingBreaches: z
    .array(z.enum(BREACHES))
    .optional()
    .describe('Breaches that are one fault per invoice, not one per ticket; overcharge if left out'),
  ticketFields: z.array(z.enum(TICKET_FIELDS)).default([]),
  moisture: z
    .strictObject({
      measures: field.count.default(5),
      limit: field.percent,
      mostOverLimit: field.notNegative.default(1),
    })
    .optional(),
  origins: z
    .strictObject({
      classes: z.array(field.text).min(1),
      priority: z.array(field.text).default([]),
      promisedPercent: field.percent.optional(),
    })
    .optional(),
  delivery: z
    .strictObject({
      fields: z.array(z.enum(NOTE_FIELDS)).default([]),
      optionalFields: z
        .array(z.enum(NOTE_FIELDS))
        .optional()
        .describe('Asked for too; a note that lacks one is flagged, not refused'),
      attachments: z.array(z.enum(ATTACHMENT_KINDS)).default([]),
      timeThatCounts: z.enum(['accepted-note', 'note', 'sensor']).default('accepted-note'),
      meterValidMonths: field.count
        .optional()
        .describe("How long the verification of a truck's meter holds; 12 if left out"),
      completePercent: field.percent.default(90).describe('An order stays open until this share has come'),
    })
    .prefault({}),
  tender: tenderSchema.optional().describe('How bids for this contract are scored'),
});

export type Contract = z.output<typeof contractSchema>;
export type PriceRule = z.output<typeof priceSchema>;
export type DelayRule = z.output<typeof delayRuleSchema>;
export type Severity = (typeof SEVERITIES)[number];
export type Breach = (typeof BREACHES)[number];
export type NoteField = (typeof NOTE_FIELDS)[number];
export type AttachmentKind = (typeof ATTACHMENT_KINDS)[number];
