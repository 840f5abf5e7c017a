import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');
export const shared = (path = '') => join(ROOT, '../shared/data', path);

// Debian keeps mosquitto in sbin, which is not on a user's PATH.
export const program = (name) =>
  [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'].map((folder) => join(folder, name)).find(existsSync);

/** Debian's own Python, which is the one that sees Debian's pymodbus. */
export const PYTHON = '/usr/bin/python3';

const CHECKS = {
  shared: () => existsSync(shared()),
  paho: () => spawnSync(PYTHON, ['-c', 'import paho.mqtt']).status === 0,
  pymodbus: () => spawnSync(PYTHON, ['-c', 'import pymodbus, serial_asyncio']).status === 0,
};

export const NEEDS = [
  'shared',
  'influxd',
  'mosquitto',
  'mosquitto_pub',
  'mbpoll',
  'pymodbus',
  'paho',
  'socat',
  'xmllint',
  'pdftotext',
  'openssl',
  'iconv',
  'chromium',
  'prlimit',
  'caddy',
];

/** For `skipIf`. Under .ci/run nothing may be skipped, so a missing need fails there. */
export function lacks(...names) {
  const missing = names.filter((name) => !(CHECKS[name] ? CHECKS[name]() : program(name)));
  if (missing.length > 0 && process.env.SILOWATCH_NO_SKIP) throw new Error(`Missing: ${missing.join(', ')}`);
  return missing.length > 0;
}
