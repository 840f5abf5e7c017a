// Installs the last commit from a git URL, which makes npm build it, and opens its demo.
import { deepStrictEqual } from 'node:assert';
import { installAndOpen } from '../test/support/install.ts';
import { ROOT } from '../test/support/needs.ts';
import { scoped } from './measure.ts';

deepStrictEqual(await scoped((scope) => installAndOpen(scope, `git+file://${ROOT}`)), [200, 200]);
console.log('Installed from a git URL, the demo serves its pages and a PDF.');
