import { systemClock } from './clock.ts';
import { isoTime } from './time.ts';

export interface Log {
  info(message: string): void;
  warn(message: string): void;
}

/** Removes the password from any URL in the text; libraries quote URLs in their errors. */
export const withoutCredentials = (text: string): string =>
  text.replace(/(\w+:\/\/)[^\s/@]+@/g, '$1').replace(/([?&](?:p|apikey|token)=)[^&\s]+/g, '$1…');

/** One line per event. Control characters are dropped, since topics and user names come from outside. */
export function streamLog(stream: NodeJS.WritableStream): Log {
  // A full disk or a closed pipe under the log must not stop the service.
  stream.on('error', () => {});
  const writer = (level: string) => (message: string) => {
    stream.write(`${isoTime(systemClock.now())} ${level} ${withoutCredentials(message).replace(/\p{Cc}+/gu, ' ')}\n`);
  };
  return { info: writer('info'), warn: writer('warn') };
}
