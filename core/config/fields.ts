import { z } from 'zod';
import { canonicalUnit, STOCK_UNITS } from '../model/units.ts';
import { strictNumber } from '../numbers.ts';
import { LANGUAGES } from '../text.ts';
import { isZone, parseInstant, parseIsoDay } from '../time.ts';
import { hasWildcard, isTopicFilter } from '../topics.ts';
import { saying, worded } from './messages.ts';
import * as say from './phrases.ts';

// YAML reads `id: 12` as a number, and `${PORT}` or a CSV cell arrive as text: both are taken as meant.
const asText = (value: unknown): unknown => (typeof value === 'number' ? String(value) : value);
const asNumber = (value: unknown): unknown => strictNumber(value) ?? value;
const asUnit = (value: unknown): unknown => (typeof value === 'string' ? (canonicalUnit(value) ?? value) : value);

export const text = z.preprocess(
  asText,
  z.string().min(1, saying('must not be empty', 'no puede estar vacío', 'no pot estar buit')),
);
export const id = z.preprocess(
  asText,
  z
    .string()
    .regex(
      /^[A-Za-z0-9][\w.-]{0,63}$/,
      saying(
        'use up to 64 letters, digits, "-", "_" or ".", with no accents',
        'use hasta 64 letras, cifras, «-», «_» o «.», sin acentos ni espacios',
        'feu servir fins a 64 lletres, xifres, «-», «_» o «.», sense accents ni espais',
      ),
    ),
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
  z
    .string()
    .regex(
      /^\d{1,12}(\.\d{1,12})?$/,
      saying(
        'write a plain number with a decimal point, such as 1234.56',
        'escriba un número con punto decimal y sin separador de miles, como 1234.56',
        'escriviu un número amb punt decimal i sense separador de milers, com ara 1234.56',
      ),
    ),
);

export const unit = z.preprocess(
  asUnit,
  z
    .string()
    .refine(
      (value) => canonicalUnit(value) !== undefined,
      saying('is not a known unit', 'no es una unidad conocida', 'no és una unitat coneguda'),
    ),
);
export const stockUnit = z.preprocess(asUnit, z.enum(STOCK_UNITS));
export const language = z.enum(LANGUAGES);
export const zone = z
  .string()
  .refine(
    isZone,
    saying(
      'is not a time zone; write one such as Europe/Madrid',
      'no es una zona horaria; escriba una como Europe/Madrid',
      'no és una zona horària; escriviu-ne una com Europe/Madrid',
    ),
  );
export const email = z
  .string()
  .regex(
    /^[^\s@,;<>"]+@[^\s@,;<>"]+$/,
    saying('is not an e-mail address', 'no es una dirección de correo', 'no és una adreça de correu'),
  );
export const emails = z.preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(email));
export const httpUrl = z.url({
  protocol: /^https?$/,
  ...saying(
    'write a full http:// or https:// address',
    'escriba una dirección completa, con http:// o https://',
    'escriviu una adreça completa, amb http:// o https://',
  ),
});
export const topicFilter = z
  .string()
  .refine(isTopicFilter, saying('is not an MQTT topic', 'no es un tema MQTT', 'no és un tema MQTT'));
export const topicName = topicFilter.refine(
  (topic) => !hasWildcard(topic),
  saying('must not hold + or #', 'no puede contener + ni #', 'no pot contenir + ni #'),
);

/** `YYYY-MM-DD`, read as a `Day`. */
export const day = z.string().transform((value, context) => {
  const parsed = parseIsoDay(value);
  if (parsed === null) context.addIssue({ code: 'custom', message: worded(say.notADay()) });
  return parsed ?? z.NEVER;
});

/** A date, with or without a time. It stays text, since its zone is that of the vessel. */
export const localTime = z
  .string()
  .refine(
    (value) => parseInstant(value, 'UTC') !== null,
    saying(
      'write a time as "2026-03-01T10:30"',
      'escriba la fecha como "2026-03-01T10:30"',
      'escriviu la data com a "2026-03-01T10:30"',
    ),
  );

/** `HH:MM`, read as minutes past midnight. */
export const timeOfDay = z
  .string()
  .regex(
    /^(([01]?\d|2[0-3]):[0-5]\d|24:00)$/,
    saying('write a time as "HH:MM"', 'escriba la hora como "HH:MM"', 'escriviu l’hora com a "HH:MM"'),
  )
  .transform((value) => Number(value.slice(0, -3)) * 60 + Number(value.slice(-2)));
