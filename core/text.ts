import type { Decimal } from './model/money.ts';
import { DAY, HOUR, MINUTE } from './time.ts';

export const LANGUAGES = ['en', 'es', 'ca'] as const;
export type Language = (typeof LANGUAGES)[number];

/** One sentence in every language. Evidence is stored in this form, so it stays worded as it was at the time. */
export type Text = Record<Language, string>;

type Value = string | number | Decimal | Text;
/** Values for a phrase's placeholders. `zone` is the time zone of its `:time` placeholders. */
export type Values = Record<string, Value>;
export type Phrase = (values?: Values) => Text;

const LOCALES: Text = { en: 'en-GB', es: 'es-ES', ca: 'ca-ES' };
const DAY_WORDS: Record<Language, [one: string, many: string]> = {
  en: ['day', 'days'],
  es: ['día', 'días'],
  ca: ['dia', 'dies'],
};
const PLACEHOLDER = /\{(\w+)(?::(\w+))?\}/g;
const numberFormats = new Map<string, Intl.NumberFormat>();
const dateFormats = new Map<string, Intl.DateTimeFormat>();

export function formatNumber(value: number, language: Language, most: number, least = 0): string {
  const key = `${language}${least}.${most}`;
  let format = numberFormats.get(key);
  if (!format) {
    format = new Intl.NumberFormat(LOCALES[language], { minimumFractionDigits: least, maximumFractionDigits: most });
    numberFormats.set(key, format);
  }
  return format.format(value);
}

function formatDate(instant: number, language: Language, timeZone: string, withTime: boolean): string {
  const key = `${language}${timeZone}${withTime}`;
  let format = dateFormats.get(key);
  if (!format) {
    const clock = withTime ? ({ hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const) : {};
    const date = { day: 'numeric', month: 'short', year: 'numeric' } as const;
    format = new Intl.DateTimeFormat(LOCALES[language], { ...date, ...clock, timeZone });
    dateFormats.set(key, format);
  }
  return format.format(instant);
}

export const formatTime = (instant: number, language: Language, zone: string): string =>
  formatDate(instant, language, zone, true);
export const formatDay = (day: number, language: Language): string => formatDate(day * DAY, language, 'UTC', false);
export const formatMoney = (amount: string | Decimal, language: Language): string =>
  `${formatNumber(Number(amount), language, 2, 2)}\u00a0€`;

/** About three significant digits: 1,250 L, 12.5 t, 0.35 t a day. */
export function formatQuantity(value: number, language: Language): string {
  const size = Math.abs(value);
  return formatNumber(value, language, size >= 100 ? 0 : size >= 10 ? 1 : 2);
}

export function formatSpan(milliseconds: number): string {
  const parts: [number, string][] = [
    [Math.floor(milliseconds / DAY), 'd'],
    [Math.floor((milliseconds % DAY) / HOUR), 'h'],
    [Math.floor((milliseconds % HOUR) / MINUTE), 'min'],
  ];
  const shown = parts.filter(([count]) => count > 0).map(([count, unit]) => `${count} ${unit}`);
  return shown.join(' ') || '0 min';
}

const isText = (value: Value): value is Text => typeof value === 'object' && 'en' in value;

function fill(value: Value, style: string | undefined, language: Language, zone: string): string {
  if (isText(value)) return value[language];
  const number = Number(value);
  switch (style) {
    case 'time':
      return formatTime(number, language, zone);
    case 'day':
      return formatDay(number, language);
    case 'span':
      return formatSpan(number);
    case 'money':
      return formatMoney(String(value), language);
    case 'exact':
      return formatNumber(number, language, 6);
    case 'days':
      return `${formatNumber(Math.floor(number), language, 0)} ${DAY_WORDS[language][Math.floor(number) === 1 ? 0 : 1]}`;
    default:
      return typeof value === 'string' ? value : formatQuantity(number, language);
  }
}

const placeholdersOf = (template: string): string => [...new Set(template.match(PLACEHOLDER))].sort().join();

/**
 * Declares a sentence in English, Spanish and Catalan. Placeholders are `{name}` or `{name:style}`, the styles being
 * `time`, `day`, `span`, `money`, `exact` and `days`. A translation that drops one fails when its module loads.
 */
export function phrase(en: string, es: string, ca: string): Phrase {
  if (placeholdersOf(en) !== placeholdersOf(es) || placeholdersOf(en) !== placeholdersOf(ca)) {
    throw new Error(`The translations of "${en}" have different placeholders`);
  }
  return (values = {}) => {
    const zone = String(values.zone ?? 'UTC');
    const render = (template: string, language: Language): string =>
      template.replace(PLACEHOLDER, (whole, name: string, style: string | undefined) => {
        const value = values[name];
        return value === undefined ? whole : fill(value, style, language, zone);
      });
    return { en: render(en, 'en'), es: render(es, 'es'), ca: render(ca, 'ca') };
  };
}

export const untranslated = (text: string): Text => ({ en: text, es: text, ca: text });

export function joinTexts(texts: readonly Text[], separator = ' '): Text {
  const join = (language: Language): string => texts.map((text) => text[language]).join(separator);
  return { en: join('en'), es: join('es'), ca: join('ca') };
}
