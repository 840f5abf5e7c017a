import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startDemo } from './demo.ts';
import { run } from './processes.ts';

export async function must(command, args, cwd) {
  const { code, stdout, stderr } = await run(command, args, { cwd });
  if (code !== 0) throw new Error(stderr);
  return stdout;
}

/** Installs `source` in an empty folder and runs its demo. Gives the statuses of the pages' script and of a PDF. */
export async function installAndOpen(scope, source) {
  const cwd = scope.folder();
  writeFileSync(join(cwd, 'package.json'), '{}');
  await must('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', source], cwd);
  const demo = await startDemo(scope, { command: [join(cwd, 'node_modules/.bin/silowatch')], cwd });
  const [, script] = /src="\.?\/?([^"]+\.js)"/.exec(await (await fetch(demo.url)).text());
  const [{ number }] = await demo.get('/orders');
  return [
    (await fetch(`${demo.url}/${script}`)).status,
    (await demo.call('GET', `/orders/${number}/order.pdf`)).status,
  ];
}
