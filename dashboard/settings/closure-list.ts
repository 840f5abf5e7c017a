import { readAside } from '../../core/files/aside.ts';
import { readClosures } from '../../core/files/closures.ts';
import { isoDay } from '../../core/time.ts';

/** A calendar's `closures`, as the config file writes them. */
export type ClosureList = { from: string; to: string }[];

export async function closuresAsWritten(bytes: Buffer): Promise<ClosureList> {
  return (await readClosures(bytes)).map(({ from, to }) => ({ from: isoDay(from), to: isoDay(to) }));
}

export const readClosureList = (bytes: Buffer): Promise<ClosureList> =>
  readAside(import.meta.url, closuresAsWritten, bytes);
