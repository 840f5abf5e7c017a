import { appendFileSync, chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { ModbusDevice } from '../../simulators/modbus-device.ts';
import { DESK, openPage, PHONE } from '../support/browser.ts';
import { technician } from '../support/first-run.ts';
import { jsonBoiler } from '../support/json-boiler.ts';
import { lacks, ROOT } from '../support/needs.ts';
import { Scope } from '../support/processes.ts';
import { driven, GATEWAY, TOKEN } from '../support/service.ts';

const HOLIDAYS = [
  'BEGIN:VCALENDAR',
  'VERSION:2.0',
  'BEGIN:VEVENT',
  'UID:1',
  'DTSTART;VALUE=DATE:20261223',
  'DTEND;VALUE=DATE:20270107',
  'END:VEVENT',
  'END:VCALENDAR',
].join('\r\n');

describe.skipIf(lacks('chromium'))('the settings forms', () => {
  const scope = new Scope();
  let rig = null;
  let page = null;
  let faults = null;
  let person = null;
  const written = () => parse(readFileSync(rig.file, 'utf8'), { merge: true });
  const entry = (list, id) => written()[list].find((each) => each.id === id);
  const open = (path) => page.goto(`${rig.service.url}/#/${path}`);
  const save = async (key = 'set.save', values = {}) => {
    const form = page.url();
    await look();
    await person.press(key, values);
    await page.waitForURL((url) => url.href !== form);
  };
  let looks = 0;
  const look = async () => {
    expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth')).toBe(0);
    if (process.env.SCREENS)
      await page.screenshot({ path: join(process.env.SCREENS, `form-${++looks}.png`), fullPage: true });
  };
  const addVessel = async (name, capacity, fuel = 'oil') => {
    await person.type('name', name);
    await person.pick(`set.fuel.${fuel}`);
    await person.type('set.capacity', capacity);
    await save('set.saveAndGoOn');
  };
  const source = (kind) => page.getByText(person.say(`set.source.${kind}`)).click();

  beforeAll(async () => {
    rig = await driven(scope, { vessels: [] });
    ({ page, faults } = await openPage(scope, { locale: 'es-ES', viewport: process.env.WIDE ? DESK : PHONE }));
    person = technician(page, 'es');
    await page.request.post(`${rig.service.url}/auth/login`, { data: { password: TOKEN } });
  });
  afterAll(() => scope.close());

  test('a silo with no sensor is read by hand, and put under a contract by energy', async () => {
    await open('settings/vessels/new');
    await addVessel('Biblioteca', '50', 'chips');
    await source('hand');
    // A cell of the maker's table that is cleared and typed again leaves its neighbour alone.
    await person.pick('set.gauge.stick');
    await person.pick('set.shape.table');
    const cell = (column) => page.locator(`[name="vessel.shape.rows.1.${column}"]`);
    await cell(1).fill('50');
    for (const typed of ['30', '', '312']) await cell(0).fill(typed);
    expect(await cell(1).inputValue()).toBe('50');
    await person.pick('set.gauge.percent');
    await person.type('set.levelNow', '60');
    await save();
    expect(await rig.get('/vessels/biblioteca')).toMatchObject({ level: 30, unit: 'm3' });

    await open('settings/contracts/new?template=energy');
    await person.type('set.company', 'Astillas');
    await person.type('set.ordersEmail', 'no es un correo');
    await person.choose('set.countedIn', 'naturalDays');
    await person.type('set.deadline.ordinary', '2');
    await person.type('set.energyPrice', '41,86');
    await person.type('set.moistureLimit', '36');
    await person.press('set.save');
    await page.locator('[name="supplier.email"][aria-invalid="true"]').waitFor();
    await look();
    await person.type('set.ordersEmail', 'pedidos@astillas.example');
    await save();
    expect(entry('contracts', 'astilla-forestal')).toMatchObject({
      supplier: 'astillas',
      deadlines: { ordinary: { naturalDays: 2 } },
      price: { perMWh: 41.86 },
    });
    expect(entry('vessels', 'biblioteca')).toMatchObject({ contract: 'astilla-forestal', mode: 'approve' });
  });

  test("any JSON becomes a sensor by tapping its value, starting from the sensors' old address", async () => {
    await rig.publish('cellar/tank', { id: 7, tank: { litres: 640, battery: 3.1 } });
    await open('commissioning');
    await person.press('set.addThisSensor');
    await person.follow('set.inNewVessel');
    await addVessel('Sótano', '1000');
    await page.locator('.tile', { hasText: 'tank.litres' }).click();
    await person.choose('set.measures', 'volume');
    await person.choose('set.inUnit', 'L');
    await page.getByText('640 L', { exact: true }).waitFor();
    await save();
    expect((await rig.get('/vessels/sotano')).level).toBe(640);
  });

  test("a boiler's address gives the level after a wrong password, and a heat meter is found by its message", async () => {
    const boiler = await jsonBoiler(scope, '{"pe1": {"L_storage_fill": 850}}');
    await open('settings/vessels/new');
    await addVessel('Caldera', '2000');
    await source('jsonAddresses');
    await person.choose('set.model', 'ÖkoFEN Pellematic');
    await page.getByText('no se han probado en un equipo real').waitFor();
    await page.locator('[name="line.url"]').fill(boiler.url);
    await page.locator('[name="line.password"]').fill('wrong');
    await person.press('set.test');
    await page.getByText('status 401').waitFor();
    await page.locator('[name="line.password"]').fill('s3cret');
    await person.press('set.test');
    await page.getByText('1000 L', { exact: true }).waitFor();
    await look();
    await save();
    await rig.step();
    expect([(await rig.get('/vessels/caldera')).level, readFileSync(rig.file, 'utf8').includes('s3cret')]).toEqual([
      1000,
      false,
    ]);

    await rig.publish('wmbusmeters/67', { id: '67', meter: 'sharky', total_energy_consumption_kwh: 44_210 });
    await open('settings/meter/caldera');
    await page.getByRole('listitem').filter({ hasText: 'wmbusmeters/67' }).getByRole('button').click();
    await page.getByText('El contador 67 marca 44.210 kWh').waitFor();
    await look();
    await save();
    expect(entry('vessels', 'caldera').heatMeter).toEqual({
      unit: 'kWh',
      topic: 'wmbusmeters/67',
      format: 'wmbusmeters',
      device: '67',
    });
    expect(written().jsonAddresses).toMatchObject([{ points: [{ vessel: 'caldera', quantity: 'weight' }] }]);
  });

  test('a Modbus radar and an outside broker are tested before they are saved', async () => {
    const radar = new ModbusDevice();
    radar.showDistance(1.5);
    const port = await radar.listen({ host: '127.0.0.1', port: 0 });
    scope.defer(() => radar.close());
    await open('settings/vessels/new');
    await addVessel('Piscina', '2000');
    await source('modbus');
    await person.type('set.deviceAddress', '127.0.0.1');
    await person.type('set.port', String(port));
    await person.choose('set.model', 'VEGAPULS');
    await person.press('set.test');
    await person.pick('set.shape.box');
    for (const [size, centimetres] of Object.entries({ length: '100', width: '100', height: '200' }))
      await person.type(`set.size.${size}`, centimetres);
    await page.getByText('500 L', { exact: true }).waitFor();
    await save();
    await rig.step();
    expect((await rig.get('/vessels/piscina')).level).toBe(500);

    const outside = await driven(scope, { mqtt: { users: [{ ...GATEWAY, subscribe: ['#'] }] } });
    await open('settings/brokers/new');
    await page.getByLabel('ChirpStack').check();
    await person.type('set.server', `127.0.0.1:${outside.service.mqttPorts.tcp}`);
    await person.type('set.user', GATEWAY.username);
    await person.type('password', GATEWAY.password);
    await person.press('set.test');
    await page.getByText('La conexión funciona.').waitFor();
    await save();
    expect(entry('brokers', 'chirpstack').topics).toEqual(['application/+/device/+/event/up']);
  });

  test('a site, its calendar from a file, a spreadsheet, a fleet and a one-off purchase', async () => {
    await open('settings/sites/new');
    await person.type('name', 'Colegio');
    await person.type('set.longitude', '-2,16');
    await person.type('set.latitude', '37,71');
    await save();
    await open('settings/calendars/new');
    await person.type('name', 'Escolar');
    await page.getByLabel('Colegio').check();
    await page
      .locator('[type=file]')
      .setInputFiles({ name: 'a.ics', mimeType: 'text/calendar', buffer: Buffer.from(HOLIDAYS) });
    await person.sees('set.firstDay');
    await save();
    expect(entry('sites', 'colegio')).toMatchObject({ calendar: 'escolar', coordinates: { longitude: -2.16 } });
    expect(entry('calendars', 'escolar').closures).toEqual([{ from: '2026-12-23', to: '2027-01-06' }]);

    await open('settings/vessels/sheet');
    await page
      .locator('[type=file]')
      .setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer: Buffer.from(person.say('set.sheetExample')) });
    await person.sees('set.sheetUnderstood');
    await save('set.saveVessels', { count: 2 });
    expect(entry('vessels', 'ayuntamiento')).toMatchObject({ capacity: 820, annualUse: 2600 });

    await open('settings/contracts/new?template=fleet');
    await person.choose('set.whoSupplies', 'astillas');
    await save();
    await open('settings/contracts/new?template=one-off');
    await person.choose('set.whoSupplies', 'astillas');
    await person.type('set.whatIsBought', 'Trituradora');
    await person.type('set.unitPrice', '20.661');
    await page.getByText('24.999,81').first().waitFor();
    await save();
    expect(written().contracts.map(({ kind }) => kind)).toEqual([undefined, 'fleet', 'one-off']);

    await open('settings');
    await person.press('set.undo');
    await page.getByRole('dialog').getByRole('button', { name: 'Deshacer' }).click();
    await expect.poll(() => written().contracts).toHaveLength(2);
  });

  test("saving a hand-written file's forms untouched changes nothing, and a conflict or a read-only file is said", async () => {
    const original = `${readFileSync(join(ROOT, 'examples/maria.yaml'), 'utf8')}http: { port: 0 }\nmqtt: { port: 0 }\n`;
    writeFileSync(rig.file, original);
    await rig.post('/config/reload');
    await page.reload();
    for (const form of [
      'town',
      'vessels/colegio',
      'calendars/school',
      'contracts/maria-heating',
      'contracts/maria-fleet',
    ]) {
      await open(`settings/${form}`);
      await page.locator('.settings-form').waitFor();
      await save();
      expect(readFileSync(rig.file, 'utf8'), form).toBe(original);
    }

    await open('settings/told');
    await person.type('set.toldAddresses', 'a@town.example');
    appendFileSync(rig.file, 'maintenance: [b@town.example]\n');
    await person.press('told.save');
    await page.getByText('ha cambiado mientras tanto').waitFor();
    chmodSync(rig.file, 0o444);
    await person.press('told.save');
    expect(await page.locator('.copyable pre').innerText()).toContain('maintenance: [ a@town.example ]');
    await look();
    expect(faults).toEqual([]);
  });
});
