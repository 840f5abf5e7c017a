import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { envFileOf } from '../../core/config/env-file.ts';
import type { Config } from '../../core/config/model.ts';

/** The config, its `.env` and the files that it names. */
export function filesOf(configFile: string, config: Config): string[] {
  const links = [config.mqtt.tls, ...config.brokers];
  const named = [
    config.vesselsFile,
    ...config.calendars.map(({ file }) => file),
    ...[config.organisation, ...[...config.contracts.values()].map(({ buyer }) => buyer)].map((buyer) => buyer?.logo),
    ...links.flatMap((link) => [link?.cert, link?.key]),
    ...config.brokers.map(({ ca }) => ca),
  ];
  return [configFile, envFileOf(configFile), ...named].flatMap((file) => (file ? [resolve(file)] : []));
}

export const configFolderOf = (backup: string): string => `${backup.replace(/\.db$/, '')}.config`;

/** Copies them to a folder beside a backup, laid out as they are around the config. Those from elsewhere go in `other`. */
export function backUpConfig(configFile: string, config: Config, backup: string): string {
  const folder = configFolderOf(backup);
  for (const [index, file] of [...new Set(filesOf(configFile, config))].filter(existsSync).entries()) {
    const path = relative(dirname(resolve(configFile)), file);
    const isElsewhere = path.startsWith('..') || isAbsolute(path);
    const copy = join(folder, isElsewhere ? join('other', `${index}-${basename(file)}`) : path);
    mkdirSync(dirname(copy), { recursive: true, mode: 0o700 });
    writeFileSync(copy, readFileSync(file), { mode: 0o600 });
  }
  return folder;
}
