import { z } from 'zod';
import { canonicalUnit, STOCK_UNITS } from '../model/units.ts';
import { strictNumber } from '../numbers.ts';
import { LANGUAGES } from '../text.ts';
import { isZone, parseIsoDay } from '../time.ts';
import { hasWildcard, isTopicFilter } from '../topics.ts';

// YAML reads `id: 12` as a number, and `${PORT}` or a CSV cell arrive as text: both are taken as meant.
const asText = (value: unknown): unknown => (typeof value === 'number' ? String(value) : value);
const asNumber = (value: unknown): unknown => strictNumber(value) ?? value;
const asUnit = (value: unknown): unknown => (typeof value === 'string' ? (canonicalUnit(value) ?? value) : value);

export const text = z.preprocess(asText, z.string().min(1, 'must not be empty'));
export const id = z.preprocess(
  asText,
  z.string().regex(/^[A-Za-z0-9][\w.-]{0,63}$/, 'use up to 64 letters, digits, "-", "_" or ".", with no accents'),
);
export const numeric = (schema: z.ZodNumber): z.ZodType<number> => z.preprocess(asNumber, schema);
export const number = numeric(z.number());
export const positive = numeric(z.number().positive());
export const notNegative = numeric(z.number().min(0));
export const count = numeric(z.number().int().positive());
export const percent = numeric(z.number().min(0).max(100));
export const port = numeric(z.number().int().min(0).max(65535));
export const flag = z.preprocess((value) => (value === 'true' ? true : value === 'false' ? false : value), z.boolean());

/** Kept as text, so that it reaches decimal.js without passing through binary arithmetic. */
export const decimal = z.preprocess(
  asText,
  z.string().regex(/^\d{1,12}(\.\d{1,12})?$/, 'write a plain number with a decimal point, such as 1234.56'),
);

export const unit = z.preprocess(
  asUnit,
  z.string().refine((value) => canonicalUnit(value) !== undefined, 'is not a known unit'),
);
export const stockUnit = z.preprocess(asUnit, z.enum(STOCK_UNITS));
export const language = z.enum(LANGUAGES);
export const zone = z.string().refine(isZone, 'is not a time zone; write one such as Europe/Madrid');
export const email = z.string().regex(/^[^\s@,;<>"]+@[^\s@,;<>"]+$/, 'is not an e-mail address');
export const emails = z.preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(email));
export const httpUrl = z.url({ protocol: /^https?$/, error: 'write a full http:// or https:// address' });
export const topicFilter = z.string().refine(isTopicFilter, 'is not an MQTT topic');
export const topicName = topicFilter.refine((topic) => !hasWildcard(topic), 'must not hold + or #');

/** `YYYY-MM-DD`, read as a `Day`. */
export const day = z.string().transform((value, context) => {
  const parsed = parseIsoDay(value);
  if (parsed === null) context.addIssue({ code: 'custom', message: 'write a date as YYYY-MM-DD' });
  return parsed ?? z.NEVER;
});

/** `HH:MM`, read as minutes past midnight. */
export const timeOfDay = z
  .string()
  .regex(/^(([01]?\d|2[0-3]):[0-5]\d|24:00)$/, 'write a time as "HH:MM"')
  .transform((value) => Number(value.slice(0, -3)) * 60 + Number(value.slice(-2)));
