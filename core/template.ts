// The one translation mechanism, shared by the service and the pages. It imports nothing, so that it fits in a browser.

export const LANGUAGES = ['en', 'es', 'ca'] as const;
export type Language = (typeof LANGUAGES)[number];

/** One sentence in every language. Evidence is stored in this form, so it stays worded as it was at the time. */
export type Text = Record<Language, string>;

export const LOCALES: Text = { en: 'en-GB', es: 'es-ES', ca: 'ca-ES' };

/** A number, or a decimal as money is kept: a string or a Decimal. */
type Figure = number | string | { toFixed(): string };
type Value = Figure | Text;

type ValueOfStyle<Style> = Style extends 'time' | 'deadline' | 'day' | 'span' | 'days' | `plural:${string}`
  ? number
  : Figure;
type ValuesOfSlot<Slot extends string> = Slot extends `${infer Name}:${infer Style}`
  ? Record<Name, ValueOfStyle<Style>> & (Style extends 'time' | 'deadline' ? { zone: string } : unknown)
  : Record<Slot, Value>;

/** What a template needs: `'{count:days} until {due:time}'` takes `{ count: number; due: number; zone: string }`. */
export type ValuesOf<Template extends string> = Template extends `${string}{${infer Slot}}${infer Rest}`
  ? ValuesOfSlot<Slot> & ValuesOf<Rest>
  : unknown;

/** A template with placeholders must be given its values; one with none may be called bare. */
export type ArgumentsOf<Template extends string> = [Extract<Template, `${string}{${string}}${string}`>] extends [never]
  ? [values?: object]
  : [values: ValuesOf<Template>];

const PLACEHOLDER = /\{(\w+)(?::(\w+))?(?::([^{}]*))?\}/g;
const ARTICLE_BEFORE_DATE = /(?<!\p{L})([Ee]l|[Dd]el|[Aa]l) (\{\w+:(?:day|time|deadline)\})/gu;
const ELIDED_ARTICLES: Record<string, string> = {
  el: 'l’',
  El: 'L’',
  del: 'de l’',
  Del: 'De l’',
  al: 'a l’',
  Al: 'A l’',
};
const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const DAY_FORMS: Text = { en: '# day|# days', es: '# día|# días', ca: '# dia|# dies' };
const numberFormats = new Map<string, Intl.NumberFormat>();
const dateFormats = new Map<string, Intl.DateTimeFormat>();
const pluralRules = new Map<Language, Intl.PluralRules>();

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
/** A deadline at midnight is the end of the day before: "16 Jan, 00:00" reads as if there were a day more. */
export function formatDeadline(instant: number, language: Language, zone: string): string {
  const isMidnight = formatTime(instant, language, zone).endsWith('00:00');
  return isMidnight
    ? formatTime(instant - 1, language, zone).replace('23:59', '24:00')
    : formatTime(instant, language, zone);
}

export const formatDay = (day: number, language: Language): string => formatDate(day * DAY, language, 'UTC', false);
export const formatMoney = (amount: Figure, language: Language): string =>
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

/** `forms` is the singular and the plural, such as `# day|# days`; `#` stands for the number. */
function formatPlural(count: number, forms: string, language: Language): string {
  const rules = pluralRules.get(language) ?? new Intl.PluralRules(LOCALES[language]);
  pluralRules.set(language, rules);
  const [one = '', other = one] = forms.split('|');
  return (rules.select(count) === 'one' ? one : other).replaceAll('#', formatNumber(count, language, 3));
}

const isText = (value: Value): value is Text => typeof value === 'object' && 'en' in value;

/** Catalan drops the article's vowel before the 1st and the 11th: "del 2 de març", but "de l’1 de març". */
function withElidedArticles(template: string, values: Record<string, Value | undefined>): string {
  if (!template.includes('l {')) return template;
  return template.replace(ARTICLE_BEFORE_DATE, (whole, article: string, placeholder: string) =>
    /^11?\s/.test(render(placeholder, 'ca', values)) ? ELIDED_ARTICLES[article] + placeholder : whole,
  );
}

/**
 * Fills in a template. A placeholder is `{name}` or `{name:style}`, the styles being `time` and `deadline` (which
 * also take `zone`), `day`, `span`, `money`, `exact`, `days`, and `plural` as in `{count:plural:# order is|# orders are}`.
 */
export function render(template: string, language: Language, given: unknown = {}): string {
  const values = given as Record<string, Value | undefined>;
  const worded = language === 'ca' ? withElidedArticles(template, values) : template;
  return worded.replace(PLACEHOLDER, (whole, name: string, style: string | undefined, forms: string | undefined) => {
    const value = values[name];
    if (value === undefined) return whole;
    if (isText(value)) return value[language];
    const number = Number(value);
    switch (style) {
      case 'time':
        return formatTime(number, language, String(values.zone ?? 'UTC'));
      case 'deadline':
        return formatDeadline(number, language, String(values.zone ?? 'UTC'));
      case 'day':
        return formatDay(number, language);
      case 'span':
        return formatSpan(number);
      case 'money':
        return formatMoney(number, language);
      case 'exact':
        return formatNumber(number, language, 6);
      case 'days':
        return formatPlural(Math.floor(number), DAY_FORMS[language], language);
      case 'plural':
        return formatPlural(number, forms ?? '#', language);
      default:
        return typeof value === 'string' ? value : formatQuantity(number, language);
    }
  });
}

/** The names and styles that a template uses, in a form that can be compared with its translations'. */
export function placeholdersOf(template: string): string {
  const used = [...template.matchAll(PLACEHOLDER)].map(([, name, style]) => `${name}:${style ?? ''}`);
  return [...new Set(used)].sort().join();
}
