import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { type Command, Option } from 'commander';
import { invalid } from '../../core/errors.ts';
import type { Limits } from '../../core/model/limits.ts';
import {
  type Account,
  type Contact,
  ROLES,
  type Role,
  TURNS,
  USER_ROLES,
  type User,
  WANTED_SEVERITIES,
} from '../../core/model/people.ts';
import { LANGUAGES, type Language } from '../../core/text.ts';
import { isoTime } from '../../core/time.ts';
import { Accounts } from '../../dashboard/accounts/accounts.ts';
import type { ContactChange } from '../../dashboard/accounts/contacts.ts';
import type { Grant } from '../../dashboard/accounts/grants.ts';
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

interface Options {
  config: string;
  role: Role;
  supplier?: string;
  sites?: string[];
  contracts?: string[];
  vessels?: string[];
  email?: string;
  phone?: string;
  language?: Language;
  severity?: Contact['severity'];
  digest?: boolean;
  turn?: string;
  none?: boolean;
}

function list(command: Command, read: (accounts: Accounts) => (Account & Partial<User>)[]): Promise<void> {
  return withStore(command.opts().config, (context) => {
    const rows = read(new Accounts(context)).map((account) => ({ ...account, createdAt: isoTime(account.createdAt) }));
    const cellsOf = ({ name, role, supplier, createdAt, limits, contact }: (typeof rows)[number]) => {
      const limitedTo = limits && `only ${[...limits.sites, ...limits.contracts].join(', ')}`;
      return [name, role, supplier, createdAt, contact?.email ?? null, limitedTo];
    };
    print(command, rows, () => table(rows.map(cellsOf)));
  });
}

const limiting = (command: Command): Command =>
  command
    .option('--sites <ids...>', 'limit it to these sites')
    .option('--contracts <ids...>', 'limit it to these contracts, with their vessels');

const granting = (command: Command, roles: readonly string[]): Command =>
  limiting(command)
    .addOption(choice('--role <role>', 'what it may do', roles).makeOptionMandatory())
    .option('--supplier <id>', 'for the supplier role');

const reaching = (command: Command): Command =>
  command
    .option('--email <address>', 'where alerts go; "" for nowhere')
    .option('--phone <number>', 'for an SMS gateway; "" for none')
    .addOption(choice('--language <language>', 'the language of the alerts', LANGUAGES))
    .addOption(choice('--severity <least>', 'the least that is worth a message', WANTED_SEVERITIES))
    .option('--digest', 'keep alerts that do not threaten heat for the morning')
    .option('--no-digest', 'send every alert at once')
    .addOption(choice('--turn <number>', 'the place in the chain of people who are woken', TURNS.map(String)));

const limitsFrom = ({ sites, contracts }: Options): Limits | undefined =>
  sites || contracts ? { sites: sites ?? [], contracts: contracts ?? [] } : undefined;

const grantFrom = (name: string, options: Options): Grant => ({
  name,
  role: options.role,
  supplier: options.supplier,
  limits: limitsFrom(options),
});

function contactFrom({ email, phone, language, severity, digest, turn }: Options): ContactChange {
  return { email, phone, language, severity, digest, turn: turn === undefined ? undefined : Number(turn) };
}

function userCommands(user: Command): void {
  configured(user, 'list', 'list users').action((_, command) => list(command, (accounts) => accounts.users()));

  const add = configured(user, 'add <name>', 'add a user; the password is read from standard input');
  reaching(granting(add, USER_ROLES)).action((name, options: Options, command) =>
    act(command, `Added ${name}.`, async (accounts, actor) =>
      accounts.addUser({ ...grantFrom(name, options), contact: contactFrom(options) }, await askPassword(), actor),
    ),
  );

  granting(configured(user, 'role <name>', "change a user's role"), USER_ROLES).action(
    (name, options: Options, command) =>
      act(command, `${name} is now ${options.role}.`, (accounts, actor) =>
        accounts.changeUser(name, grantFrom(name, options), actor),
      ),
  );

  limiting(configured(user, 'limit <name>', 'keep a user to some sites or contracts'))
    .addOption(new Option('--none', 'lift the limits').conflicts(['sites', 'contracts']))
    .action((name, options: Options, command) => {
      const limits = options.none ? null : limitsFrom(options);
      if (limits === undefined) throw invalid('Give --sites or --contracts, or --none to lift the limits.');
      return act(command, `Changed the limits of ${name}.`, (accounts, actor) =>
        accounts.changeUser(name, { limits }, actor),
      );
    });

  reaching(configured(user, 'contact <name>', 'say how a user is told of alerts')).action(
    (name, options: Options, command) =>
      act(command, `Changed how ${name} is told of alerts.`, (accounts, actor) =>
        accounts.changeUser(name, { contact: contactFrom(options) }, actor),
      ),
  );

  configured(user, 'password <name>', 'set a password, read from standard input').action((name, _, command) =>
    act(command, `Changed the password of ${name}.`, async (accounts, actor) =>
      accounts.changeUser(name, { password: await askPassword() }, actor),
    ),
  );

  configured(user, 'remove <name>', 'remove a user').action((name, _, command) =>
    act(command, `Removed ${name}.`, (accounts, actor) => accounts.removeUser(name, actor)),
  );
}

function tokenCommands(token: Command): void {
  configured(token, 'list', 'list tokens').action((_, command) => list(command, (accounts) => accounts.tokens()));

  granting(configured(token, 'add <name>', 'make a token, and print it this once'), ROLES)
    .option('--vessels <ids...>', 'the only vessels that a sensor token may report for')
    .action((name, options: Options, command) =>
      withStore(options.config, (context, actor) => {
        const secret = new Accounts(context).addToken({ ...grantFrom(name, options), vessels: options.vessels }, actor);
        print(command, { token: secret }, () => [secret]);
      }),
    );

  configured(token, 'remove <name>', 'revoke a token').action((name, _, command) =>
    act(command, `Revoked ${name}.`, (accounts, actor) => accounts.removeToken(name, actor)),
  );
}

export function accountCommands(program: Command): void {
  userCommands(program.command('user').description('manage users'));
  tokenCommands(program.command('token').description('manage API tokens'));
}
