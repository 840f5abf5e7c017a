import type { z } from 'zod';
import { messageOf, Refusal } from '../errors.ts';
import { joinTexts, type Language, type Text, untranslated } from '../text.ts';
import { translatedIssues } from './messages.ts';
import * as say from './phrases.ts';

export type Path = readonly PropertyKey[];

/** What a check found wrong with one key. */
export interface Problem {
  path: Path;
  message: Text | string;
}

/** A problem with its place, as a form shows it beside a field. */
export interface ConfigFault {
  /** From the top of the config, such as `['vessels', 0, 'capacity']`; empty for a fault of the whole file. */
  path: (string | number)[];
  /** The key as the file spells it: `vessels[0].capacity`, or `capacity` in a list of vessels. */
  key: string;
  file: string;
  line: number | null;
  text: Text;
}

const MOST_LINES = 100;

export const textOf = (message: Text | string): Text => (typeof message === 'string' ? untranslated(message) : message);

export const textOfError = (error: unknown): Text =>
  error instanceof Refusal ? error.text : say.unreadable({ cause: messageOf(error) });

/** `file:line: key: message` */
export function faultLine({ file, line, key, text }: ConfigFault): Text {
  const place = [line === null ? file : `${file}:${line}`, key].filter(Boolean);
  return joinTexts([...place.map(untranslated), text], ': ');
}

/** Every fault of a config at once. Its message is in the language that the config asks for. */
export class ConfigError extends Refusal {
  /** One for each fault. */
  readonly texts: Text[];
  /** The same, in English. */
  readonly lines: string[];

  constructor(
    readonly faults: ConfigFault[],
    language: Language = 'en',
  ) {
    const texts = faults.slice(0, MOST_LINES).map(faultLine);
    if (faults.length > MOST_LINES) texts.push(say.andMore({ count: faults.length - MOST_LINES }));
    const fields = faults.slice(0, MOST_LINES).map(({ path, text }) => ({ path: path.map(String), text }));
    super('invalid', joinTexts(texts, '\n'), { fields });
    this.texts = texts;
    this.lines = texts.map(({ en }) => en);
    this.message = this.text[language];
  }
}

export const fileFault = (file: string, text: Text, line: number | null = null): ConfigFault => ({
  path: [],
  key: '',
  file,
  line,
  text,
});

export function pathLabel(path: Path): string {
  return path
    .map((step, index) => (typeof step === 'number' ? `[${step}]` : `${index ? '.' : ''}${String(step)}`))
    .join('');
}

export function valueAt(data: unknown, path: Path): unknown {
  return path.reduce<unknown>(
    (value, step) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, step) ? Reflect.get(value, step) : undefined,
    data,
  );
}

/** What a schema finds wrong with some data. */
export function problemsIn(schema: z.ZodType, data: unknown): { path: Path; message: Text }[] {
  return translatedIssues(schema, data).flatMap(({ issue, text }) => {
    if (issue.code === 'unrecognized_keys') {
      return issue.keys.map((key) => ({ path: [...issue.path, key], message: say.unknownKey() }));
    }
    const absent = valueAt(data, issue.path) === undefined && issue.code !== 'custom';
    return [{ path: issue.path, message: absent ? say.required() : text }];
  });
}
