import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';

/** 192 random bits, safe in a URL. */
export const newToken = (): string => randomBytes(24).toString('base64url');

export const digest = (data: string | Buffer): string => createHash('sha256').update(data).digest('hex');

/** Takes the same time wherever the two differ. */
export const sameSecret = (given: string | Buffer, expected: string): boolean =>
  timingSafeEqual(Buffer.from(digest(given)), Buffer.from(digest(expected)));
