import { readFileSync } from 'node:fs';
import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { invalid, messageOf, Refusal } from '../errors.ts';
import { decodeText } from '../files/encoding.ts';
import { tooLarge } from '../files/phrases.ts';
import { LANGUAGES, type Language } from '../text.ts';
import type { Environment } from './env-file.ts';
import * as say from './phrases.ts';
import {
  ConfigError,
  type ConfigFault,
  fileFault,
  type Path,
  type Problem,
  pathLabel,
  textOf,
  textOfError,
} from './problems.ts';

const MOST_MEGABYTES = 20;
const MOST_SYNTAX_ERRORS = 20;
const MOST_DEPTH = 30;
const MOST_EXPANDED_VALUES = 2_000_000;
// One anchor may serve every vessel of a large list; nested ones are bounded by the expanded size.
const MOST_ALIASES = 100_000;
/** `${NAME}`, `${NAME:-fallback}`, or `$${NAME}` for the text itself. */
export const VARIABLE = /\$(\$?)\{([A-Za-z_]\w*)(?::-([^}]*))?\}/g;

export type { Environment };

/** A config file's text, in whatever encoding and with whatever line ends it was saved. */
export function readConfigText(file: string): string {
  try {
    const bytes = readFileSync(file);
    if (bytes.length > MOST_MEGABYTES * 2 ** 20) throw invalid(tooLarge({ megabytes: MOST_MEGABYTES }));
    return decodeText(bytes).replace(/\r\n?/g, '\n');
  } catch (error) {
    const absent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new ConfigError([fileFault(file, absent ? say.noConfig() : textOfError(error))]);
  }
}

/** A password, EUI or id such as 007 or 12e4 would lose its spelling as a number. Numeric keys read text too. */
function keepSpelling(document: Document): void {
  visit(document, {
    Scalar: (_, node) => {
      if (typeof node.value === 'number' && /^[\d.e]+$/i.test(node.source ?? '') && node.source !== String(node.value))
        node.value = node.source;
    },
  });
}

/** A config's values as they are written, with `${NAME}` left as it is. For text that is known to be valid YAML. */
export function writtenValues(text: string): unknown {
  const document = parseDocument(text, { merge: true });
  keepSpelling(document);
  return document.toJS({ maxAliasCount: MOST_ALIASES }) ?? {};
}

/** A YAML file with `${NAME}` filled in, which remembers the line of every key. */
export class YamlSource {
  readonly data: unknown;
  /** The language that the file asks for, known even where the rest of it has faults. */
  readonly language: Language;
  readonly problems: Problem[] = [];
  private readonly lines = new LineCounter();
  private readonly document: Document;
  private values = 0;

  static read(file: string, environment: Environment): YamlSource {
    return new YamlSource(file, readConfigText(file), environment);
  }

  constructor(
    readonly file: string,
    text: string,
    private readonly environment: Environment,
  ) {
    this.document = parseDocument(text, { lineCounter: this.lines, prettyErrors: false, merge: true });
    this.language = LANGUAGES.find((language) => language === this.document.get('language')) ?? 'en';
    const syntaxFaults = this.document.errors.slice(0, MOST_SYNTAX_ERRORS).map(({ code, message, pos }) => {
      const problem = code === 'DUPLICATE_KEY' ? say.repeatedKey() : say.notYaml({ cause: message });
      return fileFault(file, problem, this.lines.linePos(pos[0]).line);
    });
    if (syntaxFaults.length > 0) throw new ConfigError(syntaxFaults, this.language);
    keepSpelling(this.document);
    try {
      this.data = this.expand(this.document.toJS({ maxAliasCount: MOST_ALIASES }) ?? {}, []);
    } catch (error) {
      const problem = error instanceof Refusal ? error.text : say.notYaml({ cause: messageOf(error) });
      throw new ConfigError([fileFault(file, problem)], this.language);
    }
  }

  locate({ path, message }: Problem): ConfigFault {
    return {
      path: path.map((step) => (typeof step === 'number' ? step : String(step))),
      key: pathLabel(path),
      file: this.file,
      line: this.lineOf(path),
      text: textOf(message),
    };
  }

  lineOf(path: Path): number {
    let node: unknown = this.document.contents;
    let offset = 0;
    for (const step of path) {
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === step)
        : undefined;
      node = isSeq(node) ? node.items[Number(step)] : pair?.value;
      const marker = pair?.key ?? node;
      if (!isNode(marker)) break;
      offset = marker.range?.[0] ?? offset;
    }
    return this.lines.linePos(offset).line;
  }

  // Variables are filled in after parsing, so that a secret holding `#` or `:` stays text.
  private expand(value: unknown, path: Path): unknown {
    if (++this.values > MOST_EXPANDED_VALUES || path.length > MOST_DEPTH) throw invalid(say.aliasesTooLarge());
    if (Array.isArray(value)) return value.map((item, index) => this.expand(item, [...path, index]));
    if (typeof value === 'object' && value !== null) {
      const entries = Object.entries(value).filter(([, item]) => item !== null);
      // A key pasted from a web page may end in a no-break space.
      return Object.fromEntries(entries.map(([key, item]) => [key.trim(), this.expand(item, [...path, key])]));
    }
    if (typeof value !== 'string') return value;
    return value.replace(VARIABLE, (whole, escaped: string, name: string, fallback: string | undefined) => {
      if (escaped) return whole.slice(1);
      const filled = this.environment[name] || fallback;
      if (filled === undefined) this.problems.push({ path, message: say.unsetVariable({ name }) });
      return filled ?? whole;
    });
  }
}
