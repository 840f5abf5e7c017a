import { expect, test } from 'vitest';
import { readingOf } from '../../core/model/readings.ts';
import { readingLines } from '../../store/influx/lines.ts';

const plain = { ...readingOf('a', { quantity: 'volume', unit: 'L', value: 5, time: null }, 1, 2, 'mqtt'), twin: 0 };
const PLAIN_LINE = 'reading,quantity=volume,source=mqtt,unit=L,vessel=a received=2,value=5 1';

test.each([
  [{ vessel: 'b c' }, 'quantity=volume,source=mqtt,unit=L,vessel=b\\ c'],
  [{ twin: 1 }, 'quantity=volume,source=mqtt,twin=1,unit=L,vessel=a'],
  [{ unit: 'm3' }, 'quantity=volume,source=mqtt,unit=m3,vessel=a'],
  [{ source: 'http' }, 'quantity=volume,source=http,unit=L,vessel=a'],
  [{ quantity: null }, 'source=mqtt,unit=L,vessel=a'],
])('a reading that differs from its neighbours by %j has tags of its own', (difference, tags) => {
  expect(readingLines([plain, plain, { ...plain, ...difference }, plain])).toEqual([
    PLAIN_LINE,
    PLAIN_LINE,
    `reading,${tags} received=2,value=5 1`,
    PLAIN_LINE,
  ]);
});
