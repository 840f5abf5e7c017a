import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { installAndOpen } from '../support/install.ts';
import { ROOT } from '../support/needs.ts';
import { outputOf, run } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';

test('packed and installed in an empty folder, the demo runs with its pages', { timeout: 300_000 }, async () => {
  const scope = testScope();
  const folder = scope.folder();
  const name = outputOf(await run('npm', ['pack', '--silent', '--pack-destination', folder], { cwd: ROOT })).trim();
  expect(outputOf(await run('tar', ['-xzOf', name, 'package/npm-shrinkwrap.json'], { cwd: folder }))).toBe(
    readFileSync(join(ROOT, 'package-lock.json'), 'utf8'),
  );
  expect(await installAndOpen(scope, join(folder, name))).toEqual([200, 200]);
});
