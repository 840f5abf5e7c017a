// The `.env` file beside a config. Node's own parser is not used: it cuts `abc#123` at the `#`, and a byte-order mark
// or a line of spaces makes it lose the next variable.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { invalid } from '../errors.ts';
import { writeAtomically } from '../files/atomic.ts';
import { decodeText } from '../files/encoding.ts';
import * as say from './phrases.ts';
import { ConfigError, fileFault, textOfError } from './problems.ts';

export type Environment = Record<string, string | undefined>;

const NAME = /^[A-Za-z_]\w*$/;
const SPACE = String.raw`[^\S\n]`;
/** A quoted value may span lines, and only a comment may follow it. Any other value is the rest of its line. */
const ASSIGNMENT = new RegExp(
  `^${SPACE}*(?:export${SPACE}+)?(?<name>[A-Za-z_][\\w.-]*)${SPACE}*=` +
    `(?:${SPACE}*(?<quoted>"[^"]*"|'[^']*'|\`[^\`]*\`)${SPACE}*(?:#.*)?|(?<bare>.*))$`,
  'gm',
);
/** As in a shell and in Docker Compose, a `#` starts a comment only after a space. */
const COMMENT = /\s#.*/;
const NEEDS_NO_QUOTES = /^[\w@%+=:,./-]*$/;

function valueIn({ quoted, bare = '' }: Record<string, string | undefined>): string {
  if (quoted === undefined) return bare.replace(COMMENT, '').trim();
  const inner = quoted.slice(1, -1);
  return quoted.startsWith('"') ? inner.replaceAll('\\n', '\n') : inner;
}

function parseEnvText(text: string): Record<string, string> {
  return Object.fromEntries([...text.matchAll(ASSIGNMENT)].map(({ groups = {} }) => [groups.name, valueIn(groups)]));
}

export const envFileOf = (configFile: string): string => join(dirname(configFile), '.env');

function envText(file: string): string {
  try {
    return existsSync(file) ? decodeText(readFileSync(file)).replace(/\r\n?/g, '\n') : '';
  } catch (error) {
    throw new ConfigError([fileFault(file, textOfError(error))]);
  }
}

/** The variables in the `.env` beside a config, read afresh. */
export const readEnvFile = (configFile: string): Record<string, string> => parseEnvText(envText(envFileOf(configFile)));

/** The real environment, over the `.env` file. `unsaved` is read as if it had already been written to that file. */
export function environmentFor(configFile: string, unsaved: Environment = {}): Environment {
  return { ...readEnvFile(configFile), ...unsaved, ...process.env };
}

/** The plainest line that reads back as exactly this value. */
export function envLine(name: string, value: string): string {
  if (!NAME.test(name)) throw new Error(`"${name}" cannot name a variable`);
  const quoted = [`'${value}'`, `"${value}"`, `\`${value}\``];
  const spellings = NEEDS_NO_QUOTES.test(value) ? [value] : [...quoted, ...(/^['"`]/.test(value) ? [] : [value])];
  const line = spellings.map((spelling) => `${name}=${spelling}`).find((each) => parseEnvText(each)[name] === value);
  if (line === undefined || /[\r\0]/.test(value)) throw invalid(say.unwritableSecret({ name }));
  return line;
}

/** Sets variables in the `.env` beside a config, and removes those given as null. Other lines stay as they are. */
export function updateEnvFile(configFile: string, changes: Record<string, string | null>): void {
  const file = envFileOf(configFile);
  const lines = new Map(
    Object.entries(changes).map(([name, value]) => [name, value === null ? '' : envLine(name, value)]),
  );
  const before = envText(file);
  const present = parseEnvText(before);
  const kept = before.replace(ASSIGNMENT, (whole, name: string) => lines.get(name) ?? whole).trimEnd();
  const added = [...lines].filter(([name]) => !Object.hasOwn(present, name)).map(([, line]) => line);
  writeAtomically(file, `${[kept, ...added].filter(Boolean).join('\n')}\n`);
}
