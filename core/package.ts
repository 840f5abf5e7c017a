import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// This file runs from core/ in the source and from dist/core/ once built.
const above = fileURLToPath(new URL('..', import.meta.url));
export const PACKAGE_ROOT = existsSync(join(above, 'package.json')) ? above : join(above, '..');
export const VERSION: string = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')).version;
