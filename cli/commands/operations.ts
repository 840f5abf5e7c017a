import type { Command } from 'commander';
import { systemClock } from '../../core/clock.ts';
import { isoTime } from '../../core/time.ts';
import { loadConfig } from '../opening.ts';
import { configured } from '../options.ts';
import { print, table } from '../output.ts';

const stamp = (): string => isoTime(systemClock.now()).replace(/\W|\.\d+/g, '');

export function operationCommands(program: Command): void {
  configured(program, 'backup [file]', 'copy the database, also while the service runs').action(
    async (named, { config }, command) => {
      const file = named ?? `silowatch-${stamp()}.db`;
      (await import('../../store/backup.ts')).backUp((await loadConfig(config)).dataDir, file);
      print(command, { file }, () => [`Wrote and verified ${file}.`]);
    },
  );

  configured(program, 'restore <file>', 'put a backup in place; the service must be stopped').action(
    async (file, { config }, command) => {
      const kept = (await import('../../store/backup.ts')).restore(file, (await loadConfig(config)).dataDir, stamp());
      print(command, { restored: file, kept }, () => [
        `Restored ${file}.`,
        kept && `The database that was there is now ${kept}.`,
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
