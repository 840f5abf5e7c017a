import { describe, expect, test } from 'vitest';
import { evidenceFor, evidenceForSupplier } from '../../billing/evidence.ts';
import { PNG, pdfText, saved } from '../support/files.ts';
import { DIESEL, edited, list, palamos, sales } from '../support/fleet.ts';
import { lacks } from '../support/needs.ts';
import { testScope } from '../support/scoped.ts';
import { driven, example, winter } from '../support/service.ts';
import { mariaJanuary, OIL } from '../support/towns.ts';

function expectInOrder(text, parts) {
  let from = 0;
  for (const part of parts) {
    expect(text.slice(from)).toContain(part);
    from = text.indexOf(part, from) + part.length;
  }
}

describe.skipIf(lacks('pdftotext'))('documents for the file', () => {
  test("a statement, a penalty and a report name the contract's own buyer and its supplier", async () => {
    const buyer = {
      name: 'Gmina Łódź',
      taxId: 'P1234567Z',
      logo: saved(testScope(), 'logo.png', PNG),
      signatories: [{ role: 'El secretario', name: 'Nombre Apellido' }],
    };
    const keys = { buyer, fileNumber: '12/2025', clauses: { delay: 'cláusula 21 del PCAP' } };
    const rig = await mariaJanuary((settings) => edited(settings, keys));
    const [{ id }] = await rig.get('/penalties');
    const read = async (path) => {
      const { bytes } = await rig.call('GET', path);
      expect(bytes.includes('/Subtype /Image')).toBe(true);
      const text = await pdfText(bytes);
      expectInOrder(text, ['12/2025', 'Gmina Łódź, NIF P1234567Z', 'Ejemplo S.L., NIF B00000000', 'El secretario']);
      return text;
    };

    const statement = await read(`${OIL}/statements/2026-01/statement.pdf?lang=es`);
    expect(/[\d.,]+ €/.exec(statement)[0]).toBe('1836,61 €');
    expectInOrder(await read(`/penalties/${id}/evidence.pdf?lang=es`), [
      'Hechos',
      'vencía el 11 de enero de 2026',
      'albarán A2',
      'cláusula 21 del PCAP',
      '24.793,38 € × 0,6',
      'Se propone imponer',
      'El secretario',
      'Anexo',
      'SHA-256',
    ]);
    const report = await read(`${OIL}/report.pdf?from=2026-01-01&until=2026-01-31&lang=ca`);
    expectInOrder(report, ['Consum, existències i cost', 'Colegio de primaria', '1.010,37 € en total', 'Guardería']);
  });

  test("a long statement holds every line, in a supplier's own language", async () => {
    const { rig, load } = await palamos();
    await load(list(...sales('01', 60)));
    const text = await pdfText((await rig.call('GET', `${DIESEL}/statements/2026-01/statement.pdf?lang=ca`)).bytes);
    expect(text).toMatch(/Total a pagar 9\.036,00 €/);
    expect(text.match(/150,60 €/g)).toHaveLength(60);
  });
});

test("a supplier's copy of a penalty leaves out the legal marks and the order's other penalties", async () => {
  const rig = await driven(testScope(), example('castello'), winter('2026-05-10T09:00'));
  const { number } = await rig.post('/contracts/castello/orders', { description: 'Shredder', signedAt: '2026-01-01' });
  await rig.post(`/orders/${number}/notes`, { number: 'A1', quantity: 1, time: '2026-03-19T10:00' });
  await rig.post(`/orders/${number}/defects`, { description: 'Leaks', since: '2026-04-19T10:00' });
  const { context } = rig.service.services;
  const delay = context.penalties.ofContract('castello').find(({ kind }) => kind === 'delay');
  const shown = ({ marks, events }) => [marks.length, events.some(({ text }) => text.en.includes('2,700.00'))];
  expect(shown(evidenceFor(context, delay))).toEqual([1, true]);
  expect(shown(evidenceForSupplier(context, delay))).toEqual([0, false]);
});
