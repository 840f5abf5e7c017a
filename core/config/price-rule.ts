import { z } from 'zod';
import * as field from './fields.ts';
import { saying } from './messages.ts';

const series = field.id.describe('The name under which reference prices are kept');
const vatIncluded = (otherwise: boolean) => field.flag.default(otherwise);

export const priceSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('bulletin'),
    series,
    country: z
      .string()
      .regex(
        /^[A-Z]{2}$/,
        saying(
          'write a two-letter country code',
          'escriba un código de país de dos letras',
          'escriviu un codi de país de dues lletres',
        ),
      )
      .default('ES'),
    discountPercent: field.decimal.default('0'),
    vatIncluded: vatIncluded(true),
    betterPromotion: field.flag.default(false).describe('A lower public price at the pump applies instead'),
  }),
  z.strictObject({
    kind: z.literal('reference'),
    series,
    factor: field.decimal.default('1'),
    discount: field.decimal.default('0'),
    decimals: field.numeric(z.number().int().min(0).max(6)).default(3),
    vatIncluded: vatIncluded(true),
    settle: z.enum(['monthly', 'yearly']).default('monthly').describe('When provisional prices are put right'),
  }),
  z.strictObject({
    kind: z.literal('energy'),
    perMWh: field.decimal,
    perTonne: field.decimal.optional(),
    method: z.enum(['energy', 'factor']).default('energy'),
    table: z
      .array(z.strictObject({ moisture: field.percent, kWhPerTonne: field.decimal, factor: field.decimal.optional() }))
      .min(1),
    vatIncluded: vatIncluded(false),
  }),
  z.strictObject({ kind: z.literal('fixed'), unitPrice: field.decimal, vatIncluded: vatIncluded(false) }),
]);

export const budgetSchema = z.strictObject({ amount: field.decimal, vatIncluded: vatIncluded(true) });
