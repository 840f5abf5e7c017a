import { z } from 'zod';
import * as field from './fields.ts';

export const loadSchema = z.strictObject({
  minimum: field.notNegative.default(0),
  maximum: field.positive.optional(),
  step: field.positive.optional(),
  topUp: field.flag.default(true).describe('Fill other vessels on the same trip when that saves one'),
  withoutNotice: field.flag.default(false).describe('The supplier may book refills from the delivery plan'),
});
