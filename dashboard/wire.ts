import { z } from 'zod';
import type { Instant } from '../core/clock.ts';
import * as field from '../core/config/fields.ts';
import { saying } from '../core/config/messages.ts';
import { inSlices } from '../core/slices.ts';
import { LANGUAGES, type Language, type Text } from '../core/text.ts';
import { parseInstant } from '../core/time.ts';

const ITEMS_A_PIECE = 200;

/** A view as it reaches a client: times as ISO 8601, and sentences in the reader's language. */
export type Wire<T> = T extends Text | Date ? string : T extends object ? { [Key in keyof T]: Wire<T[Key]> } : T;

export function dated(instant: Instant): Date;
export function dated(instant: Instant | null | undefined): Date | null;
export function dated(instant: Instant | null | undefined): Date | null {
  return instant === null || instant === undefined ? null : new Date(instant);
}

export function toWire(view: unknown, language: Language): string {
  return JSON.stringify(view ?? {}, (_, value) =>
    typeof value?.en === 'string' && 'ca' in value ? value[language] : value,
  );
}

const isLongList = (value: unknown): value is unknown[] => Array.isArray(value) && value.length > ITEMS_A_PIECE;

function* piecesOf(view: unknown, language: Language): Generator<string> {
  if (isLongList(view)) {
    for (let start = 0; start < view.length; start += ITEMS_A_PIECE)
      yield (start === 0 ? '[' : ',') + toWire(view.slice(start, start + ITEMS_A_PIECE), language).slice(1, -1);
    yield ']';
  } else if (view?.constructor === Object && Object.values(view).some(isLongList)) {
    const members = Object.entries(view).filter(([, value]) => value !== undefined);
    for (const [index, [key, value]] of members.entries()) {
      yield `${index === 0 ? '{' : ','}${JSON.stringify(key)}:`;
      yield* value === null ? ['null'] : piecesOf(value, language);
    }
    yield '}';
  } else yield toWire(view, language);
}

/** As `toWire`, but a long list, such as a statement's lines, does not hold up the sensors. */
export async function toWireInSlices(view: unknown, language: Language): Promise<Buffer> {
  const pieces: Buffer[] = [];
  await inSlices(piecesOf(view, language), (piece) => pieces.push(Buffer.from(piece)));
  return Buffer.concat(pieces);
}

export function languageFrom(wanted: string | undefined, otherwise: Language): Language {
  const tags = (wanted ?? '')
    .toLowerCase()
    .split(',')
    .map((tag) => tag.trim().slice(0, 2));
  return tags.find((tag): tag is Language => LANGUAGES.includes(tag as Language)) ?? otherwise;
}

// What requests may hold.

/** Left as text, since one with no offset is read in the zone of the site that it is about. */
export const timeText = z
  .string()
  .refine(
    (text) => Math.abs((parseInstant(text, 'UTC') ?? 0) - 3e12) < 2.1e12,
    saying(
      'write a time as ISO 8601, such as 2026-01-15T08:30',
      'escriba la fecha y la hora como 2026-01-15T08:30',
      'escriviu la data i l’hora com 2026-01-15T08:30',
    ),
  );
export const timeIn = (text: string, zone: string): Instant => parseInstant(text, zone) ?? 0;
export const words = (most: number): z.ZodString =>
  z
    .string()
    .trim()
    .min(1)
    .max(most)
    .regex(
      /^[^\p{Cc}]*$|^[\P{Cc}\n\r\t]*$/u,
      saying(
        'must not hold control characters',
        'no puede contener caracteres de control',
        'no pot contenir caràcters de control',
      ),
    );
export const amount = z.number().positive().max(1e9);
export const id = z.object({ id: z.string() });
export const serial = z.object({ id: z.coerce.number().int() });
export const paging = {
  limit: z.coerce.number().int().min(1).max(1000).default(100),
  offset: z.coerce.number().int().min(0).default(0),
};
export const fileHints = {
  dates: z.enum(['dmy', 'mdy']).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  name: words(200).default('upload'),
};
/** Asks for a file in a language; for a CSV, also in the form that its Excel opens. */
export const fileLanguage = { lang: field.language.optional() };

export const period = z
  .object({ from: field.day, until: field.day, ...fileLanguage })
  .refine(({ from, until }) => from <= until, {
    path: ['until'],
    ...saying(
      'must not be before the first day',
      'no puede ser anterior al primer día',
      'no pot ser anterior al primer dia',
    ),
  });
