import { state } from '../state.ts';
import { WORDS } from './all.ts';

const COLUMN = { en: 0, es: 1, ca: 2 } as const;

export function t(key: keyof typeof WORDS, values: Record<string, string | number> = {}): string {
  return WORDS[key][COLUMN[state.language]].replace(/\{(\w+)\}/g, (_, name: string) => String(values[name] ?? ''));
}
