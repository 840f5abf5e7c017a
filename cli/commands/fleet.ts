import { basename } from 'node:path';
import type { Command } from 'commander';
import { importRefuellings, importVehicles } from '../../billing/fleet/importing.ts';
import { importsOf, setSaleWithdrawn, withdrawImport } from '../../billing/fleet/withdrawing.ts';
import { recordPumpDelay } from '../../billing/penalties.ts';
import type { Instant } from '../../core/clock.ts';
import { readFileWithin } from '../../core/files/sheets.ts';
import { saleOf } from '../../core/model/billing.ts';
import { localIso, monthRange } from '../../core/time.ts';
import { importView, refuellingView, vehicleView } from '../../dashboard/views/money.ts';
import { penaltyView } from '../../dashboard/views/penalties.ts';
import type { Context } from '../../store/context.ts';
import { contractIn, withStore } from '../opening.ts';
import { configured, month, positive, timeIn, withFileHints } from '../options.ts';
import { print, table } from '../output.ts';

const minuteOf = (time: Instant, { config }: Context): string => localIso(time, config.timezone).slice(0, 16);

function withdrawalCommands(chosen: (name: string, description: string) => Command): void {
  chosen('imports', 'list the imported lists').action(({ config, contract }, command) =>
    withStore(config, (context) => {
      const lists = importsOf(context, contractIn(context.config, contract));
      const rows = lists.map(({ id, at, name, lines, added, corrected, state }) => [
        id,
        minuteOf(at, context),
        name,
        lines,
        added,
        corrected,
        state,
      ]);
      print(command, lists.map(importView), () =>
        table([['id', 'time', 'file', 'lines', 'new', 'corrected', 'state'], ...rows]),
      );
    }),
  );

  chosen('lines', "list a month's refuellings")
    .requiredOption('--month <month>', 'YYYY-MM', month)
    .option('--withdrawn', 'the withdrawn ones instead')
    .action((options, command) =>
      withStore(options.config, (context) => {
        const { id } = contractIn(context.config, options.contract);
        const { from, to } = monthRange(options.month, context.config.timezone);
        const sales = [...context.refuellings[options.withdrawn ? 'withdrawn' : 'current'](id, from, to)];
        const rows = sales.map((sale) => [
          saleOf(sale),
          minuteOf(sale.time, context),
          sale.plate,
          sale.product,
          sale.litres,
          sale.amount,
          sale.findings.map(({ breach }) => breach).join(', '),
        ]);
        print(command, sales.map(refuellingView), () =>
          table([['id', 'time', 'plate', 'product', 'litres', 'amount', ''], ...rows]),
        );
      }),
    );

  const deciding = (name: string, description: string): Command =>
    chosen(name, description)
      .argument('<id>', 'from the list', positive)
      .requiredOption('--reason <text>', 'for the record');
  deciding('withdraw-import', 'withdraw a whole imported list').action((id, { config, contract, reason }, command) =>
    withStore(config, async (context, actor) => {
      const list = await withdrawImport(context, contractIn(context.config, contract), id, reason, actor);
      print(command, importView(list), () => [`List ${id} is withdrawn.`]);
    }),
  );
  for (const [name, withdrawn] of [
    ['withdraw', true],
    ['restore', false],
  ] as const) {
    deciding(name, `${name} one refuelling`).action((id, { config, contract, reason }, command) =>
      withStore(config, async (context, actor) => {
        const sale = await setSaleWithdrawn(
          context,
          contractIn(context.config, contract),
          { sale: id, withdrawn, reason },
          actor,
        );
        print(command, refuellingView(sale), () => [
          `Refuelling ${id} ${withdrawn ? 'is withdrawn' : 'counts again'}.`,
        ]);
      }),
    );
  }
}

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
      const { id, added, corrected, known } = await importRefuellings(
        context,
        contractIn(context.config, options.contract),
        { name: basename(file), bytes: readFileWithin(file) },
        options,
        actor,
      );
      print(command, { id, added: added.map(refuellingView), known, corrected: corrected.map(refuellingView) }, () => [
        `Imported ${added.length} lines; ${known} were already there.`,
        ...corrected.map(
          ({ plate, time, amount, correctedFrom }) =>
            `Corrected: ${plate}, ${minuteOf(time, context)}, from ${correctedFrom?.amount} to ${amount} €.`,
        ),
        ...table(
          added.flatMap(({ time, plate, findings }) =>
            findings.map(({ breach, text }) => [minuteOf(time, context), plate, breach, text.en]),
          ),
        ),
      ]);
    }),
  );

  withdrawalCommands(chosen);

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
