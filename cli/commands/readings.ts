import type { Command } from 'commander';
import { QUANTITIES, STOCK_UNITS } from '../../core/model/units.ts';
import { FORMATS } from '../../ingest/formats/catalogue.ts';
import { DEVICE_NAMES } from '../../ingest/lorawan/devices.ts';
import { decode } from '../decode.ts';
import { forecast } from '../forecast.ts';
import { importHistory, replayHistory } from '../history.ts';
import { choice, configured, positive, withFileHints, zone } from '../options.ts';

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

  withFileHints(program.command('replay <file>'))
    .description('show what the service finds in a level history')
    .requiredOption('--capacity <amount>', "the vessel's capacity", positive)
    .requiredOption('--unit <unit>', STOCK_UNITS.join(', '))
    .addOption(
      choice('--fuel <fuel>', 'default: chips for kg and t, otherwise oil', ['oil', 'lpg', 'chips', 'pellets']),
    )
    .option('--timezone <zone>', 'for times with no zone', zone, 'UTC')
    .option('--column <heading>', 'the column of levels, if there are several')
    .action(replayHistory);

  withFileHints(
    configured(program, 'import <file>', 'load past levels from a CSV or xlsx, without ordering or alerting on them'),
  )
    .requiredOption('--vessel <id>', 'the vessel they belong to')
    .option('--unit <unit>', "default: the vessel's")
    .addOption(choice('--quantity <quantity>', 'what the values measure, if the unit does not tell', QUANTITIES))
    .option('--timezone <zone>', "for times with no zone; default: the site's", zone)
    .option('--column <heading>', 'the column of levels, if there are several')
    .action(importHistory);

  withFileHints(program.command('forecast <files...>'))
    .description('forecast 30 days from daily use: date, consumption and, if known, temperature')
    .option('--calendar <file>', 'closures, as rows with a first and a last day')
    .action(forecast);
}
