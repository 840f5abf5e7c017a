// Lists that come as data in examples/, and that a config may replace or add to.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { z } from 'zod';
import { byId } from '../collections.ts';
import { PACKAGE_ROOT } from '../package.ts';
import { untranslated } from '../text.ts';
import * as field from './fields.ts';

const worded = z.union([
  field.text.transform(untranslated),
  z.strictObject({ en: field.text, es: field.text, ca: field.text }),
]);

export const emissionFactorSchema = z.strictObject({
  fuel: z.enum(['oil', 'lpg', 'chips', 'pellets']),
  product: field.text.optional().describe("Only where the contract's product has these words"),
  kgPerUnit: field.notNegative.describe('kg of CO2e for each unit'),
  unit: field.stockUnit,
  source: worded,
});

export const logbookKindSchema = z.strictObject({
  id: field.id,
  name: worded,
  note: worded.optional(),
  everyMonths: field.count.optional().describe('When the next is due, unless the entry says'),
  followUpDays: field.count.optional().describe('How soon a failed one must be followed up'),
  warnDays: field.notNegative.default(30).describe('How long before it falls due it is announced'),
});

export type EmissionFactor = z.output<typeof emissionFactorSchema>;
export type LogbookKind = z.output<typeof logbookKindSchema>;

/** Reads the file when it is first wanted. */
function shipped<Entry>(name: string, schema: z.ZodType<Entry>): () => Entry[] {
  let entries: Entry[] | undefined;
  return () => {
    entries ??= z.array(schema).parse(parse(readFileSync(join(PACKAGE_ROOT, 'examples', name), 'utf8')));
    return entries;
  };
}

const shippedFactors = shipped('emission-factors.yaml', emissionFactorSchema);
const shippedKinds = shipped('logbook-kinds.yaml', logbookKindSchema);

export const emissionFactorsOf = (config: { emissionFactors?: EmissionFactor[] | undefined }): EmissionFactor[] =>
  config.emissionFactors ?? shippedFactors();

export const logbookKindsOf = (config: {
  logbookKinds?: LogbookKind[] | undefined;
}): ReadonlyMap<string, LogbookKind> => byId([...shippedKinds(), ...(config.logbookKinds ?? [])]);
