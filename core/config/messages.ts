import type { z } from 'zod';
import { LANGUAGES, type Language, phrase, type Text } from '../text.ts';
import { required } from './phrases.ts';

// zod keeps one string for each fault, so a failed parse is repeated in each language. Parsing is synchronous, and
// outside `issuesIn` the language is English.
let speaking: Language = 'en';

/** For `addIssue({ message: worded(text) })` inside a check or a transform. */
export const worded = (text: Text): string => text[speaking];

/** A schema's own message in the three languages: `z.string().regex(pattern, saying(en, es, ca))`. */
export const saying = (en: string, es: string, ca: string): { error: () => string } => ({
  error: () => worded({ en, es, ca }),
});

const notValid = phrase('is not valid', 'no es válido', 'no és vàlid');
const oneOf = phrase(
  'must be one of: {choices}',
  'debe ser uno de estos: {choices}',
  'ha de ser un d’aquests: {choices}',
);
const notANumber = phrase(
  '"{value}" is not a number; write one such as 2000 or 1.5, with no unit and no thousands mark',
  '«{value}» no es un número; escríbalo como 2000 o 1.5, sin unidad ni separador de miles',
  '«{value}» no és un número; escriviu-lo com 2000 o 1.5, sense unitat ni separador de milers',
);
const keysAndValues = phrase(
  'must hold keys and values',
  'debe contener claves y valores',
  'ha de contenir claus i valors',
);
const aList = phrase('must be a list', 'debe ser una lista', 'ha de ser una llista');
const EXPECTED: Record<string, () => Text> = {
  string: phrase('must be text', 'debe ser un texto', 'ha de ser un text'),
  number: phrase('must be a number', 'debe ser un número', 'ha de ser un número'),
  int: phrase('must be a whole number', 'debe ser un número entero', 'ha de ser un número enter'),
  boolean: phrase('must be true or false', 'debe ser true o false', 'ha de ser true o false'),
  array: aList,
  tuple: aList,
  object: keysAndValues,
  record: keysAndValues,
};

const TOO_SMALL = {
  inclusive: phrase('must be {limit} or more', 'debe ser {limit} o más', 'ha de ser {limit} o més'),
  exclusive: phrase('must be more than {limit}', 'debe ser mayor que {limit}', 'ha de ser més gran que {limit}'),
  list: phrase(
    'needs at least {limit:plural:# entry|# entries}',
    'necesita al menos {limit:plural:# elemento|# elementos}',
    'necessita almenys {limit:plural:# element|# elements}',
  ),
  text: phrase(
    'needs at least {limit:plural:# character|# characters}',
    'necesita al menos {limit:plural:# carácter|# caracteres}',
    'necessita almenys {limit:plural:# caràcter|# caràcters}',
  ),
};
const TOO_BIG = {
  inclusive: phrase('must be {limit} or less', 'debe ser {limit} o menos', 'ha de ser {limit} o menys'),
  exclusive: phrase('must be less than {limit}', 'debe ser menor que {limit}', 'ha de ser més petit que {limit}'),
  list: phrase(
    'takes at most {limit:plural:# entry|# entries}',
    'admite como máximo {limit:plural:# elemento|# elementos}',
    'admet com a màxim {limit:plural:# element|# elements}',
  ),
  text: phrase(
    'takes at most {limit:plural:# character|# characters}',
    'admite como máximo {limit:plural:# carácter|# caracteres}',
    'admet com a màxim {limit:plural:# caràcter|# caràcters}',
  ),
};

function pastLimit(
  words: typeof TOO_BIG | typeof TOO_SMALL,
  issue: { origin: string; inclusive?: boolean },
  limit: number,
): Text {
  if (issue.origin === 'array') return words.list({ limit });
  if (issue.origin === 'string') return words.text({ limit });
  // As text, so that it is shown the way it must be typed: with a point and no thousands mark.
  return (issue.inclusive ? words.inclusive : words.exclusive)({ limit: String(limit) });
}

/** Stands in for zod's locales, which speak to programmers: "se esperaba que número fuera >0". */
function standardText(issue: z.core.$ZodRawIssue): Text {
  if (issue.input === undefined && issue.code !== 'custom') return required();
  switch (issue.code) {
    case 'invalid_type':
      if (issue.expected === 'number' && typeof issue.input === 'string') return notANumber({ value: issue.input });
      return (EXPECTED[issue.expected] ?? notValid)();
    case 'too_small':
      return pastLimit(TOO_SMALL, issue, Number(issue.minimum));
    case 'too_big':
      return pastLimit(TOO_BIG, issue, Number(issue.maximum));
    case 'invalid_value':
      return oneOf({ choices: issue.values.map(String).join(', ') });
    case 'invalid_union':
      return Array.isArray(issue.options) ? oneOf({ choices: issue.options.join(', ') }) : notValid();
    default:
      return notValid();
  }
}

function issuesIn(language: Language, schema: z.ZodType, data: unknown): z.core.$ZodIssue[] {
  speaking = language;
  try {
    return schema.safeParse(data, { error: (issue) => worded(standardText(issue)) }).error?.issues ?? [];
  } finally {
    speaking = 'en';
  }
}

/** What a schema finds wrong with some data, each fault with its sentence in every language. */
export function translatedIssues(schema: z.ZodType, data: unknown): { issue: z.core.$ZodIssue; text: Text }[] {
  const [en = [], es = [], ca = []] = LANGUAGES.map((language) => issuesIn(language, schema, data));
  return en.map((issue, index) => ({
    issue,
    text: { en: issue.message, es: es[index]?.message ?? issue.message, ca: ca[index]?.message ?? issue.message },
  }));
}
