import { readdirSync, readFileSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { DESK, openPage, PHONE, violations } from '../support/browser.ts';
import { firstRun, MAILBOX, runSetup } from '../support/first-run.ts';
import { startMailbox } from '../support/mailbox.ts';
import { lacks } from '../support/needs.ts';
import { testScope } from '../support/scoped.ts';

const OWN_ADDRESSES = Object.values(networkInterfaces())
  .flat()
  .filter(({ internal, family }) => !internal && family === 'IPv4')
  .map(({ address }) => address);

test.skipIf(lacks('chromium')).for([
  ['phone', PHONE],
  ['desktop', DESK],
])('in Spanish on a %s, one command and the pages lead from an empty folder to an order', async ([size, viewport]) => {
  const scope = testScope();
  const folder = scope.folder();
  const smtp = await startMailbox(scope, MAILBOX);
  const { link } = await runSetup(scope, folder);
  const { page, faults } = await openPage(scope, { viewport, locale: 'es-ES', timezoneId: 'Europe/Madrid' });
  const answers = [];
  page.on('response', (response) =>
    answers.push(response.url().includes('/settings') ? response.text().catch(() => '') : ''),
  );
  const headings = [];
  const look = async (name) => {
    headings.push(await page.locator('h1').innerText());
    if (process.env.SCREENS)
      await page.screenshot({ path: join(process.env.SCREENS, `${size}-${name}.png`), fullPage: true });
    if (await page.evaluate('document.documentElement.scrollWidth > innerWidth')) faults.push(`${name} is too wide`);
    // The audit is slow, and these screens hold every kind of field between them.
    if (size === 'phone' && ['checklist', 'sensor', 'contract'].includes(name))
      faults.push(...(await violations(page)));
  };

  const run = await firstRun({ scope, page, link, smtp, language: 'es', look });
  expect(headings).toEqual([
    'Le damos la bienvenida',
    'Ajustes',
    'Municipio y clima',
    'Añadir depósito',
    'Sensor',
    'Sensor',
    '¿Qué tipo de contrato es?',
    'Gasóleo según el Boletín Petrolero',
    'Correo',
    'A quién se avisa',
    'Ajustes',
    'Pedido de muestra',
  ]);
  expect(run.person.entered).toHaveLength(24);
  expect(OWN_ADDRESSES.length > 0 ? OWN_ADDRESSES : [null]).toContain(run.address);
  // 20 cm in a lying cylinder of 120 by 177: (0.6² × acos(0.4 / 0.6) − 0.4 × √0.2) × 1.77 = 0.2193 m³.
  expect(run.liveLevel).toBe('219\u00a0L');
  // 1,000 L at the stand-in 1.000 €/L less 10%; and 3 days × 0.60 € per 1,000 € of 24,793.38 €.
  expect(run.example).toMatch(/900,00\s€.*44,63\s€/s);

  // The tank is nearly empty, so its order is already drawn up. Nothing reaches the supplier until it is approved.
  expect(smtp.to('proveedor')).toEqual([]);
  await run.person.follow('set.goToOrder');
  await run.person.press('approve');
  await page.getByRole('dialog').getByRole('button', { name: 'Aprobar' }).click();
  await expect.poll(() => smtp.to('pedidos@proveedor.example')).toHaveLength(1);
  const [order] = smtp.to('pedidos@proveedor.example');
  // What fits under 95% of 2,000 L, in whole tens.
  for (const fact of [/1\.?680\sL/, /Calle de Ejemplo 1/, /Ayuntamiento de Ejemplo/, /Gasóleo de calefacción/]) {
    expect(order.text).toMatch(fact);
    expect(run.preview).toMatch(fact);
  }
  expect(order.attachments.map(({ contentType }) => contentType)).toContain('application/pdf');

  const written = readFileSync(join(folder, 'silowatch.yaml'), 'utf8');
  expect(readdirSync(folder).sort()).toEqual(['.env', 'data', 'silowatch.yaml']);
  expect(parse(written)).toMatchObject({
    timezone: 'Europe/Madrid',
    language: 'es',
    vessels: [{ id: 'colegio', capacity: 2000, mode: 'approve', sensor: { device: 'dragino-dds75', offset: 0.25 } }],
  });
  // Almería's January is 12.9 °C, and 1,200 m higher is 7.8 °C colder.
  expect(parse(written).weather.normals[0]).toBe(5.1);
  const seen = [written, ...(await Promise.all(answers))].join();
  expect([seen.includes(run.broker.password), seen.includes("it's #1")]).toEqual([false, false]);
  expect(faults).toEqual([]);
});
