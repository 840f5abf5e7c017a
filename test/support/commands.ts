import { Command } from 'commander';
import { vi } from 'vitest';
import { calcCommands } from '../../cli/commands/calc.ts';
import { contractCommands } from '../../cli/commands/contracts.ts';
import { fleetCommands } from '../../cli/commands/fleet.ts';
import { orderCommands } from '../../cli/commands/orders.ts';

/** Runs a command with `--json` in this process, which saves starting one for each value. Not for concurrent tests. */
export async function commandJson(args) {
  const program = new Command().option('--json').exitOverride();
  for (const add of [calcCommands, contractCommands, fleetCommands, orderCommands]) add(program);
  const printed = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    await program.parseAsync([...args, '--json'], { from: 'user' });
    return JSON.parse(printed.mock.lastCall[0]);
  } finally {
    printed.mockRestore();
  }
}
