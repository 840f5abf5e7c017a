// Where scheduled backups are kept, and how they are named.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Instant } from '../../core/clock.ts';
import type { Config } from '../../core/config/model.ts';
import { isoTime } from '../../core/time.ts';

/** Only files named like this are ever deleted. */
export const SCHEDULED = /^scheduled-(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z\.db$/;

export const backupFolderOf = ({ backup, dataDir }: Config): string => backup.folder ?? join(dataDir, 'backups');

export const stampOf = (time: Instant): string => isoTime(time).replace(/\.\d+|\W/g, '');

/** Newest first. One dated after `now` was made while the clock was wrong, and counts as the oldest. */
export function scheduledBackups(config: Config, now: Instant): { file: string; time: Instant }[] {
  const folder = backupFolderOf(config);
  const age = (time: Instant): number => (time > now ? time : now - time);
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => SCHEDULED.test(name))
    .map((name) => ({ file: join(folder, name), time: Date.parse(name.replace(SCHEDULED, '$1-$2-$3T$4:$5:$6Z')) }))
    .sort((a, b) => age(a.time) - age(b.time));
}
