// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const at = (path) => join(root, path);
const changedAt = (path) => statSync(at(path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
// Progress goes to standard error: `npm pack --json` and the benchmarks own standard output.
const run = (command) => execSync(command, { cwd: root, stdio: ['ignore', 2, 2] });
const STAMP = 'dist/.built';

function newestSource() {
  const folders = JSON.parse(readFileSync(at('tsconfig.json'), 'utf8')).include.concat('docs/guides');
  const files = folders.flatMap((folder) =>
    readdirSync(at(folder), { recursive: true }).map((file) => join(folder, file)),
  );
  return Math.max(...[...folders, ...files, 'package-lock.json'].map(changedAt));
}

const installed = existsSync(at('node_modules/typescript'));
const outdated =
  !process.argv.includes('--installed') &&
  changedAt('package-lock.json') > changedAt('node_modules/.package-lock.json') + 5000;
if (!installed || outdated) {
  console.error('Installing dependencies…');
  // No dependency needs its install script: native code comes prebuilt.
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-dry-run --no-global');
}

if (changedAt(STAMP) < newestSource()) {
  console.error('Building…');
  rmSync(at('dist'), { recursive: true, force: true });
  run('node node_modules/typescript/bin/tsc');
  run('node node_modules/vite/bin/vite.js build --config dashboard/web/vite.config.ts');
  chmodSync(at('dist/cli/main.js'), 0o755);
  writeFileSync(at(STAMP), '');
}
