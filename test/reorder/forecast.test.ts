import { expect, test } from 'vitest';
import { Random } from '../../core/random.ts';
import { parseIsoDay } from '../../core/time.ts';
import { forecastUse } from '../../reorder/forecast/forecast.ts';
import { forecastFile } from '../../reorder/forecast/use-file.ts';
import { weatherFor } from '../../reorder/forecast/weather.ts';
import { saved } from '../support/files.ts';
import { lacks, ROOT, shared } from '../support/needs.ts';
import { cliJson, run } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { startHttp } from '../support/servers.ts';
import { DAY, driven, HOUR, iso } from '../support/service.ts';

const FIRST = parseIsoDay('2023-01-02');
const NORMALS = [2, 3, 6, 9, 13, 18, 22, 21, 17, 12, 6, 3];
const sum = (values) => [...values].reduce((a, b) => a + b, 0);
const date = (day) => iso(day * DAY).slice(0, 10);
const normal = (day) => 12 - 10 * Math.cos((2 * Math.PI * (day - FIRST - 14)) / 365.25);
const isWeekend = (day) => new Date(day * DAY).getUTCDay() % 6 === 0;

/** A building whose true use is known: 2 + 3 a degree day, a third of that at weekends, none at Christmas. */
function building(until, { ahead = 0, temperatures = true } = {}) {
  const random = new Random(3);
  const days = parseIsoDay(until) - FIRST;
  let anomaly = 0;
  const celsius = Array.from({ length: days + 30 }, (_, index) => {
    anomaly = 0.8 * anomaly + 1.5 * random.normal();
    return normal(FIRST + index) + anomaly;
  });
  const truth = celsius.map((degrees, index) =>
    /12-2[3-9]|12-3|01-0[1-5]/.test(date(FIRST + index).slice(5))
      ? 0
      : (2 + 3 * Math.max(0, 15 - degrees)) * (isWeekend(FIRST + index) ? 1 / 3 : 1),
  );
  const known = temperatures ? celsius.slice(0, days + ahead).map((degrees, index) => [FIRST + index, degrees]) : [];
  return {
    first: FIRST,
    use: Float64Array.from(truth.slice(0, days)),
    temperatures: new Map(known),
    coming: truth.slice(days),
  };
}

const ratio = (file, days, closed) => sum(forecastFile(file, days, closed).expected) / sum(file.coming.slice(0, days));

test('given the weather it follows degree days and weekdays', () => {
  const file = building('2025-02-10', { ahead: 14 });
  const { expected } = forecastFile(file, 14);
  expect(ratio(file, 14)).toBeCloseTo(1, 0.8);
  expect(expected[5] / expected[3]).toBeLessThan(0.55);
});

test.each([true, false])(
  'it sees the cold season coming, where a 14-day mean does not (temperatures: %s)',
  (temperatures) => {
    const file = building('2024-10-05', { temperatures });
    expect(sum(forecastFile(file, 30).expected)).toBeGreaterThan((1.5 * 30 * sum(file.use.subarray(-14))) / 14);
  },
);

test('it is not misled by the holidays just past', () => {
  const file = building('2025-01-06', { ahead: 15 });
  expect(sum(file.use.subarray(-14))).toBe(0);
  expect(ratio(file, 15)).toBeGreaterThan(0.7);
  expect(sum(forecastFile(file, 15).high)).toBeGreaterThan(0.9 * sum(file.coming.slice(0, 15)));
});

test('closures are learned from earlier years, and taken from a calendar', () => {
  const file = building('2024-12-23', { ahead: 7 });
  const week = (closed) => sum(forecastFile(file, 7, closed).expected);
  const christmases = new Set(
    Array.from({ length: 800 }, (_, index) => FIRST + index).filter((day) =>
      /12-2[3-9]|12-3|01-0[1-5]/.test(date(day).slice(5)),
    ),
  );
  const firstYear = sum(forecastFile({ ...file, first: FIRST + 420, use: file.use.subarray(420) }, 7).expected);
  expect(week()).toBeLessThan(0.6 * firstYear);
  expect(week(christmases)).toBeLessThan(0.2 * firstYear);
});

test('gaps are not zeros', () => {
  const file = building('2024-12-05', { ahead: 14 });
  const gappy = {
    ...file,
    use: file.use.map((use, index) => (index % 3 === 0 || index > file.use.length - 20 ? Number.NaN : use)),
  };
  expect(ratio(gappy, 14)).toBeCloseTo(1, 0.6);
});

test('a pump that ignores the weather, and an idle tank, come out flat', () => {
  const file = building('2024-10-05');
  const flat = (use) => forecastFile({ ...file, use: file.use.map(() => use) }, 30);
  expect([...flat(4).expected, ...flat(0).high]).toEqual([
    ...Array(30).fill(expect.closeTo(4, 3)),
    ...Array(30).fill(0),
  ]);
  expect(flat(4).follows).toBe('recent-use');
});

test('a cold start spreads the annual use by the normal temperatures', () => {
  const { expected, high } = forecastUse({
    first: FIRST,
    use: new Float64Array(),
    days: 365,
    annualUse: 6000,
    closedDays: new Set(),
    weather: weatherFor(FIRST, FIRST + 365, new Map(), NORMALS),
  });
  expect(sum(expected)).toBeCloseTo(6000, -2);
  expect(expected[14]).toBeGreaterThan(10 * expected[196]);
  expect(high.every((use, day) => use >= expected[day])).toBe(true);
});

