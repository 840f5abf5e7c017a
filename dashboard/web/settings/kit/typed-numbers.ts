import type { Language } from '../../../../core/template.ts';

/** A `count` is often in the thousands, as litres and euros are; a `number` often has three decimals, as a price has. */
export type NumberStyle = 'number' | 'count';

const decimalMarkOf = (language: Language): string => (language === 'en' ? '.' : ',');
const PLAIN = /^-?\d+([.,]\d+)?$/;
const GROUPED = /^-?[1-9]\d{0,2}(?<group>[.,])\d{3}(\k<group>\d{3})*(?<decimals>(?!\k<group>)[.,]\d+)?$/;

/** What somebody typed, as digits with a decimal point. Undefined if it is no number, or could be either of two. */
export function readNumber(typed: string, style: NumberStyle, language: Language): string | undefined {
  const text = typed.replace(/\s/g, '');
  const group = GROUPED.exec(text)?.groups?.group;
  const withoutGroups = (): string => text.replaceAll(group ?? '', '').replace(',', '.');
  if (!PLAIN.test(text)) return group ? withoutGroups() : undefined;
  if (!group || style === 'number') return text.replace(',', '.');
  // "2.000" litres is two thousand to a Spanish reader. "2,000" would be two, which is more likely a slip.
  return group === decimalMarkOf(language) ? undefined : withoutGroups();
}

export function showNumber(value: string | number, style: NumberStyle, language: Language): string {
  if (!PLAIN.test(String(value))) return String(value);
  const text = String(value).replace('.', decimalMarkOf(language));
  // A fourth decimal keeps a count that has three from being read back as thousands.
  return style === 'count' && GROUPED.test(text) ? `${text}0` : text;
}
