import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import type { Command } from 'commander';
import { isoTime } from '../../core/time.ts';
import { type Account, Accounts } from '../../dashboard/accounts/accounts.ts';
import { ROLES, USER_ROLES } from '../../dashboard/accounts/roles.ts';
import { withStore } from '../opening.ts';
import { choice, configured } from '../options.ts';
import { print, table } from '../output.ts';

/** From standard input, unseen, and never from an argument, which other users of the machine could read. */
async function askPassword(): Promise<string> {
  if (process.stdin.isTTY) process.stderr.write('Password: ');
  const muted = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output: muted, terminal: process.stdin.isTTY });
  const { value = '' } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  if (process.stdin.isTTY) process.stderr.write('\n');
  return value;
}

function act(command: Command, done: string, work: (accounts: Accounts, actor: string) => unknown): Promise<void> {
  return withStore(command.opts().config, async (context, actor) => {
    await work(new Accounts(context), actor);
    print(command, { done }, () => [done]);
  });
}

function list(command: Command, read: (accounts: Accounts) => Account[]): Promise<void> {
  return withStore(command.opts().config, (context) => {
    const rows = read(new Accounts(context)).map((account) => ({ ...account, createdAt: isoTime(account.createdAt) }));
    print(command, rows, () =>
      table(rows.map(({ name, role, supplier, createdAt }) => [name, role, supplier, createdAt])),
    );
  });
}

const granting = (command: Command, roles: readonly string[]): Command =>
  command
    .addOption(choice('--role <role>', 'what it may do', roles).makeOptionMandatory())
    .option('--supplier <id>', 'for the supplier role');

export function accountCommands(program: Command): void {
  const user = program.command('user').description('manage users');
  configured(user, 'list', 'list users').action((_, command) => list(command, (accounts) => accounts.users()));
  granting(configured(user, 'add <name>', 'add a user; the password is read from standard input'), USER_ROLES).action(
    (name, { role, supplier }, command) =>
      act(command, `Added ${name}.`, async (accounts, actor) =>
        accounts.addUser({ name, role, supplier }, await askPassword(), actor),
      ),
  );
  granting(configured(user, 'role <name>', "change a user's role"), USER_ROLES).action(
    (name, { role, supplier }, command) =>
      act(command, `${name} is now ${role}.`, (accounts, actor) => accounts.setRole({ name, role, supplier }, actor)),
  );
  configured(user, 'password <name>', 'set a password, read from standard input').action((name, _, command) =>
    act(command, `Changed the password of ${name}.`, async (accounts, actor) =>
      accounts.setPassword(name, await askPassword(), actor),
    ),
  );
  configured(user, 'remove <name>', 'remove a user').action((name, _, command) =>
    act(command, `Removed ${name}.`, (accounts, actor) => accounts.removeUser(name, actor)),
  );

  const token = program.command('token').description('manage API tokens');
  configured(token, 'list', 'list tokens').action((_, command) => list(command, (accounts) => accounts.tokens()));
  granting(configured(token, 'add <name>', 'make a token, and print it this once'), ROLES)
    .option('--vessels <ids...>', 'the only vessels that a sensor token may report for')
    .action((name, { config, role, supplier, vessels }, command) =>
      withStore(config, (context, actor) => {
        const secret = new Accounts(context).addToken({ name, role, supplier, vessels }, actor);
        print(command, { token: secret }, () => [secret]);
      }),
    );
  configured(token, 'remove <name>', 'revoke a token').action((name, _, command) =>
    act(command, `Revoked ${name}.`, (accounts, actor) => accounts.removeToken(name, actor)),
  );
}
