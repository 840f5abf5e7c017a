import { createHash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import type { Instant } from '../core/clock.ts';
import { type CsvCell, CsvWriter } from './csv.ts';

type Piece = string | Uint8Array;

/** A file that is only made when its turn comes. */
export interface ZipEntry {
  path: string;
  /** What it is, for the index. */
  about: string;
  content(): Piece | Promise<Piece | AsyncIterable<Piece>> | AsyncIterable<Piece>;
}

/** Photos and PDFs are compressed already. */
const WORTH_DEFLATING = /\.(csv|json|txt)$/;

/** A ZIP, piece by piece, that ends with an `index.csv` of its files. `finished` is called after each of the entries. */
export async function* zipped(
  entries: readonly ZipEntry[],
  time: Instant,
  finished: () => void,
): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    ready.push(piece);
  });
  const index: CsvCell[][] = [];

  async function* add({ path, about, content }: ZipEntry): AsyncGenerator<Uint8Array> {
    const file = WORTH_DEFLATING.test(path) ? new ZipDeflate(path) : new ZipPassThrough(path);
    file.mtime = time;
    zip.add(file);
    const made = await content();
    const hash = createHash('sha256');
    let size = 0;
    for await (const piece of typeof made === 'string' || made instanceof Uint8Array ? [made] : made) {
      const bytes = Buffer.from(piece);
      hash.update(bytes);
      size += bytes.length;
      file.push(bytes);
      yield* ready.splice(0);
      await nextTurn();
    }
    file.push(new Uint8Array(), true);
    index.push([path, about, size, hash.digest('hex')]);
  }

  for (const entry of entries) {
    yield* add(entry);
    finished();
  }
  const csv = new CsvWriter();
  yield* add({
    path: 'index.csv',
    about: '',
    content: () => csv.start(['file', 'about', 'bytes', 'sha256']) + csv.rows(index),
  });
  zip.end();
  yield* ready.splice(0);
}
