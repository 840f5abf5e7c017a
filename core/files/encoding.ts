import { isUtf8 } from 'node:buffer';
import { invalid } from '../errors.ts';
import { fromCodePage, likeliestCodePage } from './code-page.ts';
import * as say from './phrases.ts';

const SAMPLE_LENGTH = 65_536;

export function utf16Order(bytes: Buffer): 'utf-16le' | 'utf-16be' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes.length < 4) return null;
  if (bytes[0] !== 0 && bytes[1] === 0 && bytes[3] === 0) return 'utf-16le';
  return bytes[0] === 0 && bytes[2] === 0 && bytes[1] !== 0 ? 'utf-16be' : null;
}

/** Reads UTF-8, UTF-16 and, failing both, the Western European code pages. */
export function decodeText(bytes: Buffer): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  // Binary data is no code page, and its reader has a better message for it.
  if (isUtf8(bytes) || bytes.includes(0)) return new TextDecoder().decode(bytes);
  // A row pasted in from another program must not spoil the accents of all the others.
  const lines = bytes.toString('latin1').split('\n');
  const legacy = lines.map((line) => !isUtf8(Buffer.from(line, 'latin1')));
  const page = likeliestCodePage(
    lines
      .filter((_, index) => legacy[index])
      .join('\n')
      .slice(0, SAMPLE_LENGTH),
  );
  if (!page) throw invalid(say.unknownEncoding({ line: legacy.indexOf(true) + 1 }));
  return lines
    .map((line, index) => (legacy[index] ? fromCodePage(line, page) : Buffer.from(line, 'latin1').toString()))
    .join('\n')
    .replace(/^\ufeff/, '');
}
