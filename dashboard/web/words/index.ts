import { type ArgumentsOf, render } from '../../../core/template.ts';
import { state } from '../state.ts';
import { WORDS } from './all.ts';

const COLUMN = { en: 0, es: 1, ca: 2 } as const;

export type Word = keyof typeof WORDS;

/** A word or sentence in the reader's language. Its placeholders are those of the service's own phrases. */
export function t<Key extends Word>(key: Key, ...[values]: ArgumentsOf<(typeof WORDS)[Key][0]>): string {
  return render(WORDS[key][COLUMN[state.language]], state.language, values);
}
