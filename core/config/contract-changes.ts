import { z } from 'zod';
import * as field from './fields.ts';
import { budgetSchema, priceSchema } from './price-rule.ts';

/** The terms that can be given a date. Those left out stay as they were. */
export const newTermsSchema = z.strictObject({
  supplier: field.id.optional(),
  vatPercent: field.decimal.optional(),
  value: field.decimal.optional(),
  budget: budgetSchema.optional(),
  price: priceSchema.optional(),
  fuels: z.record(field.id, z.strictObject({ price: priceSchema })).optional(),
});

export const changeSchema = z.strictObject({
  from: field.day.describe('The first day of the new terms'),
  reason: field.text.optional(),
  ...newTermsSchema.shape,
});

export const renewalSchema = z.strictObject({
  months: field.count.default(12).describe('The length of one extension'),
  times: field.numeric(z.number().int().min(0)).default(1).describe('How many extensions are allowed'),
  noticeMonths: field.count.optional().describe('An extension binds the supplier only with this much notice'),
  bridgeMonths: field.count.optional().describe('How long it may run on while a new contract is let (LCSP 29.4)'),
});

export const extensionSchema = z.strictObject({
  until: field.day.describe('The new last day'),
  noticeOn: field.day.optional().describe('When the supplier was given notice'),
  bridge: field.flag.default(false).describe('It only runs until a new contract is let'),
  reason: field.text.optional(),
});

export type NewTerms = z.output<typeof newTermsSchema>;
export type Change = z.output<typeof changeSchema>;
export type Extension = z.output<typeof extensionSchema>;
