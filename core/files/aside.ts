import { offThreadWithin } from '../off-thread.ts';

/** Text up to this size is read in less time than a thread takes to start. A workbook may expand a thousandfold. */
const MOST_BYTES_IN_PLACE = 32 * 1024;
const ZIP_MARK = 'PK';
const MOST_SECONDS = 120;

let latest: Promise<unknown> = Promise.resolve();

/**
 * Reads an uploaded file without holding up sensors: `readAside(import.meta.url, readList, bytes, hints)`. See
 * `offThread` for what `read` may take and return. Large files wait their turn, so that memory stays bounded.
 */
export async function readAside<Args extends unknown[], Result>(
  moduleUrl: string,
  read: (bytes: Buffer, ...args: Args) => Result | Promise<Result>,
  bytes: Buffer,
  ...args: Args
): Promise<Result> {
  if (bytes.length <= MOST_BYTES_IN_PLACE && bytes.toString('latin1', 0, 2) !== ZIP_MARK) return read(bytes, ...args);
  const result = latest.then(() => offThreadWithin(MOST_SECONDS, moduleUrl, read, bytes, ...args));
  latest = result.then(
    () => {},
    () => {},
  );
  return result;
}
