import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pdfText } from '../support/files.ts';
import { DIESEL, list, palamos, sales } from '../support/fleet.ts';
import { facturae } from '../support/invoice.ts';
import { lacks } from '../support/needs.ts';
import { SUPPLIER } from '../support/orders.ts';
import { testScope } from '../support/scoped.ts';
import { startSmtp } from '../support/servers.ts';
import { DAY, driven, example, HOUR, iso, oilTown, winter } from '../support/service.ts';
import { mariaJanuary, OIL, oneTank } from '../support/towns.ts';

const FAULTS = { faults: { minor: 100, serious: 2500 } };
const textOf = async (rig, path) => (await pdfText((await rig.call('GET', path)).bytes)).replace(/\s+/g, ' ');
const fault = (rig, severity = 'minor') =>
  rig.post(`${OIL}/faults`, { severity, description: 'Spill', time: iso(rig.clock.now()) });
const euros = (amount) => `${Number(amount).toLocaleString('en-GB', { minimumFractionDigits: 2 })} €`;

describe.skipIf(lacks('pdftotext'))('papers', () => {
  test('on random histories, every PDF prints the figures of the API', async () => {
    const event = fc.record({
      kind: fc.constantFrom('load', 'fault', 'confirm', 'revoke', 'close'),
      size: fc.integer({ min: 50, max: 900 }),
    });
    const revokedAfterClosing = ['load', 'fault', 'confirm', 'close', 'revoke'].map((kind) => ({ kind, size: 100 }));
    const property = fc.asyncProperty(fc.array(event, { minLength: 6, maxLength: 9 }), async (events) => {
      const { rig, order, deliver } = await oneTank(
        oilTown({ vessel: { mode: 'watch', capacity: 20000 }, contract: FAULTS }),
      );
      let month = 1;
      const first = async (state) => (await rig.get(`/penalties?state=${state}`))[0];
      for (const { kind, size } of events) {
        await rig.step(HOUR);
        const penalty = await first(kind === 'revoke' ? 'confirmed' : 'proposed');
        if (kind === 'load') await deliver(await order(size), { quantity: size });
        if (kind === 'fault') await fault(rig, size % 2 ? 'serious' : 'minor');
        if (kind === 'confirm' && penalty)
          await rig.post(`/penalties/${penalty.id}/decision`, { decision: 'confirmed', reason: 'So' });
        if (kind === 'revoke' && penalty) await rig.post(`/penalties/${penalty.id}/revoke`, { reason: 'Not so' });
        if (kind !== 'close' || month > 7) continue;
        await rig.stepTo(Date.UTC(2026, month, 2));
        await rig.post(`${OIL}/statements/2026-0${month++}/close`);
      }
      const papers = [[`${OIL}/report.pdf?from=2026-01-01&until=2026-12-31`, []]];
      for (let each = 1; each <= month; each++) {
        const path = `${OIL}/statements/2026-0${each}`;
        const { toPay, net, vat, total, deductions, lines } = await rig.get(path);
        const taken = Number(deductions) ? [-deductions] : [];
        papers.push([
          `${path}/statement.pdf`,
          [toPay, net, vat, total, ...taken, ...lines.map((line) => line.total)].map(euros),
        ]);
      }
      for (const { id, amount } of await rig.get('/penalties'))
        papers.push([`/penalties/${id}/evidence.pdf`, [euros(amount)]]);
      for (const { number, quantity } of await rig.get('/orders'))
        papers.push([`/orders/${number}/order.pdf`, [number, `${quantity} L`]]);
      for (const { id, note } of await rig.get('/deliveries'))
        papers.push([`/deliveries/${id}/note.pdf`, [note.number, `${note.quantity} L`]]);
      const { all } = await rig.get('/figures');
      papers.push(['/figures.pdf', all.year.total.euros ? [euros(all.year.total.euros).slice(0, -2)] : []]);
      for (const [path, figures] of papers) {
        const text = await textOf(rig, path);
        expect(text, path).not.toMatch(/NaN|undefined|null|Infinity|Invalid|\{\w+|--\d/);
        for (const figure of figures) expect(text, path).toContain(figure);
      }
    });
    await fc.assert(property, { seed: 24, numRuns: 4, examples: [[revokedAfterClosing]], endOnFailure: true });
  }, 120_000);

  test('a penalty is only "sent" and "unanswered" once the supplier\'s server has taken it', async () => {
    const smtp = await startSmtp(testScope());
    const rig = await driven(
      testScope(),
      oilTown({ contract: FAULTS, supplier: { email: SUPPLIER }, mail: smtp.settings }),
    );
    const { id } = await fault(rig);
    smtp.refusing = true;
    await rig.post(`/penalties/${id}/send`);
    await rig.step();
    expect(await rig.get(`/penalties/${id}`)).toMatchObject({
      sent: null,
      transit: { state: 'refused', error: expect.stringContaining('550') },
    });
    const refused = await textOf(rig, `/penalties/${id}/evidence.pdf`);
    expect(refused).toContain('could not be delivered');
    expect(refused).not.toMatch(/was sent to|No answer|€ sent to/);
    smtp.refusing = false;
    await rig.step(2 * HOUR);
    expect(await textOf(rig, `/penalties/${id}/evidence.pdf`)).toMatch(
      /was sent to the contractor on 5 January 2026.*02:00.*No answer/,
    );
  });

  test('a deadline at midnight is the end of its own day in the mail, the order and the day sheet', async () => {
    const smtp = await startSmtp(testScope());
    const contract = { deadlines: { ordinary: { naturalDays: 2 } } };
    const rig = await driven(
      testScope(),
      oilTown({ contract, supplier: { email: SUPPLIER }, mail: smtp.settings }),
      winter('2026-01-13T10:00'),
    );
    await rig.post('/vessels/school/dips', { value: 900 });
    const { number } = await rig.post('/orders', { vessel: 'school', quantity: 500 });
    await rig.step();
    const papers = [
      smtp.mails[0].text,
      await textOf(rig, `/orders/${number}/order.pdf`),
      await textOf(rig, '/plan/day-sheet.pdf?day=2026-01-14&vessels=school'),
    ];
    for (const text of papers)
      expect([/15 Jan 2026, 24:00/.test(text), /16 Jan/.test(text)], text).toEqual([true, false]);
  });
});

test('a supplier can open a penalty that was confirmed without being sent, and no other', async () => {
  const rig = await driven(testScope(), oilTown({ contract: FAULTS }));
  const supplier = rig.as((await rig.post('/tokens', { name: 's', role: 'supplier', supplier: 'gasoleos' })).token);
  const { id } = await fault(rig);
  expect([await supplier.get('/penalties'), (await supplier.call('GET', `/penalties/${id}`)).status]).toEqual([
    [],
    404,
  ]);
  await rig.post(`/penalties/${id}/decision`, { decision: 'confirmed', reason: 'Seen' });
  expect(await supplier.get('/penalties')).toMatchObject([{ id, amount: '100.00' }]);
  expect((await supplier.call('GET', `/penalties/${id}/evidence.pdf`)).status).toBe(200);
});

test('dips earn a sensor no uptime, and take none from one that works', async () => {
  const settings = oilTown({ vessel: { mode: 'watch' } });
  settings.vessels.push({ ...settings.vessels[0], id: 'hall' });
  const rig = await driven(testScope(), settings);
  for (let day = 0; day < 3; day++) {
    await rig.hours(12, (hour) => ({ hall: 1500 - 12 * day - hour }));
    for (const vessel of ['school', 'hall']) await rig.post(`/vessels/${vessel}/dips`, { value: 1488 - 12 * day });
  }
  const { vessels } = await rig.get(`${OIL}/report?from=2026-01-01&until=2026-01-31`);
  expect(Object.fromEntries(vessels.map(({ id, uptime }) => [id, uptime.percent]))).toEqual({
    school: null,
    hall: 100,
  });
});

describe('an invoice', () => {
  const check = (rig, path, seller, lines) =>
    rig.post(`${path}/statements/2026-01/invoice-check`, Buffer.from(facturae(seller, lines)));
  const station = example('palamos').suppliers[0].taxId;
  // 150.60 and 63.00 with 21% VAT.
  const diesel = { quantity: 100, unit: '04', net: 124.46 };
  const petrol = { quantity: 40, unit: '04', net: 52.07 };

  test("for both of a station's lots matches, with or without tickets that the list lacked", async () => {
    const { rig, load } = await palamos();
    await load(list(...sales('01', 1), '13/01/2026;08:00;Bidó 1;Jardineria;Gasolina 95;40;63,00;sí'));
    for (const lot of [DIESEL, '/contracts/palamos-petrol']) {
      expect(await check(rig, lot, station, [diesel, petrol])).toMatchObject({ matches: true, expected: '176.53' });
      const ticketed = [
        { ...diesel, note: 'T1' },
        { ...petrol, note: 'T2' },
      ];
      expect(await check(rig, lot, station, ticketed)).toMatchObject({ matches: true });
    }
    expect(await check(rig, DIESEL, station, [diesel])).toMatchObject({ matches: true });
    expect(await check(rig, DIESEL, station, [diesel, { ...petrol, net: 60 }])).toMatchObject({
      matches: false,
      expected: '176.53',
    });
    expect(await check(rig, DIESEL, station, [{ ...diesel, vat: 10 }])).toMatchObject({ matches: false });
  });

  test('with another rate of VAT than the delivery does not match', async () => {
    const { rig, order, deliver } = await oneTank(oilTown({ vessel: { mode: 'watch' }, contract: { vatPercent: 10 } }));
    const number = await order(1100);
    await deliver(number, { quantity: 1100 });
    const line = { order: number, quantity: 1100, unit: '04', net: 900 };
    expect((await check(rig, OIL, 'B1', [{ ...line, vat: '10.00' }])).matches).toBe(true);
    expect((await check(rig, OIL, 'B1', [{ ...line, vat: 21 }])).lines[0].problems).toEqual([
      'VAT at 21 %, expected 10 %.',
    ]);
  });
});

test('closing a month tells of provisional prices and undecided penalties', async () => {
  const rig = await mariaJanuary();
  const [{ id }] = await rig.get('/penalties');
  await rig.post(`/penalties/${id}/revoke`, { reason: 'To be heard first' });
  await rig.step(7 * DAY);
  const { warnings } = await rig.post(`${OIL}/statements/2026-01/close`);
  expect(warnings.join()).toMatch(/1 line has a provisional price.*1 penalty is undecided, for 29\.75/);
});

test.each([
  ['2027-03-19T10:00', 0],
  ['2027-03-20T10:00', 1],
])('a defect from %s, under a year of warranty from 19 March, gets %i words about it', async (since, count) => {
  const settings = example('castello');
  settings.contracts[0].warrantyMonths = 12;
  const rig = await driven(testScope(), settings, winter('2027-04-10T09:00'));
  const { number } = await rig.post('/contracts/castello/orders', { description: 'Shredder', signedAt: '2026-02-01' });
  await rig.post(`/orders/${number}/notes`, { number: 'A1', quantity: 1, time: '2026-03-19T10:00' });
  const { penalties } = await rig.post(`/orders/${number}/defects`, { description: 'Leaks', since });
  expect(penalties.flatMap(({ marks }) => marks).filter((mark) => mark.includes('after the warranty'))).toHaveLength(
    count,
  );
});
