import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readClosures } from '../../core/files/closures.ts';
import { readSheets } from '../../core/files/sheets.ts';
import { isoDay } from '../../core/time.ts';
import { ROOT } from '../support/needs.ts';
import { testScope } from '../support/scoped.ts';
import { driven, winter } from '../support/service.ts';

const sample = (name) => readFileSync(join(ROOT, 'test/fixtures/cases', name));
const closures = async (bytes) =>
  (await readClosures(Buffer.from(bytes))).map(({ from, to }) => `${isoDay(from)} ${isoDay(to)}`);

test('a workbook with loads on one sheet and levels on another asks which', async () => {
  const rig = await driven(testScope(), {}, winter('2026-12-01T00:00'));
  const preview = (query) => rig.post(`/vessels/school/import/preview${query}`, sample('two-sheets.xlsx'));
  expect((await preview('')).question).toMatchObject({ option: 'sheet', choices: [expect.any(String), 'Gauge'] });
  expect((await preview('?sheet=Gauge')).understood.readings).toBe(30);
});

test('closures go by their headings, and a third column of dates with none gets a message', async () => {
  expect(await closures(sample('closures-three-dates.csv'))).toEqual(['2026-12-23 2027-01-06']);
  await expect(closures('15/06/2026;23/12/2026;06/01/2027')).rejects.toThrow(/more than two columns/);
});

test('a closure in words is named, first or last, and a title is not', async () => {
  await expect(closures(sample('closures-first-row-in-words.csv'))).rejects.toThrow(/Line 2/);
  await expect(closures('Name;Day\nFair;13/10/2026\nEaster;2 to 9 April')).rejects.toThrow(/Line 3/);
  expect(await closures('Approved on 15 June;\nName;Day\nFair;13/10/2026')).toEqual(['2026-10-13 2026-10-13']);
});

test("a web page's comments, quoted brackets and entities are read as a browser does", async () => {
  const page = '<table><!-- <tr><td>old</td></tr> --><tr><td title="a > b">1 < 2<td>&frac12; &Ccedil;</table>';
  expect((await readSheets(Buffer.from(page)))[0].rows.map(({ cells }) => cells)).toEqual([['1 < 2', '½ Ç']]);
});
