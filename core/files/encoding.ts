import { isUtf8 } from 'node:buffer';

// Node's own decoder reads windows-1252 as Latin-1 in some releases, which would lose the euro sign.
const WINDOWS_1252_HIGH = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

function utf16Order(bytes: Buffer): 'utf-16le' | 'utf-16be' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes.length < 4) return null;
  if (bytes[0] !== 0 && bytes[1] === 0 && bytes[3] === 0) return 'utf-16le';
  return bytes[0] === 0 && bytes[2] === 0 && bytes[1] !== 0 ? 'utf-16be' : null;
}

const fromWindows1252 = (latin1: string): string =>
  latin1.replace(/[\u0080-\u009f]/g, (char) => WINDOWS_1252_HIGH[char.charCodeAt(0) - 0x80] ?? char);

/** Reads UTF-8, UTF-16 and, failing both, Windows-1252, which is what Western European Excel saves. */
export function decodeText(bytes: Buffer): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes);
  // A row pasted in from another program must not spoil the accents of all the others.
  return bytes
    .toString('latin1')
    .replace(/[^\n]+/g, (line) => {
      const own = Buffer.from(line, 'latin1');
      return isUtf8(own) ? own.toString() : fromWindows1252(line);
    })
    .replace(/^\ufeff/, '');
}
