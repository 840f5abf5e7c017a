import type { Command } from 'commander';
import { QUANTITIES, STOCK_UNITS } from '../../core/model/units.ts';
import { FORMATS } from '../../ingest/formats/catalogue.ts';
import { DEVICE_NAMES } from '../../ingest/lorawan/devices.ts';
import { decode } from '../decode.ts';
import { forecast } from '../forecast.ts';
import { importFile, listImports, replayFile, undoImported } from '../history.ts';
import { choice, configured, positive, withFileHints, zone } from '../options.ts';

const withLevelHints = (command: Command): Command =>
  withFileHints(command)
    .option('--sheet <name>', 'the sheet of a workbook, if several hold dated numbers')
    .option('--column <heading>', 'the column of levels, if there are several')
    .option('--time-column <heading>', 'the column of times, if there are several')
    .option('--series <name>', 'the tank or entity to read, if the file holds several')
    .option('--file-unit <unit>', "the unit of the file's values, such as %, m3, gal or impgal");

export function readingCommands(program: Command): void {
  program
    .command('decode')
    .description('explain the payload on standard input')
    .addOption(choice('--format <format>', 'its family', [...FORMATS.keys()]).makeOptionMandatory())
    .option('--topic <topic>', 'the topic it came on', '')
    .option('--device <device>', `${DEVICE_NAMES}; or an rtl_433 sensor's id`)
    .option('--field <path>', 'where the value is in the JSON')
    .addOption(choice('--quantity <quantity>', 'what the value measures', QUANTITIES))
    .option('--unit <unit>', "the value's unit")
    .option('--scale <factor>', 'multiplies the value', positive)
    .option('--time-field <path>', 'where the time is in the JSON')
    .option('--timezone <zone>', "for times with no zone; default: this machine's", zone)
    .option('--retained', 'it is a retained copy')
    .action(decode);

  withLevelHints(program.command('replay <file>'))
    .description('show what the service finds in a level history')
    .requiredOption('--capacity <amount>', "the vessel's capacity", positive)
    .requiredOption('--unit <unit>', STOCK_UNITS.join(', '))
    .addOption(
      choice('--fuel <fuel>', 'default: chips for kg and t, otherwise oil', ['oil', 'lpg', 'chips', 'pellets']),
    )
    .option('--timezone <zone>', 'for times with no zone', zone, 'UTC')
    .action(replayFile);

  withLevelHints(
    configured(
      program,
      'import <file>',
      'load past levels from a CSV, xlsx or ods, without ordering or alerting on them',
    ),
  )
    .requiredOption('--vessel <id>', 'the vessel they belong to')
    .option('--unit <unit>', "of the file's values; default: the one it names, or else the vessel's")
    .addOption(choice('--quantity <quantity>', 'what the values measure, if the unit does not tell', QUANTITIES))
    .option('--timezone <zone>', "for times with no zone; default: the site's", zone)
    .option('--preview', 'show what is understood, and store nothing')
    .action(importFile);

  const imports = program.command('imports').description('list or undo imported histories');
  configured(imports, 'list', 'list them, newest first')
    .option('--vessel <id>', "only this vessel's")
    .action(listImports);
  configured(imports, 'undo <id>', 'take out every reading that one added').action(undoImported);

  withFileHints(program.command('forecast <files...>'))
    .description('forecast 30 days from daily use: date, consumption and, if known, temperature')
    .option('--calendar <file>', 'closures, as rows with a first and a last day')
    .action(forecast);
}
