// Makes the pictures of docs/installer/getting-started.md again: npm run build && npx tsx test/support/first-run-pictures.ts
import { join } from 'node:path';
import { openPage } from './browser.ts';
import { firstRun, MAILBOX, runSetup } from './first-run.ts';
import { startMailbox } from './mailbox.ts';
import { ROOT } from './needs.ts';
import { Scope } from './processes.ts';

/** For each screen that is shown, the first and the last element that its picture takes in. */
const PICTURES = {
  checklist: ['.settings > .card', '.settings > .card'],
  discovery: ['.card:has(.heard)', '.card:has(.copy-rows)'],
  sensor: ['.settings-form', '.settings-form .card:has(.shape)'],
};
const MARGIN = 10;

const scope = new Scope();
try {
  const smtp = await startMailbox(scope, MAILBOX);
  const { link } = await runSetup(scope, scope.folder());
  const { page } = await openPage(scope, { viewport: { width: 1200, height: 1100 }, timezoneId: 'Europe/Madrid' });
  const look = async (name) => {
    if (!PICTURES[name]) return;
    await page.mouse.move(0, 0);
    await page.evaluate('document.activeElement.blur()');
    const [first, last] = await Promise.all(
      PICTURES[name].map((selector) => page.locator(selector).first().boundingBox()),
    );
    const clip = {
      x: first.x - MARGIN,
      y: first.y - MARGIN,
      width: first.width + 2 * MARGIN,
      height: last.y + last.height - first.y + 2 * MARGIN,
    };
    await page.screenshot({ path: join(ROOT, 'docs/installer', `first-run-${name}.png`), clip });
  };
  await firstRun({ scope, page, link, smtp, language: 'en', look });
} finally {
  await scope.close();
}
