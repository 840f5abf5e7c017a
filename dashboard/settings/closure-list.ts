import { readClosuresAside } from '../../core/files/closures.ts';
import { isoDay } from '../../core/time.ts';

/** A calendar's `closures`, as the config file writes them. */
export type ClosureList = { from: string; to: string }[];

export async function readClosureList(bytes: Buffer): Promise<ClosureList> {
  return (await readClosuresAside(bytes)).map(({ from, to }) => ({ from: isoDay(from), to: isoDay(to) }));
}
