import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Instant } from '../core/clock.ts';
import { invalid } from '../core/errors.ts';
import { strictNumber } from '../core/numbers.ts';
import { type Day, isZone, parseInstant, parseIsoDay } from '../core/time.ts';

export const DEFAULT_CONFIG = 'silowatch.yaml';

function parser<T>(read: (text: string) => T | null, expected: string): (text: string) => T {
  return (text) => {
    const value = read(text);
    if (value === null) throw new InvalidArgumentError(`Expected ${expected}.`);
    return value;
  };
}

const numberWhere =
  (fits: (value: number) => boolean) =>
  (text: string): number | null => {
    const value = strictNumber(text);
    return value !== null && fits(value) ? value : null;
  };

export const positive = parser(
  numberWhere((value) => value > 0 && value < 1e12),
  'a number above 0, with a decimal point',
);
export const notNegative = parser(
  numberWhere((value) => value >= 0 && value < 1e12),
  'a number, with a decimal point',
);
export const port = parser(
  numberWhere((value) => Number.isInteger(value) && value >= 0 && value < 65_536),
  'a port from 0 to 65535',
);
export const decimal = parser(
  (text) => (/^\d{1,12}(\.\d{1,12})?$/.test(text) ? text : null),
  'a number with a decimal point, such as 935.53',
);
export const zone = parser((text) => (isZone(text) ? text : null), 'a time zone such as Europe/Madrid');
export const day: (text: string) => Day = parser(parseIsoDay, 'a date as YYYY-MM-DD');
export const month = parser((text) => (/^20\d\d-(0[1-9]|1[0-2])$/.test(text) ? text : null), 'a month as YYYY-MM');

/** A time with no offset is local to the config's zone. */
export function timeIn(text: string, timezone: string): Instant {
  const time = parseInstant(text, timezone);
  if (time === null) throw invalid(`"${text}" is not a time. Write it as 2026-01-16T10:00, with or without an offset.`);
  return time;
}

export const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);

/** A subcommand that reads the config. */
export const configured = (parent: Command, name: string, description: string): Command =>
  parent.command(name).description(description).option('-c, --config <file>', 'the config file', DEFAULT_CONFIG);

export const withFileHints = (command: Command): Command =>
  command
    .addOption(choice('--dates <order>', 'the order of dates, where the file leaves it open', ['dmy', 'mdy']))
    .addOption(choice('--decimal <mark>', 'the decimal mark, where the file leaves it open', ['point', 'comma']));

/** Twelve numbers with commas between them, from January to December. */
export const twelve = (least: number, most: number): ((text: string) => number[]) =>
  parser((text) => {
    const values = text.split(',').map((part) => strictNumber(part) ?? Number.NaN);
    return values.length === 12 && values.every((value) => value >= least && value <= most) ? values : null;
  }, `twelve numbers from ${least} to ${most}, with commas between them and decimal points`);
