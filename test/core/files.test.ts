import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Refusal } from '../../core/errors.ts';
import { readClosures } from '../../core/files/closures.ts';
import { numberReader } from '../../core/files/decimals.ts';
import { readSheets } from '../../core/files/sheets.ts';
import { dayOf, isoDay, parseInstant, startOfDay } from '../../core/time.ts';
import { readLevelFile } from '../../ingest/level-file.ts';
import { vesselOf, workbook } from '../support/files.ts';
import { lacks } from '../support/needs.ts';
import { iso } from '../support/service.ts';

const read = async (content, options = {}) =>
  (await readLevelFile(Buffer.from(content), vesselOf(), options, 0)).map(({ time, value }) => [iso(time), value]);
const EXPECTED = [
  ['2026-01-02T07:30:00.000Z', 1234.5],
  ['2026-01-13T17:00:00.000Z', 980],
];
const CLEAN = 'time,level\n2026-01-02 08:30,1234.5\n2026-01-13 18:00,980\n';

test.each(
  Object.entries({
    clean: CLEAN,
    'a byte-order mark and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
    'UTF-16 with tabs': Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le'),
    'Spanish Excel': Buffer.from(
      'Depósito del colegio;\n;\nFecha;Nivel (L)\n02/01/2026 8:30;1.234,5\n13/01/2026 18:00;980\nTotal;2214,5\n',
      'latin1',
    ),
    'American Excel': 'Time,Level\n1/2/26 8:30 AM,"1,234.5"\n1/13/26 6:00 PM,980\n',
    'no heading, newest first': '2026-01-13T17:00:00Z,980\n2026-01-02T08:30:00+01:00,1234.5',
    'date and time apart, value first': 'nivell;data;hora\n1234,5;2 gen 2026;08:30\n980;13 gen 2026;18:00\n',
    'epoch seconds, with a gap': 'ts,value\n1767339000,1234.5\n1767340000,unavailable\n1768323600,980\n',
    'a row counter and a battery': 'n,when,battery,litres\n1,2026-01-02 08:30,3.1,1234.5\n2,2026-01-13 18:00,3.0,980\n',
    xlsx: workbook({
      Cover: [['Report']],
      Data: [
        ['Tank 1'],
        ['when', 'level'],
        [new Date('2026-01-02T08:30Z'), 1234.5],
        [new Date('2026-01-13T18:00Z'), 980],
      ],
    }),
  }),
)('a level file reads the same as %s', async (_, content) => {
  expect(await read(content)).toEqual(EXPECTED);
});

