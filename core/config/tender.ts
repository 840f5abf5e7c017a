import { z } from 'zod';
import * as field from './fields.ts';

const scored = { points: field.positive.describe('The most that a bid can earn here'), name: field.text.optional() };
const column = field.id.describe("The criterion's column in a file of bids");

const criterionSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('price-gap'), ...scored }),
  z.strictObject({ kind: z.literal('price-cut'), ...scored }),
  z.strictObject({ kind: z.literal('price-ratio'), ...scored }),
  z.strictObject({ kind: z.literal('yes-no'), column, ...scored }),
  z.strictObject({
    kind: z.literal('proportional'),
    column,
    above: field.notNegative.default(0).describe('What every bid must offer; only more earns points'),
    ...scored,
  }),
]);

export const tenderSchema = z.strictObject({
  price: field.positive.describe('The tender price, in the unit in which bids are made'),
  per: field.text.optional().describe('That unit, such as MWh; left out for a price for the whole'),
  excludeAbovePrice: field.flag.default(true).describe('A bid above the tender price is not scored'),
  criteria: z.array(criterionSchema).min(1),
  abnormal: z
    .strictObject({
      pointsAboveMean: field.positive.describe('A cut this many percentage points above the mean is presumed abnormal'),
      trimFrom: field.count.optional().describe('From this many bids, the mean leaves out cuts beyond one deviation'),
    })
    .optional(),
});

export type Tender = z.output<typeof tenderSchema>;
export type Criterion = z.output<typeof criterionSchema>;
