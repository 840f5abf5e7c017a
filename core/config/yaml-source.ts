import { readFileSync } from 'node:fs';
import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { messageOf } from '../errors.ts';
import { decodeText } from '../files/encoding.ts';
import { ConfigError, type Path, type Problem, pathLabel } from './problems.ts';

const MOST_BYTES = 20 * 1024 * 1024;
const MOST_EXPANDED_VALUES = 2_000_000;
// One anchor may serve every vessel of a large list; nested ones are bounded by the expanded size.
const MOST_ALIASES = 100_000;
const VARIABLE = /\$(\$?)\{([A-Za-z_]\w*)(?::-([^}]*))?\}/g;

export type Environment = Record<string, string | undefined>;

/** A YAML file with `${NAME}` filled in, which remembers the line of every key. */
export class YamlSource {
  readonly data: unknown;
  readonly problems: Problem[] = [];
  private readonly lines = new LineCounter();
  private readonly document: Document;
  private values = 0;

  static read(file: string, environment: Environment): YamlSource {
    let text: string;
    try {
      const bytes = readFileSync(file);
      if (bytes.length > MOST_BYTES) throw new Error('larger than the limit of 20 MB');
      text = decodeText(bytes);
    } catch (error) {
      const absent = (error as NodeJS.ErrnoException).code === 'ENOENT';
      throw new ConfigError([`${file}: ${absent ? 'no such file; "silowatch init" writes one' : messageOf(error)}`]);
    }
    return new YamlSource(file, text.replace(/\r\n?/g, '\n'), environment);
  }

  constructor(
    readonly file: string,
    text: string,
    private readonly environment: Environment,
  ) {
    this.document = parseDocument(text, { lineCounter: this.lines, prettyErrors: false, merge: true });
    if (this.document.errors.length > 0) {
      throw new ConfigError(
        this.document.errors
          .slice(0, 20)
          .map((error) => `${file}:${this.lines.linePos(error.pos[0]).line}: ${error.message}`),
      );
    }
    // A password, EUI or id such as 007 or 12e4 would lose its spelling as a number. Numeric keys read text too.
    visit(this.document, {
      Scalar: (_, node) => {
        if (
          typeof node.value === 'number' &&
          /^[\d.e]+$/i.test(node.source ?? '') &&
          node.source !== String(node.value)
        )
          node.value = node.source;
      },
    });
    try {
      this.data = this.expand(this.document.toJS({ maxAliasCount: MOST_ALIASES }) ?? {}, []);
    } catch (error) {
      throw new ConfigError([`${file}: ${messageOf(error)}`]);
    }
  }

  describe(problem: Problem): string {
    const label = pathLabel(problem.path);
    return `${this.file}:${this.lineOf(problem.path)}: ${label ? `${label}: ` : ''}${problem.message}`;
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
    if (++this.values > MOST_EXPANDED_VALUES || path.length > 30) throw new Error('its aliases expand past the limit');
    if (Array.isArray(value)) return value.map((item, index) => this.expand(item, [...path, index]));
    if (typeof value === 'object' && value !== null) {
      const entries = Object.entries(value).filter(([, item]) => item !== null);
      return Object.fromEntries(entries.map(([key, item]) => [key, this.expand(item, [...path, key])]));
    }
    if (typeof value !== 'string') return value;
    return value.replace(VARIABLE, (whole, escaped: string, name: string, fallback: string | undefined) => {
      if (escaped) return whole.slice(1);
      const filled = this.environment[name] || fallback;
      if (filled === undefined) this.problems.push({ path, message: `the environment variable ${name} is not set` });
      return filled ?? whole;
    });
  }
}
