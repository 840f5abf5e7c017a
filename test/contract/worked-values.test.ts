import { expect, test } from 'vitest';
import { commandJson } from '../support/commands.ts';
import { cli } from '../support/processes.ts';

// Every worked value of the four tenders, through the command line and the example files.

const FILES = {
  'maria-heating': 'maria',
  'maria-fleet': 'maria',
  'sant-joan': 'sant-joan',
  'palamos-diesel': 'palamos',
  'palamos-petrol': 'palamos',
  castello: 'castello',
};
const args = (what, contract, rest) => [
  'calc',
  what,
  '--config',
  `examples/${FILES[contract]}.yaml`,
  '--contract',
  contract,
  ...rest.split(' '),
];
const calc = (...parts) => commandJson(args(...parts));
const at = (text) => new Date(text).toISOString();

test.for([
  ['maria-heating', 'ordinary', '2026-01-16T10:00', { due: at('2026-01-18T10:00+01:00') }],
  ['maria-heating', 'ordinary', '2026-03-28T10:00', { due: at('2026-03-30T11:00+02:00') }],
  ['maria-heating', 'urgent', '2026-01-16T09:00', { due: at('2026-01-16T17:00+01:00') }],
  ['maria-heating', 'urgent', '2026-01-16T18:30:00Z', { due: at('2026-01-17T00:00+01:00') }],
  [
    'sant-joan',
    'ordinary',
    '2026-01-15T10:00',
    { due: at('2026-01-18T00:00+01:00'), lastSlotEnd: at('2026-01-16T14:00+01:00'), noSlot: false },
  ],
  ['sant-joan', 'urgent', '2026-01-16T15:00', { due: at('2026-01-19T00:00+01:00'), noSlot: true }],
  ['sant-joan', 'replacement', '2026-01-15T10:00', { due: at('2026-01-17T10:00+01:00') }],
  ['castello', 'ordinary', '2020-07-31', { due: at('2020-10-01T00:00+02:00') }],
])('deadline of %s, %s, from %s', async ([contract, kind, notified, expected]) => {
  expect(await calc('deadline', contract, `--kind ${kind} --notified ${notified}`)).toMatchObject(expected);
});

test.for([
  ['maria-heating', '2026-01-16T10:00 --delivered 2026-01-20T15:00', '29.75'],
  ['maria-heating', '2026-01-16T10:00 --delivered 2026-01-18T10:00', '0.00'],
  ['sant-joan', '2026-01-15T10:00 --delivered 2026-01-21T00:00', '13.88'],
  ['sant-joan', '2026-01-15T10:00 --delivered 2026-01-21T09:00 --fossil-litres 200 --fossil-price 0.95', '203.88'],
  ['palamos-diesel', '2026-01-15T10:00 --delivered 2026-01-15T12:10', '200.00'],
  ['castello', '2020-07-31 --delivered 2020-10-08T09:00', '1033.05'],
  ['castello', '2020-07-31 --delivered 2020-10-21T23:00', '2066.10'],
])('penalty of %s, notified %s', async ([contract, rest, amount]) => {
  expect((await calc('penalty', contract, `--notified ${rest}`)).amount).toBe(amount);
});

test.for([
  [
    'maria-heating',
    '1200 --reference 935.53',
    { unitPrice: '0.841977', net: '835.02', vat: '175.35', total: '1010.37' },
  ],
  ['maria-fleet', '50 --reference 1500', { unitPrice: '1.35', total: '67.50' }],
  ['maria-fleet', '50 --reference 1500 --promotion 1.299', { unitPrice: '1.299', total: '64.95' }],
  [
    'sant-joan',
    '12 --moisture 27,27,27,27,27',
    { megawattHours: '43.836', net: '1834.97', vat: '385.34', total: '2220.31' },
  ],
  ['sant-joan', '1 --moisture 35,35,35,37,37', { rejected: true }],
  ['sant-joan', '1 --moisture 35,35,35,35,42', { rejected: true }],
  ['sant-joan', '1 --moisture 30,31,32,33,40', { megawattHours: '3.301' }],
  ['sant-joan', '1 --moisture 36,36,36,36,36', { megawattHours: '3.183' }],
  ['palamos-petrol', '100 --reference 1.437', { unitPrice: '1.506', total: '150.60' }],
  ['castello', '1', { net: '20661.00', total: '24999.81' }],
])('price under %s of %s', async ([contract, rest, expected]) => {
  expect(await calc('price', contract, `--quantity ${rest}`)).toMatchObject(expected);
});

test.for([
  ['2020-11-21', '2500.00', false],
  ['2020-12-16', '12000.00', true],
])("Castelló's defect until %s", async ([corrected, amount, terminable]) => {
  expect(await calc('defect', 'castello', `--since 2020-11-01 --corrected ${corrected}`)).toMatchObject({
    amount,
    terminable,
    marks: expect.arrayContaining([expect.stringContaining('over 10%')]),
  });
});

test.for([
  [args('price', 'sant-joan', '--quantity 1 --moisture 30,30'), /needs 5 moisture measures/],
  [args('price', 'maria-heating', '--quantity 1 --reference 0.93'), /per 1,000 L/],
  [args('deadline', 'maria-heating', '--notified 2026-02-30T10:00'), /is not a time/],
  [args('penalty', 'maria-heating', '--notified 2026-02-10 --delivered 2026-02-09'), /before --notified/],
])('bad input names its cause: %j', async ([command, message]) => {
  await expect(commandJson(command)).rejects.toThrow(message);
});

test('the program shows the working, and exits with 1 on bad input', async () => {
  const refused = await cli(args('price', 'sant-joan', '--quantity 1 --moisture 30,30'));
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining('moisture measures') });
  const { stdout } = await cli(
    args('penalty', 'maria-heating', '--notified 2026-01-16T10:00 --delivered 2026-01-20T15:00'),
  );
  expect(stdout).toContain('24,793.38\u00a0€ × 0.6 / 1000 × 2 (completed days) = 29.752056 €');
});
