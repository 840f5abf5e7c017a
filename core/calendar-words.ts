import type { Instant } from './clock.ts';
import { LOCALES } from './template.ts';
import type { Language, Text } from './text.ts';
import { DAY, type Day, firstDayOf, type Month } from './time.ts';

// Dates written out in full, as a formal document has them.

function inWords(instant: Instant, options: Intl.DateTimeFormatOptions): Text {
  const format = (language: Language): string => new Intl.DateTimeFormat(LOCALES[language], options).format(instant);
  return { en: format('en'), es: format('es'), ca: format('ca') };
}

export const dayInWords = (day: Day): Text => inWords(day * DAY, { dateStyle: 'long', timeZone: 'UTC' });

export const timeInWords = (instant: Instant, timeZone: string): Text =>
  inWords(instant, { dateStyle: 'long', timeStyle: 'short', timeZone });

export const monthInWords = (month: Month): Text =>
  inWords(firstDayOf(month) * DAY, { month: 'long', year: 'numeric', timeZone: 'UTC' });

/** For where there is little room, such as a chart's axis. */
export const dayInFigures = (day: Day): Text => inWords(day * DAY, { dateStyle: 'short', timeZone: 'UTC' });

/** January is 0. */
export const monthName = (month: number, language: Language, form: 'long' | 'short'): string =>
  new Intl.DateTimeFormat(LOCALES[language], { month: form, timeZone: 'UTC' }).format(Date.UTC(2001, month));
