import { phrase, type Text, untranslated } from './text.ts';

/** Stable across releases and languages; the HTTP status follows from it. */
export type ErrorCode =
  'invalid' | 'unauthenticated' | 'forbidden' | 'not-found' | 'conflict' | 'too-large' | 'too-many' | 'unavailable';

/** What lets a page show a refusal in its own words, with no key or id. */
export interface Particulars {
  /** What is wrong with each part of the request. `choices` are the answers that would settle it. */
  fields?: { path: string[]; text: Text; choices?: string[] }[];
  /** The id that was not found. */
  missing?: string;
}

/** A refusal whose cause the user can act on. It is shown as it is, with no stack. */
export class Refusal extends Error {
  readonly text: Text;

  constructor(
    readonly code: ErrorCode,
    text: Text | string,
    readonly particulars: Particulars = {},
  ) {
    super(typeof text === 'string' ? text : text.en);
    this.text = typeof text === 'string' ? untranslated(text) : text;
  }
}

export const invalid = (text: Text | string): Refusal => new Refusal('invalid', text);
export const invalidField = (name: string, text: Text): Refusal =>
  new Refusal('invalid', text, { fields: [{ path: name.split('.'), text }] });
export const conflict = (text: Text | string): Refusal => new Refusal('conflict', text);

const missing = phrase('"{id}" was not found.', 'No se ha encontrado «{id}».', "No s'ha trobat «{id}».");

export function found<T>(value: T | null | undefined, id: string | number): T {
  if (value === null || value === undefined)
    throw new Refusal('not-found', missing({ id: String(id) }), { missing: String(id) });
  return value;
}

export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String((error as { message?: unknown } | null)?.message ?? error);
  // fetch hides the useful part ("ECONNREFUSED") in its cause.
  const cause = error.cause instanceof Error ? `: ${messageOf(error.cause)}` : '';
  return `${error.message || (error as NodeJS.ErrnoException).code || error.name}${cause}`;
}
