// Installs the last commit from a git URL, which makes npm build it, and opens its demo.
import { deepStrictEqual } from 'node:assert';
import { installAndOpen } from '../test/support/install.ts';
import { ROOT } from '../test/support/needs.ts';
import { Scope } from '../test/support/processes.ts';

const scope = new Scope();
try {
  deepStrictEqual(await installAndOpen(scope, `git+file://${ROOT}`), [200, 200]);
  console.log('Installed from a git URL, the demo serves its pages and a PDF.');
} finally {
  await scope.close();
}
