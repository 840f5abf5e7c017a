import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { systemClock } from '../../core/clock.ts';
import { streamLog } from '../../core/log.ts';
import { stampOf } from '../../store/backup/backup-files.ts';
import { backUpConfig, configFolderOf } from '../../store/backup/config-backup.ts';
import { actorName, loadConfig } from '../opening.ts';
import { configured } from '../options.ts';
import { print, table } from '../output.ts';

export function operationCommands(program: Command): void {
  configured(program, 'backup [file]', 'copy the database, also while the service runs')
    .option('--with-config', 'also copy the config, .env and the files they name, to a folder beside it')
    .action(async (named, { config: configFile, withConfig }, command) => {
      const config = await loadConfig(configFile);
      const file = named ?? `silowatch-${stampOf(systemClock.now())}.db`;
      (await import('../../store/backup/backup.ts')).backUp(config.dataDir, file);
      const configFolder = withConfig ? backUpConfig(configFile, config, file) : undefined;
      print(command, { file, configFolder }, () => [
        `Wrote and verified ${file}.`,
        configFolder && `The config is in ${configFolder}.`,
      ]);
    });

  configured(program, 'restore <file>', 'put a backup in place; the service must be stopped').action(
    async (file, { config }, command) => {
      const { restoreBackup } = await import('../../service/restore.ts');
      const log = streamLog(process.stderr);
      const result = restoreBackup(file, await loadConfig(config), systemClock, log, actorName());
      const configFolder = existsSync(configFolderOf(file)) ? configFolderOf(file) : null;
      print(command, { restored: file, ...result, configFolder }, () => [
        `Restored ${file}.`,
        result.kept && `The database that was there is now ${result.kept}.`,
        configFolder && `The config was left as it is. The one from that time is in ${configFolder}.`,
        result.message.en,
      ]);
    },
  );

  configured(program, 'doctor', 'check the data folder, the clock, InfluxDB, mail, brokers and Modbus')
    .option('--to <address>', 'send the test notice here; default: the maintenance contacts')
    .option('--no-notice', 'send no test notice')
    .action(async ({ config, to, notice }, command) => {
      const findings = await (await import('../doctor.ts')).examine(await loadConfig(config), notice ? to : null);
      print(command, findings, () =>
        table(findings.map(({ ok, check, detail }) => [ok ? 'ok' : 'FAILED', check, detail])),
      );
      if (findings.some(({ ok }) => !ok)) process.exitCode = 1;
    });
}
