import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Instant } from '../core/clock.ts';
import { invalid, messageOf, Refusal } from '../core/errors.ts';
import { offThread } from '../core/off-thread.ts';
import { HOUR, MINUTE, SECOND } from '../core/time.ts';
import { BACKUP_MODULE, backUp } from '../store/backup/backup.ts';
import { backupFolderOf, SCHEDULED, scheduledBackups, stampOf } from '../store/backup/backup-files.ts';
import { backUpConfig, configFolderOf } from '../store/backup/config-backup.ts';
import type { Context } from '../store/context.ts';
import { explained, freeMegabytes } from '../store/folder.ts';
import * as say from '../store/phrases.ts';

const MEGABYTE = 2 ** 20;
/** Left to readings, whatever a backup needs. */
const SPARE_MEGABYTES = 100;
/** A database this small is copied in less time than a thread takes to start. */
const MOST_BYTES_IN_PLACE = MEGABYTE;
/** A service that keeps crashing at its start must not rotate the good backups away. */
const FIRST_AFTER = MINUTE;
const RETRY_AFTER = HOUR;
/** In real time, so that a fast simulated clock does not do nothing but back up. */
const SHORTEST_GAP = 2 * SECOND;

/** Backs up the database and the config on a schedule, and keeps the newest few. */
export class Backups {
  /** Why the last attempt failed, until one succeeds. */
  error: string | null = null;
  private readonly startedAt: Instant;
  private triedAt: Instant | null = null;
  private restUntil = 0;

  constructor(
    private readonly context: Context,
    private readonly configFile: string | undefined,
  ) {
    this.startedAt = context.clock.now();
  }

  async runIfDue(): Promise<void> {
    const { config, clock, alerts, log } = this.context;
    const now = clock.now();
    const isWithin = (since: Instant | null | undefined, span: number): boolean =>
      since !== null && since !== undefined && since <= now && now < since + span;
    if (!config.backup.enabled) return this.recovered();
    if (clock.doubt) return;
    if (performance.now() < this.restUntil || isWithin(this.startedAt, FIRST_AFTER)) return;
    if (this.error !== null && isWithin(this.triedAt, RETRY_AFTER)) return;
    this.triedAt = now;
    try {
      if (isWithin(scheduledBackups(config, now)[0]?.time, config.backup.everyHours * HOUR)) return;
      await this.make(now);
      this.restUntil = performance.now() + SHORTEST_GAP;
      this.recovered();
    } catch (error) {
      const fault = explained(error, backupFolderOf(config));
      const text = say.backupFailed({ cause: fault instanceof Refusal ? fault.text : messageOf(fault) });
      this.error = text.en;
      log.warn(text.en);
      alerts.set('backup-failed', {}, text);
    }
  }

  private recovered(): void {
    this.error = null;
    this.context.alerts.set('backup-failed', {}, null);
  }

  private async make(now: Instant): Promise<void> {
    const { config, db, log } = this.context;
    const folder = backupFolderOf(config);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    await this.removeUnfinished(folder);
    const free = await freeMegabytes(folder);
    const needed = db.bytesInUse / MEGABYTE + SPARE_MEGABYTES;
    if (free < needed) throw invalid(say.noRoomForBackup({ folder, free, needed }));

    const file = join(folder, `scheduled-${stampOf(now)}.db`);
    if (this.configFile) backUpConfig(this.configFile, config, file);
    if (db.bytesInUse <= MOST_BYTES_IN_PLACE) backUp(config.dataDir, file);
    else await offThread(BACKUP_MODULE, backUp, config.dataDir, file);
    log.info(`Backed up to ${file}`);
    if (!this.context.clock.isSettled) return;
    for (const old of scheduledBackups(config, now).slice(config.backup.keep)) {
      await rm(old.file);
      await rm(configFolderOf(old.file), { recursive: true, force: true });
    }
  }

  /** What a failure or a crash left of an earlier attempt. */
  private async removeUnfinished(folder: string): Promise<void> {
    for (const name of readdirSync(folder)) {
      const finished = name.replace(/\.(config|db\.partial(-journal)?)$/, '.db');
      if (SCHEDULED.test(finished) && !existsSync(join(folder, finished)))
        await rm(join(folder, name), { recursive: true, force: true });
    }
  }
}
