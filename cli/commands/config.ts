import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { z } from 'zod';
import { configSchema } from '../../core/config/schema.ts';
import { conflict } from '../../core/errors.ts';
import { PACKAGE_ROOT } from '../../core/package.ts';
import { newToken } from '../../core/secrets.ts';
import { adviceOn } from '../advice.ts';
import { envFileOf, environmentFor, loadConfig } from '../opening.ts';
import { configured } from '../options.ts';
import { print } from '../output.ts';

/** For editors. Text keys also take numbers and number keys `${NAME}`, as the loader does. */
function jsonSchema(): string {
  const schema = z.toJSONSchema(configSchema, {
    io: 'input',
    target: 'draft-7',
    override: ({ jsonSchema: node }) => {
      if (node.type === 'string' && !node.enum && !node.const)
        Object.assign(node, {
          type: ['string', 'number'],
          pattern: node.pattern && `${node.pattern}|\\$\\{`,
          format: undefined,
        });
      else if ((node.type === 'number' || node.type === 'integer') && !node.enum)
        Object.assign(node, { type: [node.type, 'string'], pattern: '\\$\\{' });
      else if (
        node.type === 'array' &&
        typeof node.items === 'object' &&
        'pattern' in node.items &&
        node.items.pattern?.includes('@')
      )
        Object.assign(node, { type: ['array', 'string'] });
    },
  });
  return `${JSON.stringify({ title: 'silowatch config', ...schema }, null, 2)}\n`;
}

function init(file: string): string[] {
  if (existsSync(file)) throw conflict(`${file} already exists, and was left as it is.`);
  mkdirSync(dirname(file), { recursive: true });
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const starter = readFileSync(join(PACKAGE_ROOT, 'examples', 'starter.yaml'), 'utf8');
  const written = [file, join(dirname(file), 'silowatch.schema.json')];
  writeFileSync(file, starter.replace(/^timezone: .*$/m, `timezone: ${zone}`));
  writeFileSync(written[1] ?? '', jsonSchema());
  if (environmentFor(file).MQTT_PASSWORD) return written;
  appendFileSync(
    envFileOf(file),
    `${existsSync(envFileOf(file)) ? '\n' : ''}MQTT_PASSWORD=${newToken().replace(/^-/, '0')}\n`,
    { mode: 0o600 },
  );
  return [...written, envFileOf(file)];
}

export function configCommands(program: Command): void {
  configured(program, 'init', 'write a commented config, and a new MQTT password in .env').action(
    ({ config }, command) => {
      const written = init(config);
      print(command, { written }, () => [
        `Wrote ${written.join(', ')}.`,
        'Check the time zone and start the service. Add vessels to that file, or from its pages.',
      ]);
    },
  );

  configured(program, 'check', 'validate a config').action(async ({ config: file }, command) => {
    const config = await loadConfig(file);
    const summary = {
      valid: true,
      vessels: config.vessels.size,
      contracts: config.contracts.size,
      notes: adviceOn(config),
    };
    print(command, summary, () => [
      `${file} is valid (vessels: ${summary.vessels}, contracts: ${summary.contracts}).`,
      ...summary.notes.map((note) => `Note: ${note}`),
    ]);
  });

  program
    .command('schema')
    .description("print the config's JSON Schema")
    .action(() => void process.stdout.write(jsonSchema()));
}
