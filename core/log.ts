import { pino } from 'pino';
import { systemClock } from './clock.ts';
import { isoTime } from './time.ts';

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;
export const LOG_FORMATS = ['text', 'json'] as const;

export interface LogSettings {
  /** The least that is written. */
  level: (typeof LOG_LEVELS)[number];
  format: (typeof LOG_FORMATS)[number];
}

/** Whoever embeds the service need only give `info` and `warn`. */
export interface Log {
  debug?(message: string): void;
  info(message: string): void;
  warn(message: string): void;
  error?(message: string): void;
  /** Takes the config's settings, when it has been read or read again. */
  configure?(settings: Partial<LogSettings>): void;
}

/** For what stops readings or orders. */
export function logError(log: Log, message: string): void {
  if (log.error) log.error(message);
  else log.warn(message);
}

/** Removes the password from any URL in the text; libraries quote URLs in their errors. */
export const withoutCredentials = (text: string): string =>
  text.replace(/(\w+:\/\/)[^\s/@]+@/g, '$1').replace(/([?&](?:p|apikey|token)=)[^&\s]+/g, '$1…');

/** Control characters are dropped, since topics and user names come from outside. */
const harmless = (message: string): string => withoutCredentials(message).replace(/\p{Cc}+/gu, ' ');

function asText(jsonLine: string): string {
  const { time, level, msg } = JSON.parse(jsonLine) as Record<string, string>;
  return `${time} ${level} ${msg}\n`;
}

/**
 * One line per event, as `time level message` or as JSON with `time`, `level` and `msg`.
 * What `fixed` sets, as a command's flags do, holds whatever the config says.
 */
export function streamLog(stream: NodeJS.WritableStream, fixed: Partial<LogSettings> = {}): Required<Log> {
  // A full disk or a closed pipe under the log must not stop the service.
  stream.on('error', () => {});
  let format: LogSettings['format'] = 'text';
  const logger = pino(
    {
      base: null,
      timestamp: () => `,"time":"${isoTime(systemClock.now())}"`,
      formatters: { level: (level) => ({ level }) },
    },
    { write: (line) => stream.write(format === 'json' ? line : asText(line)) },
  );
  const configure = (wanted: Partial<LogSettings>): void => {
    logger.level = fixed.level ?? wanted.level ?? 'info';
    format = fixed.format ?? wanted.format ?? 'text';
  };
  configure({});
  return {
    configure,
    debug: (message) => logger.debug(harmless(message)),
    info: (message) => logger.info(harmless(message)),
    warn: (message) => logger.warn(harmless(message)),
    error: (message) => logger.error(harmless(message)),
  };
}
