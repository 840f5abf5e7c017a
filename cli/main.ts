#!/usr/bin/env node
import { Command } from 'commander';
import { Refusal } from '../core/errors.ts';
import { VERSION } from '../core/package.ts';
import { accountCommands } from './commands/accounts.ts';
import { calcCommands } from './commands/calc.ts';
import { configCommands } from './commands/config.ts';
import { contractCommands } from './commands/contracts.ts';
import { fleetCommands } from './commands/fleet.ts';
import { operationCommands } from './commands/operations.ts';
import { orderCommands } from './commands/orders.ts';
import { readingCommands } from './commands/readings.ts';
import { runCommands } from './commands/run.ts';

const program = new Command('silowatch')
  .description('Watches oil tanks and wood-chip silos, orders in time, and holds the supplier to the contract.')
  .version(VERSION)
  .option('--json', 'print JSON')
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError('Add --help for the usage.');

for (const add of [
  runCommands,
  configCommands,
  readingCommands,
  calcCommands,
  contractCommands,
  orderCommands,
  fleetCommands,
  accountCommands,
  operationCommands,
])
  add(program);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => {});

try {
  await program.parseAsync();
} catch (error) {
  const refusal = error instanceof Refusal ? error : null;
  if (program.opts().json)
    console.log(JSON.stringify({ error: { code: refusal?.code ?? 'internal', message: (error as Error).message } }));
  console.error(refusal?.message ?? error);
  process.exitCode = 1;
}
