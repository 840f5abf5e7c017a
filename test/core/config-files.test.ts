import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadConfig } from '../../cli/opening.ts';
import { envFileOf, readEnvFile, updateEnvFile } from '../../core/config/env-file.ts';
import { checkConfigText } from '../../core/config/load.ts';
import { Refusal } from '../../core/errors.ts';
import { checkSensors } from '../../ingest/formats/catalogue.ts';
import { saved } from '../support/files.ts';
import { testScope } from '../support/scoped.ts';
import { driven, oilTown } from '../support/service.ts';

const faultsIn = async (text) => (await checkConfigText('c.yaml', text, {}, checkSensors)).faults;
const vessel = (keys) => `vessels: [{ id: a, ${keys} }]`;
const contract = (keys) =>
  `timezone: UTC\nsuppliers: [{ id: s, name: S }]\ncontracts: [{ id: c, supplier: s, ${keys} }]`;
const tank = (id) => ({ id, unit: 'L', capacity: 2000 });

test('each fault has its path and a sentence in three languages', async () => {
  const faults = await faultsIn(
    'colour: red\nvessels:\n  - { id: "a b", unit: pints, capacity: -1, annualUse: lots }\n  - { id: b, unit: L }',
  );
  expect(faults.map(({ path, line, text }) => [path.join('.'), line, text.es])).toEqual([
    ['colour', 1, 'clave desconocida'],
    ['vessels.0.annualUse', 3, expect.stringMatching(/^«lots» no es un número/)],
    ['vessels.0.capacity', 3, 'debe ser mayor que 0'],
    ['vessels.0.id', 3, expect.stringMatching(/^use hasta 64 letras/)],
    ['vessels.0.unit', 3, 'debe ser uno de estos: L, m3, gal, kg, t, kWh'],
    ['vessels.1.capacity', 4, 'es obligatorio'],
  ]);
  const [crossed] = await faultsIn(vessel('unit: L, capacity: 5, contract: nope'));
  expect(crossed.text.ca).toBe('no hi ha cap «nope» a contracts');
});

test('the command line gives faults in the config’s own language', async () => {
  const file = saved(testScope(), 'c.yaml', `language: ca\n${vessel('unit: L')}`);
  await expect(loadConfig(file)).rejects.toThrow(/c.yaml:2: vessels\[0\].capacity: és obligatori$/);
});

test.each([
  [vessel('unit: L, capacity: 2.000'), '"2.000" have a thousands mark or decimals? Write 2000 or 2'],
  [vessel('unit: L, capacity: 2000, annualUse: 6.000'), 'Write 6000 or 6'],
  [vessel('unit: kg, capacity: 12.345'), 'Write 12345 or 12.3450'],
  [vessel('unit: t, capacity: 40, annualUse: 1.200'), 'Write 1200 or 1.2'],
  [contract('value: 45.000'), 'Write 45000 or 45'],
  [contract('load: { minimum: 1.000 }'), 'Write 1000 or 1'],
  [contract('faults: { serious: 1.500 }'), 'Write 1500 or 1.5'],
])('a figure that may have a thousands mark is asked about: %s', async (text, question) => {
  expect((await faultsIn(text)).map((fault) => fault.text.en)).toEqual([expect.stringContaining(question)]);
});

test.each([
  vessel('unit: t, capacity: 12.500, energyContent: 3.477'),
  vessel('unit: kg, capacity: 12.3450'),
  vessel('unit: L, capacity: 1500, shape: { kind: box, length: 1.000, width: 1.250, height: 1.200 }'),
  contract('unit: L, price: { kind: fixed, unitPrice: 1.100 }'),
])('three decimals are taken where they are natural: %s', async (text) => {
  expect(await faultsIn(text)).toEqual([]);
});

