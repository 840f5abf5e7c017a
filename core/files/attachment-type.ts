const SIGNATURE_BYTES = 12;
const SIGNATURES: [type: string, pattern: RegExp][] = [
  ['image/jpeg', /^ffd8ff/],
  ['image/png', /^89504e47/],
  ['image/webp', /^52494646.{8}57454250/],
  ['image/heic', /^.{8}66747970(6865|6d6966)/],
  ['application/pdf', /^25504446/],
];

/** The type of a photo or a PDF. It comes from the content, never from the name, so that nothing uploaded can run as a page. */
export function attachmentType(data: Buffer): string | undefined {
  const start = data.subarray(0, SIGNATURE_BYTES).toString('hex');
  return SIGNATURES.find(([, pattern]) => pattern.test(start))?.[0];
}
