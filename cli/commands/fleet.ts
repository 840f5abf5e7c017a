import { basename } from 'node:path';
import type { Command } from 'commander';
import { importRefuellings, importVehicles } from '../../billing/fleet/importing.ts';
import { recordPumpDelay } from '../../billing/penalties.ts';
import { readFileWithin } from '../../core/files/sheets.ts';
import { localIso } from '../../core/time.ts';
import { penaltyView, refuellingView, vehicleView } from '../../dashboard/views/money.ts';
import { contractIn, withStore } from '../opening.ts';
import { configured, timeIn, withFileHints } from '../options.ts';
import { print, table } from '../output.ts';

export function fleetCommands(program: Command): void {
  const fleet = program.command('fleet').description('vehicle fuel at the pump');
  const chosen = (name: string, description: string): Command =>
    configured(fleet, name, description).requiredOption('--contract <id>', "any of the station's lots");

  withFileHints(chosen('vehicles <file>', 'add or change vehicles and cans from a CSV or xlsx')).action(
    (file, options, command) =>
      withStore(options.config, async (context, actor) => {
        const vehicles = await importVehicles(
          context,
          contractIn(context.config, options.contract),
          readFileWithin(file),
          options,
          actor,
        );
        print(command, vehicles.map(vehicleView), () =>
          table(
            vehicles.map(({ plate, fuel, department, limit }) => [
              plate,
              fuel,
              department,
              limit && `${limit.litres} L a ${limit.per}`,
            ]),
          ),
        );
      }),
  );

  withFileHints(chosen('import <file>', "import and check a station's list")).action((file, options, command) =>
    withStore(options.config, async (context, actor) => {
      const { added, known } = await importRefuellings(
        context,
        contractIn(context.config, options.contract),
        { name: basename(file), bytes: readFileWithin(file) },
        options,
        actor,
      );
      print(command, { added: added.map(refuellingView), known }, () => [
        `Imported ${added.length} lines; ${known} were already there.`,
        ...table(
          added.flatMap(({ time, plate, findings }) =>
            findings.map(({ breach, text }) => [
              localIso(time, context.config.timezone).slice(0, 16),
              plate,
              breach,
              text.en,
            ]),
          ),
        ),
      ]);
    }),
  );

  chosen('delay', 'propose a penalty for a wait at the pump')
    .requiredOption('--plate <plate>', 'the vehicle that waited')
    .requiredOption('--from <time>', 'when it asked for fuel')
    .requiredOption('--until <time>', 'when it was served')
    .action(({ config, contract, plate, from, until }, command) =>
      withStore(config, (context, actor) => {
        const zone = context.config.timezone;
        const penalty = context.db.transaction(() =>
          recordPumpDelay(
            context,
            contractIn(context.config, contract),
            { plate, from: timeIn(from, zone), until: timeIn(until, zone) },
            actor,
          ),
        );
        print(command, penaltyView(context, penalty), () => [
          `Penalty ${penalty.id} of ${penalty.amount} € proposed.`,
          ...penalty.working.map(({ en }) => `  ${en}`),
        ]);
      }),
    );
}