test.each([
  ['t,v\n01/02/2026,5\n03/02/2026,4\n', /Line 2: "01\/02\/2026" could be day first or month first/],
  ['t;v\n2026-01-02;1.234\n', /Line 2: "1.234" could have decimals or thousands/],
  ['t,v\n2026-01-02,12,5\n', /Line 2 has more cells/],
  ['t,v\n2026-01-02,5\n2026-02-30,4\n2026-03-01,3\n', /Line 3: "2026-02-30" is not a date/],
  ['t,v\n2026-01-02,5\n2026-01-03,five\n2026-01-04,3\n', /Line 3: "five" is not a number/],
  ['t,a,b\n2026-01-02,5,6\n', /Say which column holds the level .*: a, b/],
  ['', /needs a time column and a value column/],
])('what is ambiguous or wrong gets a message: %j', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('a row in another encoding leaves the rest as it is, and an exponent has no thousands', async () => {
  const mixed = Buffer.concat([Buffer.from('\ufeffa,Cañada\n'), Buffer.from('b,Guardería\n', 'latin1')]);
  expect((await readSheets(mixed))[0].rows.map(({ cells }) => cells.join())).toEqual(['a,Cañada', 'b,Guardería']);
  expect(['3.005E+02', '3,005E+02'].map((cell) => numberReader([cell])(cell, 1))).toEqual([300.5, 300.5]);
});

const withIconv = test.skipIf(lacks('iconv'));
const savedAs = (encoding, text) => execFileSync('iconv', ['-f', 'UTF-8', '-t', encoding], { input: text });
const firstRow = async (bytes) => (await readSheets(bytes))[0].rows[0].cells.join(';');

withIconv.each(['CP1252', 'CP850', 'MACINTOSH'])('names keep their accents in %s', async (encoding) => {
  for (const row of [
    'Matrícula;Gasóleo',
    'Depósito;Guardería de Cañada',
    "Palamós;Col·legi Sant Martí;Plaça de l'Església",
    'MARÍA;CAMIÓN;Nº 3;Almacén',
    'Füllstand;Heizöl;Straße',
  ])
    expect(await firstRow(savedAs(encoding, row))).toBe(row);
});

withIconv.each([
  'enero–abril;x',
  'l’escola;x',
  'St Mary’s;x',
  'Importe;5 €',
  '£5;m³;20 °C',
  'Escuela\u00a0infantil;x',
  '“norte”;y más…',
  '¿lleno?;¡sí!',
  '————————;x',
])('the signs in %j are not taken for another code page', async (row) => {
  expect(await firstRow(savedAs('CP1252', row))).toBe(row);
});

withIconv.each([
  ['CP1251', 'Школа;Уровень'],
  ['CP1253', 'Σχολείο;Στάθμη'],
  ['SHIFT_JIS', '小学校の灯油;残量'],
  ['GBK', '学校油罐;液位'],
])('a file in %s is refused rather than garbled', async (encoding, row) => {
  await expect(readSheets(savedAs(encoding, `a;b\n${row}`))).rejects.toThrow(/Line 2 .* Save the file as UTF-8/);
});

test.each([',gal', '-,[gal]'])('the row of units "%s" says what the values are in', async (units) => {
  const file = Buffer.from(`time,level\n${units}\n2025-01-13 08:00,200\n`);
  expect(await readLevelFile(file, vesselOf(), {}, 0)).toMatchObject([{ value: 200, unit: 'gal' }]);
});

test('a stated order or mark settles it', async () => {
  expect(await read('t;v\n01/02/2026;1.234\n', { dates: 'dmy', decimal: 'comma' })).toEqual([
    ['2026-01-31T23:00:00.000Z', 1234],
  ]);
});

test('the hour that repeats in autumn is placed by the order of the rows', async () => {
  const times = (await read('t,v\n2026-10-25 02:30,4\n2026-10-25 02:30,3\n2026-10-25 03:30,2\n')).map(([time]) =>
    time.slice(11, 16),
  );
  expect(times).toEqual(['00:30', '01:30', '02:30']);
});

test('a holiday list reads with weekday and month names', async () => {
  const [closure] = await readClosures(Buffer.from('Easter, Thu 02-Apr-26, Sun 12-Apr-26,,11'));
  expect([isoDay(closure.from), isoDay(closure.to)]).toEqual(['2026-04-02', '2026-04-12']);
});

test('a small workbook that would open into a vast one is refused', async () => {
  await expect(readSheets(workbook({ S: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' }))).rejects.toThrow(
    /expands past the limit/,
  );
  await expect(readSheets(workbook({ S: ' '.repeat(201 * 2 ** 20) }))).rejects.toThrow(/expands past the limit/);
});

test('numbers read back in every local spelling', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: -1e9, max: 1e9 }),
      fc.constantFrom('en-GB', 'es-ES', 'de-DE', 'fr-FR', 'de-CH'),
      (cents, locale) => {
        const text = (cents / 100).toLocaleString(locale, { minimumFractionDigits: 2 });
        expect(numberReader([text])(text, 1)).toBe(cents / 100);
      },
    ),
  );
});

test('any bytes give readings or a refusal, never a crash', async () => {
  const pieces = fc
    .array(
      fc.constantFrom(
        '2026-01-02',
        '3/4/26',
        ';',
        ',',
        '\n',
        '"',
        '1.5',
        '12:30',
        'x',
        'PK\x03\x04',
        'sep=]\n',
        'sep=\\\n',
        ' ',
      ),
      { maxLength: 30 },
    )
    .map((parts) => parts.join(''));
  await fc.assert(
    fc.asyncProperty(fc.oneof(pieces, fc.uint8Array()), async (content) => {
      expect(await read(content).catch((error) => (error instanceof Refusal ? [] : error))).toBeInstanceOf(Array);
    }),
    { numRuns: 600 },
  );
});

test('days and local times agree with Intl in any zone', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1.2e9, max: 2e9 }),
      fc.constantFrom('Europe/Madrid', 'America/Santiago', 'Pacific/Auckland', 'Asia/Kathmandu'),
      (seconds, timeZone) => {
        const time = seconds * 1000;
        const local = new Date(time).toLocaleString('sv-SE', { timeZone });
        expect(isoDay(dayOf(time, timeZone))).toBe(local.slice(0, 10));
        expect(startOfDay(dayOf(time, timeZone), timeZone)).toBeLessThanOrEqual(time);
        expect(parseInstant(local, timeZone, time)).toBe(time);
      },
    ),
  );
});
