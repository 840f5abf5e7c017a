// Makes the pictures of docs/guides again: npm run build && npx tsx test/support/guide-pictures.ts
import { join } from 'node:path';
import { WORDS } from '../../dashboard/web/words/all.ts';
import { openPage } from './browser.ts';
import { startDemo } from './demo.ts';
import { ROOT } from './needs.ts';
import { Scope } from './processes.ts';

const scope = new Scope();
try {
  const demo = await startDemo(scope);
  const order = (await demo.get('/orders')).find(({ state, late }) => state === 'notified' && !late);
  const { link } = await demo.post(`/orders/${order.number}/link`);
  const [, dispatcher] = demo.running.output.match(/http:\S+auth\/demo\S+/g);
  for (const [column, language] of ['en', 'es'].entries()) {
    const locale = language === 'en' ? 'en-GB' : 'es-ES';
    // Chromium words its own date and file controls by this, given Debian's chromium-l10n.
    process.env.LANGUAGE = locale.replace('-', '_');
    const { page } = await openPage(scope, { locale, viewport: { width: 390, height: 700 } });
    await page.addInitScript(`localStorage.setItem('language', '${language}')`);
    const shoot = async (name, address, button) => {
      await page.goto(address);
      await page.locator('h1').waitFor();
      if (button) await page.getByRole('button', { name: WORDS[button][column] }).first().click();
      await page.waitForTimeout(1000);
      await page.screenshot({ path: join(ROOT, 'docs/guides/pictures', `${name}-${language}.png`) });
    };
    await shoot('driver', link);
    await shoot('tanks', demo.link);
    await shoot('alerts', `${demo.url}/#/alerts`);
    await shoot('receive', `${demo.url}/#/orders/${order.number}`, 'receive');
    await page.goto(dispatcher);
    await shoot('plan', `${demo.url}/#/plan`);
  }
} finally {
  await scope.close();
}
