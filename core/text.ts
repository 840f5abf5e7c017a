import { type ArgumentsOf, type Language, placeholdersOf, render, type Text } from './template.ts';

export type { Language, Text } from './template.ts';
export { formatDay, formatMoney, formatNumber, formatQuantity, formatSpan, formatTime, LANGUAGES } from './template.ts';

/** A sentence that takes these values, for tables of phrases that are called alike. */
export type Phrase<Values = undefined> = Values extends undefined ? () => Text : (values: Values) => Text;

/**
 * Declares a sentence in English, Spanish and Catalan; `render` in template.ts lists the placeholders. The compiler
 * checks the values of each call, and a translation that drops a placeholder fails when its module loads.
 */
export function phrase<English extends string>(
  en: English,
  es: string,
  ca: string,
): (...values: ArgumentsOf<English>) => Text {
  if (placeholdersOf(en) !== placeholdersOf(es) || placeholdersOf(en) !== placeholdersOf(ca)) {
    throw new Error(`The translations of "${en}" have different placeholders`);
  }
  return (...[values]) => ({
    en: render(en, 'en', values),
    es: render(es, 'es', values),
    ca: render(ca, 'ca', values),
  });
}

export const untranslated = (text: string): Text => ({ en: text, es: text, ca: text });

export function joinTexts(texts: readonly Text[], separator = ' '): Text {
  const join = (language: Language): string => texts.map((text) => text[language]).join(separator);
  return { en: join('en'), es: join('es'), ca: join('ca') };
}