test('a list of vessels may have columns for people, but not a misspelt key', async () => {
  const file = saved(testScope(), 'c.yaml', 'vesselsFile: list.csv');
  const list = (text) => writeFileSync(join(dirname(file), 'list.csv'), text);
  list('id;unit;capacity;Observaciones;Tel. conserje\na;L;500;llave en secretaría;976000000\n');
  const { vessels, notes } = await loadConfig(file);
  expect([vessels.size, notes[0].en]).toEqual([1, expect.stringMatching(/passed over: Observaciones, Tel. conserje/)]);
  list('id;unit;capacity;anualUse\na;L;500;900\n');
  await expect(loadConfig(file)).rejects.toThrow('list.csv:2: anualUse: unknown key');
});

const ENV = '  # mail\n   \nA=abc#123\nexport B = "x #y" # note\n\t\nC=contraseña # note\nD=\'two\nlines\'\nE="ab"cd\n';

test.each(
  Object.entries({
    plain: ENV,
    'with a byte-order mark': `\ufeff${ENV.slice(13)}`,
    'as Notepad saves it': Buffer.from(ENV.replaceAll('\n', '\r\n'), 'latin1'),
    'as PowerShell saves it': Buffer.from(`\ufeff${ENV.replaceAll('\n', '\r\n')}`, 'utf16le'),
  }),
)('.env reads the same %s', (_, content) => {
  const config = join(dirname(saved(testScope(), '.env', content)), 'c.yaml');
  expect(readEnvFile(config)).toEqual({ A: 'abc#123', B: 'x #y', C: 'contraseña', D: 'two\nlines', E: '"ab"cd' });
});

test('any secret that .env accepts is read back exactly, and leaves its neighbours alone', () => {
  const config = join(testScope().folder(), 'c.yaml');
  updateEnvFile(config, { FIRST: 'one' });
  expect(statSync(envFileOf(config)).mode & 0o777).toBe(0o600);
  const signs = fc.constantFrom('a', ' ', '#', '"', "'", '`', '\\', 'n', '\n', '$', '=', 'ñ', '\nFIRST=two');
  fc.assert(
    fc.property(fc.array(signs, { maxLength: 6 }), (parts) => {
      writeFileSync(envFileOf(config), '# kept\nFIRST=one\nSECRET=old\nLAST="it\'s"\n');
      let secret = parts.join('');
      try {
        updateEnvFile(config, { SECRET: secret });
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        secret = 'old';
      }
      expect(readEnvFile(config)).toEqual({ FIRST: 'one', SECRET: secret, LAST: "it's" });
      expect(readFileSync(envFileOf(config), 'utf8')).toMatch(/^# kept\n/);
    }),
    { seed: 3 },
  );
});

test('a reload that drops every vessel is refused, unless they were removed on purpose', async () => {
  const rig = await driven(testScope(), oilTown());
  writeFileSync(join(rig.folder, 'list.csv'), 'id,unit,capacity\n');
  for (const cut of [{ vessels: undefined }, { vessels: undefined, vesselsFile: 'list.csv' }]) {
    await rig.reconfigure({ ...oilTown(), ...cut });
    expect((await rig.get('/commissioning')).config.errors).toEqual([expect.stringContaining('no vessel left')]);
    expect([(await rig.get('/vessels')).length, await rig.alertKinds()]).toEqual([
      1,
      expect.arrayContaining(['service']),
    ]);
  }
  await rig.service.services.reload({ actor: 'admin', removing: ['school'] });
  expect([await rig.get('/vessels'), await rig.alertKinds()]).toEqual([[], []]);
});

test('vessels that leave the config are announced, at a reload or a start, until they are back', async () => {
  const rig = await driven(testScope(), { vessels: ['a', 'b', 'c'].map(tank) });
  const announced = async () =>
    (await rig.get('/alerts?state=open')).filter(({ kind }) => kind === 'vessels-dropped').map(({ text }) => text);
  await rig.reconfigure({ vessels: ['a', 'b'].map(tank) });
  expect(await announced()).toEqual([expect.stringContaining('1 vessel is no longer in the config: c.')]);
  await rig.restart({ vessels: [] });
  expect(await announced()).toEqual([expect.stringContaining('3 vessels are no longer in the config: c, a, b.')]);
  await rig.reconfigure({ vessels: ['a', 'b', 'c'].map(tank) });
  expect(await announced()).toEqual([]);
});
