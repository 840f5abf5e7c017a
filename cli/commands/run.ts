import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { LOG_FORMATS, LOG_LEVELS } from '../../core/log.ts';
import { choice, configured, DEFAULT_CONFIG, notNegative, port, positive } from '../options.ts';

// Each of these loads its code when it runs, so that the small commands start quickly.

const logging = (command: Command): Command =>
  command
    .addOption(choice('--log-level <level>', 'the least that is logged', LOG_LEVELS).env('SILOWATCH_LOG_LEVEL'))
    .addOption(choice('--log-format <format>', 'how each line is written', LOG_FORMATS).env('SILOWATCH_LOG_FORMAT'));

export function runCommands(program: Command): void {
  logging(configured(program, 'serve', 'run the service')).action(async (options) =>
    (await import('../serve.ts')).serve(options.config, options),
  );

  configured(program, 'setup', 'start an empty service of your own, to be set up from its pages')
    .option('--host <address>', 'where the pages listen; 0.0.0.0 lets other machines in (default: this machine only)')
    .option('--http-port <port>', 'default: 8080, or a free one', port)
    .option('--mqtt-port <port>', 'default: 1883, or a free one', port)
    .option('--data-dir <folder>', 'default: data, beside the config')
    .option('--no-start', 'only write the config')
    .action(async (options) => (await import('../setup.ts')).setUp(options));

  program
    .command('demo')
    .description('run the service on simulated towns, apart from your data')
    .option('--http-port <port>', 'default: 8080, or a free one', port)
    .option('--mqtt-port <port>', 'default: 1883, or a free one', port)
    .option('--seed <number>', 'another history', notNegative)
    .option('--vessels <count>', 'add invented tanks up to this many, at most 1000', notNegative)
    .option('--speed <minutes>', 'simulated minutes per second; 0 stops the clock', notNegative)
    .action(async (options) => (await import('../demo/demo.ts')).runDemo(options));

  logging(program.command('start'))
    .description(`serve ${DEFAULT_CONFIG} if there is one, otherwise run the demo`)
    .action(async (options) => {
      const found = existsSync(DEFAULT_CONFIG);
      console.log(
        found
          ? `Found ${DEFAULT_CONFIG}: running it.`
          : `There is no ${DEFAULT_CONFIG} here: running the demo. For tanks of your own, run "npm run setup" or "silowatch setup".`,
      );
      await (found
        ? (await import('../serve.ts')).serve(DEFAULT_CONFIG, options)
        : (await import('../demo/demo.ts')).runDemo({}));
    });

  program
    .command('simulate')
    .description('publish simulated levels to any broker')
    .option('--url <url>', 'the broker', 'mqtt://127.0.0.1:1883')
    .option('--username <name>', 'its password is read from MQTT_PASSWORD')
    .option('-c, --config <file>', "simulate this config's vessels, not the demo's")
    .option('--days <days>', 'first publish this much hourly history', notNegative, 0)
    .option('--every <seconds>', 'time between readings', positive, 10)
    .option('--once', 'stop after the history and one reading')
    .option('--seed <number>', 'another history', notNegative, 1)
    .action(async (options) => (await import('../simulate.ts')).simulate(options));

  program
    .command('simulate-modbus')
    .description('act as a radar level sensor on Modbus TCP or a serial line')
    .option('--port <port>', 'TCP port on loopback', port, 5020)
    .option('--serial <path>', 'serve RTU on this device instead')
    .option('--baud <rate>', 'speed of the serial line', positive, 9600)
    .option('--distance <metres>', 'what it reads, give or take a millimetre', positive, 1.5)
    .action(async (options) => (await import('../simulate.ts')).simulateModbus(options));

  logging(program.command('bridge'))
    .description('poll Modbus at a site and publish over MQTT, buffering on disk')
    .option('-c, --config <file>', "the bridge's own config", 'bridge.yaml')
    .action(async (options) => (await import('../serve.ts')).bridge(options.config, options));
}
