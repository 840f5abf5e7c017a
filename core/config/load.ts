import { dirname, resolve } from 'node:path';
import { messageOf } from '../errors.ts';
import { readClosures } from '../files/closures.ts';
import { readFileWithin } from '../files/sheets.ts';
import { type Config, resolveConfig } from './model.ts';
import { ConfigError, type Problem, pathLabel, problemsOf, valueAt } from './problems.ts';
import { crossCheck } from './references.ts';
import { type BridgeConfig, bridgeSchema, type ConfigFile, configSchema } from './schema.ts';
import { readVesselList } from './vessel-list.ts';
import { type Environment, YamlSource } from './yaml-source.ts';

/** A further check by a part that `core` cannot see, such as the sensor catalogue. */
export type ConfigCheck = (config: Config) => Problem[];

const MOST_LINES = 100;

function refuse(problems: Problem[], describe: (problem: Problem) => string): never {
  // An unset variable also fails its key's own check; the first message says why.
  const firsts = new Map(problems.toReversed().map((problem) => [pathLabel(problem.path), problem]));
  const lines = [...firsts.values()].map(describe).sort(new Intl.Collator('en', { numeric: true }).compare);
  const more = lines.length > MOST_LINES ? [`… and ${lines.length - MOST_LINES} more`] : [];
  throw new ConfigError([...lines.slice(0, MOST_LINES), ...more]);
}

/** Paths in a config are relative to its folder, wherever the command was started. */
function anchorFiles(
  folder: string,
  settings: { ca?: string | undefined; cert?: string | undefined; key?: string | undefined },
): void {
  for (const key of ['ca', 'cert', 'key'] as const) if (settings[key]) settings[key] = resolve(folder, settings[key]);
}

async function addCalendarFiles(file: ConfigFile, folder: string, problems: Problem[]): Promise<void> {
  for (const [index, calendar] of file.calendars.entries()) {
    if (!calendar.file) continue;
    calendar.file = resolve(folder, calendar.file);
    try {
      calendar.closures.push(...(await readClosures(readFileWithin(calendar.file))));
    } catch (error) {
      problems.push({ path: ['calendars', index, 'file'], message: messageOf(error) });
    }
  }
}

/** Drops the keys already reported as unknown, so that the remaining checks can run in the same pass. */
function parseAround(data: unknown, problems: Problem[]): ConfigFile | undefined {
  const first = configSchema.safeParse(data);
  if (first.success) return first.data;
  problems.push(...problemsOf(first.error, data));
  for (const issue of first.error.issues) {
    if (issue.code !== 'unrecognized_keys') continue;
    for (const key of issue.keys) Reflect.deleteProperty(valueAt(data, issue.path) as object, key);
  }
  return configSchema.safeParse(data).data;
}

export async function configFrom(source: YamlSource, check: ConfigCheck = () => []): Promise<Config> {
  const folder = dirname(resolve(source.file));
  const problems = [...source.problems];
  const listName = valueAt(source.data, ['vesselsFile']);
  const inline = valueAt(source.data, ['vessels']) ?? [];
  let data = source.data;
  let describe = (problem: Problem): string => source.describe(problem);

  if (typeof listName === 'string' && Array.isArray(inline)) {
    try {
      const listed = await readVesselList(readFileWithin(resolve(folder, listName)));
      data = { ...(data as object), vessels: [...inline, ...listed.map((row) => row.entry)] };
      describe = (problem) => {
        const row = problem.path[0] === 'vessels' ? listed[Number(problem.path[1]) - inline.length] : undefined;
        return row
          ? `${listName}:${row.line}: ${pathLabel(problem.path.slice(2))}: ${problem.message}`
          : source.describe(problem);
      };
    } catch (error) {
      problems.push({ path: ['vesselsFile'], message: messageOf(error) });
    }
  }

  const file = parseAround(data, problems);
  if (!file) refuse(problems, describe);
  await addCalendarFiles(file, folder, problems);
  file.dataDir = resolve(folder, file.dataDir);
  if (file.vesselsFile) file.vesselsFile = resolve(folder, file.vesselsFile);
  for (const settings of [file.mqtt.tls ?? {}, ...file.brokers]) anchorFiles(folder, settings);
  const config = resolveConfig(file);
  problems.push(...crossCheck(file));
  // With a repeated id, positions in the resolved config no longer match the file's.
  if (config.vessels.size === file.vessels.length) problems.push(...check(config));
  if (problems.length > 0) refuse(problems, describe);
  return config;
}

export function loadBridgeConfig(file: string, environment: Environment): BridgeConfig {
  const source = YamlSource.read(file, environment);
  const parsed = bridgeSchema.safeParse(source.data);
  const problems = [...source.problems, ...(parsed.success ? [] : problemsOf(parsed.error, source.data))];
  if (!parsed.success || problems.length > 0) refuse(problems, (problem) => source.describe(problem));
  const folder = dirname(resolve(file));
  anchorFiles(folder, parsed.data.broker);
  return { ...parsed.data, dataDir: resolve(folder, parsed.data.dataDir) };
}
