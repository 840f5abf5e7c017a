import { expect, test } from 'vitest';
import { Refusal } from '../../core/errors.ts';
import { readAside } from '../../core/files/aside.ts';
import { readClosures } from '../../core/files/closures.ts';

const CLOSURES = new URL('../../core/files/closures.ts', import.meta.url).href;
const days = Array.from({ length: 4500 }, (_, index) => 18_000 + index);
const list = days.map((day) => new Date(day * 86_400_000).toISOString().slice(0, 10)).join('\n');

test('a long list read on another thread arrives whole and in order, and a refusal stays one', async () => {
  expect((await readAside(CLOSURES, readClosures, Buffer.from(list))).map(({ from }) => from)).toEqual(days);
  const error = await readAside(CLOSURES, readClosures, Buffer.from(`${list}\n2026-02-30`)).catch((error) => error);
  expect([error instanceof Refusal, error.text.es]).toEqual([true, expect.stringContaining('no es una fecha')]);
});
