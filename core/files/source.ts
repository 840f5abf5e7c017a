// A file's bytes and text, in pieces, so that a large one need never be in memory at once.
import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { invalid, messageOf, Refusal } from '../errors.ts';
import { decodeText, utf16Order } from './encoding.ts';
import * as say from './phrases.ts';

export interface FileOnDisk {
  path: string;
  length: number;
}

export type FileSource = Buffer | FileOnDisk;

const MEGABYTE = 2 ** 20;
const MOST_MEGABYTES = 100;
const MOST_BYTES_READ_WHOLE = 4 * MEGABYTE;
/** Small enough for its rows to die young, which keeps the heap small. */
const PIECE_LENGTH = 64 * 1024;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** A small file's bytes, or a large one's place. Past the limit it is refused before any is read. */
export function openFile(path: string): FileSource {
  try {
    const length = statSync(path).size;
    if (length <= MOST_BYTES_READ_WHOLE) return readFileSync(path);
    closeSync(openSync(path, 'r'));
    if (length <= MOST_MEGABYTES * MEGABYTE) return { path, length };
  } catch (error) {
    const absent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw invalid(absent ? say.noSuchFile({ file: path }) : `${path}: ${messageOf(error)}`);
  }
  throw new Refusal('too-large', say.tooLarge({ megabytes: MOST_MEGABYTES }));
}

export const bytesOf = (source: FileSource): Buffer => (Buffer.isBuffer(source) ? source : readFileSync(source.path));

function* piecesOnDisk({ path }: FileOnDisk): Generator<Buffer> {
  const handle = openSync(path, 'r');
  try {
    for (;;) {
      const piece = Buffer.allocUnsafe(PIECE_LENGTH);
      const length = readSync(handle, piece);
      if (length === 0) return;
      yield piece.subarray(0, length);
    }
  } finally {
    closeSync(handle);
  }
}

export function startOf(source: FileSource): Buffer {
  const [first = Buffer.alloc(0)] = Buffer.isBuffer(source) ? [source.subarray(0, PIECE_LENGTH)] : piecesOnDisk(source);
  return first;
}

function* textOnDisk(file: FileOnDisk): Generator<string> {
  const order = utf16Order(startOf(file));
  const utf16 = order && new TextDecoder(order);
  let rest: Buffer = Buffer.alloc(0);
  for (const piece of piecesOnDisk(file)) {
    if (utf16) {
      yield utf16.decode(piece, { stream: true });
      continue;
    }
    // Cut at a line's end, since a character may take several bytes.
    const bytes = Buffer.concat([rest, piece]);
    const end = Math.max(bytes.lastIndexOf(LINE_FEED), bytes.lastIndexOf(CARRIAGE_RETURN)) + 1 || bytes.length;
    rest = bytes.subarray(end);
    yield decodeText(bytes.subarray(0, end));
  }
  yield decodeText(rest);
}

/** The file's text in pieces of any length. Each call of the result starts again from the top. */
export function textOf(source: FileSource): () => Generator<string> {
  if (!Buffer.isBuffer(source)) return () => textOnDisk(source);
  const text = decodeText(source);
  return function* () {
    for (let start = 0; start < text.length; start += PIECE_LENGTH) yield text.slice(start, start + PIECE_LENGTH);
  };
}
