import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { startDemo } from '../support/demo.ts';
import { lacks, ROOT } from '../support/needs.ts';
import { run } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';

async function must(command, args, cwd) {
  const { code, stdout, stderr } = await run(command, args, { cwd });
  if (code !== 0) throw new Error(stderr);
  return stdout;
}

async function installAndOpen(scope, source) {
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

describe('installed in an empty folder, the demo runs with its pages', { timeout: 300_000 }, () => {
  test('from npm pack', async () => {
    const scope = testScope();
    const folder = scope.folder();
    const name = (await must('npm', ['pack', '--silent', '--pack-destination', folder], ROOT)).trim();
    expect(await must('tar', ['-xzOf', name, 'package/npm-shrinkwrap.json'], folder)).toBe(
      readFileSync(join(ROOT, 'package-lock.json'), 'utf8'),
    );
    expect(await installAndOpen(scope, join(folder, name))).toEqual([200, 200]);
  });

  test.skipIf(lacks('git', 'repository'))('from a git URL', async () => {
    const scope = testScope();
    const folder = scope.folder();
    // The working tree, so that changes not yet committed are tested too.
    const files = (await must('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], ROOT)).split(
      '\0',
    );
    for (const file of files.filter((name) => name && existsSync(join(ROOT, name))))
      cpSync(join(ROOT, file), join(folder, file));
    const identity = '-c user.name=test -c user.email=test@example.org -c commit.gpgsign=false';
    for (const line of ['init -q', 'add -A', `${identity} commit -qm test`]) await must('git', line.split(' '), folder);
    expect(await installAndOpen(scope, `git+file://${folder}`)).toEqual([200, 200]);
  });
});
