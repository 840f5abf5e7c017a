import { z } from 'zod';
import * as field from './fields.ts';

/** The council or other body that buys, as its documents name it. */
export const buyerSchema = z.strictObject({
  name: field.text,
  taxId: field.text.optional(),
  address: field.text.optional(),
  logo: field.text.optional().describe('A PNG or JPEG file for the head of its documents'),
  signatories: z
    .array(z.strictObject({ role: field.text, name: field.text.optional() }))
    .max(3)
    .optional()
    .describe('Who signs its statements, reports and penalty proposals'),
});

export type Buyer = z.output<typeof buyerSchema>;

/** A contract's own buyer, or else the installation's organisation. */
export function buyerOf(
  config: { organisation?: Buyer | undefined },
  contract: { buyer?: Buyer | undefined } | undefined,
): Buyer | undefined {
  return contract?.buyer ?? config.organisation;
}