test('the command forecasts 30 days, and takes trailing temperatures as the weather forecast', async () => {
  const file = building('2024-02-12');
  const rows = [...file.temperatures].map(
    ([day, celsius]) => `${date(day)},${file.use[day - FIRST].toFixed(2)},${celsius.toFixed(1)}`,
  );
  const withWeather = (celsius) =>
    saved(
      testScope(),
      'use.csv',
      ['date,consumption_kwh,temp_c', ...rows, ...[12, 13, 14].map((day) => `2024-02-${day},,${celsius}`)].join('\n'),
    );
  const [cold, mild] = await cliJson(['forecast', withWeather(-5), withWeather(14)]);
  expect([cold.days.length, cold.days[0].date, cold.days[29].date]).toEqual([30, '2024-02-12', '2024-03-12']);
  expect(cold.days[2].expected).toBeGreaterThan(4 * mild.days[2].expected);
});

const town = (weather) => ({
  weather: { normals: NORMALS, ...weather },
  vessels: [{ id: 'school', unit: 'L', capacity: 2000, annualUse: 6000 }],
});
const tomorrow = async (rig) => (await rig.get('/vessels/school')).forecast[1].expected;

test('Open-Meteo is used when asked for, and losing it stops nothing', async () => {
  const scope = testScope();
  const server = await startHttp(scope);
  server.reply = { status: 400, body: JSON.stringify({ error: true, reason: 'Invalid API key secret-key' }) };
  const rig = await driven(
    scope,
    town({ openMeteo: { latitude: 42.2, longitude: 2.3, baseUrl: server.url, apiKey: 'secret-key' } }),
  );
  await rig.step();
  const onNormals = await tomorrow(rig);
  expect([await rig.get('/healthz'), rig.log]).toMatchObject([
    { status: 'degraded', failing: ['weather'] },
    ['Open-Meteo gave no temperatures: HTTP 400: Invalid API key …'],
  ]);
  expect(Object.fromEntries(new URL(server.url + server.requests[0].url).searchParams)).toMatchObject({
    latitude: '42.2',
    daily: 'temperature_2m_mean',
    timezone: 'Europe/Madrid',
    apikey: 'secret-key',
  });

  server.reply = {
    status: 200,
    body: JSON.stringify({
      daily: {
        time: ['2026-01-04', '2026-01-05', '2026-01-06', '2026-01-07'],
        temperature_2m_mean: [-10, -10, -10, null],
      },
    }),
  };
  await rig.step(HOUR);
  const inTheCold = await tomorrow(rig);
  expect(inTheCold).toBeGreaterThan(1.5 * onNormals);
  server.reply = { status: 200, body: '<html>' };
  await rig.step(4 * HOUR);
  expect([await tomorrow(rig), server.requests.length]).toEqual([inTheCold, 3]);
});

test('a thermometer on MQTT feeds the forecast', async () => {
  const rig = await driven(testScope(), town({ topic: 'roof/temperature' }));
  const onNormals = await tomorrow(rig);
  for (let hour = 0; hour < 24; hour++) {
    await rig.publish('roof/temperature', hour === 5 ? '999' : '{"temperature": -12}');
    await rig.step(HOUR);
  }
  expect(await tomorrow(rig)).toBeGreaterThan(1.3 * onNormals);
  expect((await rig.get('/commissioning')).unmatched).toMatchObject([{ reason: 'not an outdoor temperature in °C' }]);
});

test.each([
  [[0, 6, 12, 18], true],
  [[11, 12, 13, 14], false],
])('a thermometer that is heard at the hours %j counts: %s', async (hours, counts) => {
  const rig = await driven(testScope(), town({ topic: 'roof/temperature' }));
  const onNormals = await tomorrow(rig);
  for (let hour = 0; hour < 24; hour++) {
    if (hours.includes(hour)) await rig.publish('roof/temperature', '-12');
    await rig.step(HOUR);
  }
  expect((await tomorrow(rig)) > 1.3 * onNormals).toBe(counts);
});

test.skipIf(lacks('shared'))('on real schools it meets its targets for error, coverage and deliveries', async () => {
  const schools = ['a', 'b', 'c'].map((name) => shared(`heat/energysparks_school_${name}.csv`));
  const bench = async (name, files) =>
    JSON.parse(
      (await run(process.execPath, ['--import', 'tsx', `bench/${name}.ts`, '--json', ...files], { cwd: ROOT })).stdout,
    );
  const { ratios, average } = await bench('forecast', [...schools, shared('heat/bath_castle_school.csv')]);
  expect(ratios['no weather']).toBeLessThanOrEqual(0.85);
  expect(ratios['7 days of weather']).toBeLessThanOrEqual(0.72);
  expect(Math.abs(average['high covers, no weather'] - 0.9)).toBeLessThanOrEqual(0.05);
  const { silowatch } = (await bench('reorder', schools)).all;
  expect([silowatch.dryDays, silowatch.percentUnder15Days <= 0.5, silowatch.deliveriesAYear <= 4.3]).toEqual([
    0,
    true,
    true,
  ]);
});
