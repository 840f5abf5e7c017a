import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { installAndOpen, must } from '../support/install.ts';
import { ROOT } from '../support/needs.ts';
import { testScope } from '../support/scoped.ts';

test('packed and installed in an empty folder, the demo runs with its pages', { timeout: 300_000 }, async () => {
  const scope = testScope();
  const folder = scope.folder();
  const name = (await must('npm', ['pack', '--silent', '--pack-destination', folder], ROOT)).trim();
  expect(await must('tar', ['-xzOf', name, 'package/npm-shrinkwrap.json'], folder)).toBe(
    readFileSync(join(ROOT, 'package-lock.json'), 'utf8'),
  );
  expect(await installAndOpen(scope, join(folder, name))).toEqual([200, 200]);
});
