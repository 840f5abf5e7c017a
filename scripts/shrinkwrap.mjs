// npm never packs package-lock.json. The package gets it as a shrinkwrap, so that an install brings the tested versions.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';

const shrinkwrap = new URL('../npm-shrinkwrap.json', import.meta.url);

if (process.argv.includes('--remove')) rmSync(shrinkwrap, { force: true });
else writeFileSync(shrinkwrap, readFileSync(new URL('../package-lock.json', import.meta.url)));
