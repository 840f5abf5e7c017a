// The units that files name: in a cell, a column of their own, a heading or the name of a series.
import { fold } from '../../core/collections.ts';
import { canonicalUnit, type Quantity } from '../../core/model/units.ts';

/** A file's unit as one of ours, and what its values are multiplied by to be in it. */
export interface FileUnit {
  unit: string;
  factor: number;
  /** As it is shown to people. */
  name: string;
  /** "Gallons", with no word of which. */
  vague: boolean;
}

export const LITRES_IN_IMPERIAL_GALLON = 4.54609;

const SPELLINGS: [spelling: RegExp, unit: string, factor: number, name?: string][] = [
  [/^(kl|kilolit\w+)$/, 'm3', 1, 'kL'],
  [/^(hl|hectolit\w+)$/, 'L', 100, 'hL'],
  [/^ml$/, 'L', 0.001, 'mL'],
  [/^((imp|imperial|uk) ?gal(lons?)?|gal(lons?)? ?(imp|imperial|uk))$/, 'L', LITRES_IN_IMPERIAL_GALLON, 'impgal'],
  [/^(us ?gal(lons?)?|gal(lons?)? ?us)$/, 'gal', 1],
  [/^(lts|ltrs?|litro)$/, 'L', 1],
  [/^(perc|percentage|porcentaje|percentatge|porciento)$/, '%', 1],
  [/^(kilos|kgs|kilograms|kilogramos|quilos)$/, 'kg', 1],
  [/^(toneladas|tones)$/, 't', 1],
  [/^centimet(re|er|ro)s$/, 'cm', 1],
  [/^mill?imet(re|er|ro)s$/, 'mm', 1],
  [/^met(re|er|ro)s$/, 'm', 1],
  [/^inch(es)?$/, 'in', 1],
];
const VAGUE_GALLON = /^(gals?|gallons?|galones|galons)$/;
/** These are also letters and words, so they only count at the very end of a longer heading. */
const ALSO_WORDS = /^(l|m|t|in|pa|bar|metros|metres|meters)$/;
const DISTANCE_WORDS = /\b(dist\w*|ullage|air ?gap|gap|range|vacio|buit)\b/;
const HEIGHT_WORDS = /\b(level|nivel|nivell|height|altura|alcada|depth|profundi\w+|dip|varilla|fill)\b/;

export function unitNamed(spelling: string): FileUnit | undefined {
  const word = fold(spelling);
  if (VAGUE_GALLON.test(word)) return { unit: 'gal', factor: 1, name: 'gal', vague: true };
  const [, unit = canonicalUnit(spelling), factor = 1, name] = SPELLINGS.find(([pattern]) => pattern.test(word)) ?? [];
  return unit === undefined ? undefined : { unit, factor, name: name ?? unit, vague: false };
}

const wordsOf = (name: string): string => fold(name.replace(/([a-z]{2})([A-Z])/g, '$1 $2').replaceAll('%', ' % '));

/** As in "Level (%)", "level_cm", "Nivel en litros" or "gallons". */
export function unitInName(name: string): FileUnit | undefined {
  const bracketed = unitNamed(/[[(]([^\])]+)[\])]\s*$/.exec(name)?.[1] ?? '');
  if (bracketed) return bracketed;
  const words = wordsOf(name).split(' ');
  for (const [index, word] of [...words.entries()].reverse()) {
    // "Tank 2000 L" gives its size, not the unit of its readings.
    const isSize =
      /^\d+$/.test(words[index - 1] ?? '') &&
      word !== '%' &&
      index === words.length - 1 &&
      Number(words[index - 1]) >= 100;
    const isAWord = ALSO_WORDS.test(word) && (index === 0 || index < words.length - 1);
    const pairs = [`${words[index - 1]} ${word}`, `${word} ${words[index + 1]}`];
    const unit = isSize || isAWord ? undefined : [...pairs, word].map(unitNamed).find(Boolean);
    if (unit) return unit;
  }
  return undefined;
}

/** What follows the number in a cell such as "1.80 kL"; empty if nothing does. */
export function suffixOf(cell: string): string {
  return /[\d.,]\s*([^\d\s.,][^\d]*|m\^?3)$/.exec(cell)?.[1] ?? '';
}

/** Whether a column of lengths says that it is measured from the top or from the floor. */
export function lengthInName(name: string): Quantity | undefined {
  if (DISTANCE_WORDS.test(wordsOf(name))) return 'distance';
  return HEIGHT_WORDS.test(wordsOf(name)) ? 'fill_height' : undefined;
}
