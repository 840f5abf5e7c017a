import type { z } from 'zod';
import { Refusal } from '../errors.ts';

export type Path = readonly PropertyKey[];

export interface Problem {
  path: Path;
  message: string;
}

/** Every fault of a config at once, one per line as `file:line: key: message`. */
export class ConfigError extends Refusal {
  constructor(readonly lines: string[]) {
    super('invalid', lines.join('\n'));
  }
}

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

export function problemsOf(error: z.ZodError, data: unknown): Problem[] {
  return error.issues.flatMap((issue): Problem[] => {
    if (issue.code === 'unrecognized_keys') {
      return issue.keys.map((key) => ({ path: [...issue.path, key], message: 'unknown key' }));
    }
    const absent = valueAt(data, issue.path) === undefined && issue.code !== 'custom';
    return [
      { path: issue.path, message: absent ? 'is required' : issue.message.replace(/^Invalid (input|option): /, '') },
    ];
  });
}
