import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startDemo } from './demo.ts';
import { outputOf, run } from './processes.ts';

/** Installs `source` in an empty folder and runs its demo. Gives the statuses of the pages' script and of a PDF. */
export async function installAndOpen(scope, source) {
  const cwd = scope.folder();
  writeFileSync(join(cwd, 'package.json'), '{}');
  outputOf(await run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', source], { cwd }));
  const demo = await startDemo(scope, { command: [join(cwd, 'node_modules/.bin/silowatch')], cwd });
  const [, script] = /src="\.?\/?([^"]+\.js)"/.exec(await (await fetch(demo.url)).text());
  const [{ number }] = await demo.get('/orders');
  return [
    (await fetch(`${demo.url}/${script}`)).status,
    (await demo.call('GET', `/orders/${number}/order.pdf`)).status,
  ];
}
