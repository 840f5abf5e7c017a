import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { checkInvoice } from '../../billing/invoices/invoice-check.ts';
import { letterheadOf } from '../../billing/letterhead.ts';
import { enterPrices, importPrices } from '../../billing/prices/price-import.ts';
import { closeMonth, partOf, statementFor } from '../../billing/statements/statements.ts';
import { readFileWithin } from '../../core/files/sheets.ts';
import type { Statement } from '../../core/model/billing.ts';
import { localIso } from '../../core/time.ts';
import { statementView } from '../../dashboard/views/money.ts';
import { statementCsv } from '../../exports/statement-files.ts';
import { statementPdf } from '../../exports/statement-pdf.ts';
import { contractIn, withStore } from '../opening.ts';
import { choice, configured, day, decimal, month, withFileHints } from '../options.ts';
import { print, table } from '../output.ts';
import { penaltyCommands } from './penalties.ts';
import { reportCommand } from './report.ts';
import { studyCommand } from './study.ts';
import { termsCommands } from './terms.ts';

function statementLines(statement: Statement): (string | false | null)[] {
  const { lines, timezone, budget } = statement;
  const rows = lines.map((line) => [
    localIso(line.time, timezone).slice(0, 10),
    line.groupName,
    line.subject,
    line.quantity,
    line.unitPrice && `${line.unitPrice}${line.provisional ? ' (provisional)' : ''}`,
    line.net,
    line.vat,
    line.total,
    line.kind,
  ]);
  const balance = statement.broughtForward === '0.00' ? '' : ` - earlier balance ${statement.broughtForward}`;
  return [
    `${statement.contractName}, ${statement.month} (${statement.closed ? 'closed' : 'open'})`,
    ...table([['date', 'site', 'for', 'quantity', 'price', 'net', 'VAT', 'total', ''], ...rows]),
    `Net ${statement.net} + VAT ${statement.vat} - deductions ${statement.deductions}${balance} = ${statement.payable} € payable`,
    statement.carriedForward !== '0.00' && `Nothing is paid: ${statement.carriedForward} € goes to the next month.`,
    ...statement.warnings.map((warning) => `Warning: ${warning.en}`),
    budget && `Budget: ${budget.used} of ${budget.ceiling} € used`,
    ...statement.pending.map((reason) => `Not included: ${reason.en}`),
  ];
}

function priceCommands(prices: Command): void {
  const report = (command: Command, result: { read: number; changed: number }): void =>
    print(command, result, () => [`Prices read: ${result.read}; new or changed: ${result.changed}.`]);
  withFileHints(configured(prices, 'import <file>', 'import an Oil Bulletin workbook, or a table of dates and prices'))
    .option('--series <name>', 'the series that a plain table holds')
    .addOption(choice('--taxes <answer>', 'for a weekly bulletin that does not say', ['included']))
    .action((file, options, command) =>
      withStore(options.config, async (context, actor) =>
        report(
          command,
          await importPrices(context, { name: basename(file), bytes: readFileWithin(file) }, options, actor),
        ),
      ),
    );
  configured(prices, 'set', 'enter one price as its source publishes it')
    .requiredOption('--series <name>', 'as the contract names it')
    .requiredOption('--date <date>', "the bulletin's date, or any day of the month", day)
    .requiredOption('--value <price>', 'the price', decimal)
    .action(({ config, series, date, value }, command) =>
      withStore(config, async (context, actor) =>
        report(command, await enterPrices(context, [{ series, day: date, value }], actor, actor)),
      ),
    );
}

export function contractCommands(program: Command): void {
  priceCommands(program.command('prices').description('enter reference prices'));
  penaltyCommands(program);
  termsCommands(program.command('terms').description("show, change, correct and extend a contract's terms"));
  reportCommand(program);
  studyCommand(program);
  const monthly = (name: string, description: string): Command =>
    configured(program, name, description)
      .requiredOption('--contract <id>', 'the contract')
      .requiredOption('--month <month>', 'YYYY-MM', month)
      .option('--site <id>', 'one site or department');

  monthly('statement', "show a contract's monthly statement")
    .option('--close', 'close the month for good')
    .option('--pdf <file>', 'also write it as a PDF')
    .option('--csv <file>', 'also write it as CSV')
    .action((options, command) =>
      withStore(options.config, async (context, actor) => {
        const { config } = context;
        const contract = contractIn(config, options.contract);
        const statement = partOf(
          options.close
            ? await closeMonth(context, contract, { month: options.month }, actor)
            : await statementFor(context, contract, options.month),
          options.site,
        );
        if (options.pdf)
          writeFileSync(options.pdf, await statementPdf(statement, letterheadOf(context, contract), config.language));
        if (options.csv) writeFileSync(options.csv, await statementCsv(statement, config.language));
        print(command, statementView(statement), () => statementLines(statement));
      }),
    );

  monthly('invoice <file>', "check a Facturae invoice against a month's statement; exits with 2 if they differ").action(
    (file, options, command) =>
      withStore(options.config, async (context) => {
        const { readFacturae } = await import('../../billing/invoices/facturae.ts');
        const contract = contractIn(context.config, options.contract);
        const check = checkInvoice(
          readFacturae(readFileWithin(file)),
          partOf(await statementFor(context, contract, options.month), options.site),
        );
        print(command, check, () => [
          ...table(
            check.lines.map(({ reference, invoiced, expected, problems }) => [
              reference,
              invoiced,
              expected,
              problems.map(({ en }) => en).join(' ') || 'ok',
            ]),
          ),
          ...check.problems.map(({ en }) => en),
          check.matches ? 'The invoice matches the statement.' : 'The invoice does not match the statement.',
        ]);
        if (!check.matches) process.exitCode = 2;
      }),
  );
}
