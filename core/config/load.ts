import { dirname, resolve } from 'node:path';
import { invalid } from '../errors.ts';
import { readClosuresAside } from '../files/closures.ts';
import { readFileWithin } from '../files/sheets.ts';
import type { Language, Text } from '../text.ts';
import { doubtsIn } from './doubts.ts';
import { type Config, resolveConfig } from './model.ts';
import * as say from './phrases.ts';
import {
  ConfigError,
  type ConfigFault,
  type Problem,
  pathLabel,
  problemsIn,
  textOfError,
  valueAt,
} from './problems.ts';
import { crossCheck } from './references.ts';
import { type BridgeConfig, bridgeSchema, type ConfigFile, configSchema } from './schema.ts';
import { doubtfulThousands } from './thousands.ts';
import { readVesselTable } from './vessel-list.ts';
import { type Environment, YamlSource } from './yaml-source.ts';

/** A further check by a part that `core` cannot see, such as the sensor catalogue. */
export type ConfigCheck = (config: Config) => Problem[];

const inReadingOrder = new Intl.Collator('en', { numeric: true }).compare;

function refuse(problems: Problem[], locate: (problem: Problem) => ConfigFault, language: Language): never {
  // An unset variable also fails its key's own check; the first message says why.
  const firsts = new Map(problems.toReversed().map((problem) => [pathLabel(problem.path), problem]));
  const place = ({ file, line, key }: ConfigFault): string => `${file}:${line}: ${key}`;
  const faults = [...firsts.values()].map(locate).sort((a, b) => inReadingOrder(place(a), place(b)));
  throw new ConfigError(faults, language);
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
      calendar.closures.push(...(await readClosuresAside(readFileWithin(calendar.file))));
    } catch (error) {
      problems.push({ path: ['calendars', index, 'file'], message: textOfError(error) });
    }
  }
}

const IMAGE_MARKS = /^(89504e47|ffd8ff)/;

function anchorLogos(file: ConfigFile, folder: string, problems: Problem[]): void {
  const buyers = [['organisation'], ...file.contracts.map((_, index) => ['contracts', index, 'buyer'])];
  for (const path of buyers) {
    const buyer = valueAt(file, path) as { logo?: string } | undefined;
    if (!buyer?.logo) continue;
    buyer.logo = resolve(folder, buyer.logo);
    try {
      if (!IMAGE_MARKS.test(readFileWithin(buyer.logo).toString('hex', 0, 4))) throw invalid(say.notAnImage());
    } catch (error) {
      problems.push({ path: [...path, 'logo'], message: textOfError(error) });
    }
  }
}

/** Drops the keys already reported as unknown, so that the remaining checks can run in the same pass. */
function parseAround(data: unknown, problems: Problem[]): ConfigFile | undefined {
  const first = configSchema.safeParse(data);
  if (first.success) return first.data;
  problems.push(...problemsIn(configSchema, data));
  for (const issue of first.error.issues) {
    if (issue.code !== 'unrecognized_keys') continue;
    for (const key of issue.keys) Reflect.deleteProperty(valueAt(data, issue.path) as object, key);
  }
  return configSchema.safeParse(data).data;
}

export async function configFrom(source: YamlSource, check: ConfigCheck = () => []): Promise<Config> {
  const folder = dirname(resolve(source.file));
  const problems = [...source.problems, ...doubtfulThousands(source.data)];
  const notes: Text[] = [];
  const listName = valueAt(source.data, ['vesselsFile']);
  const inline = valueAt(source.data, ['vessels']) ?? [];
  let data = source.data;
  let locate = (problem: Problem): ConfigFault => source.locate(problem);

  if (typeof listName === 'string' && Array.isArray(inline)) {
    try {
      const { rows: listed, passedOver } = await readVesselTable(readFileWithin(resolve(folder, listName)));
      if (passedOver.length > 0) notes.push(say.columnsPassedOver({ file: listName, columns: passedOver.join(', ') }));
      if (listed.length === 0) notes.push(say.emptyList({ file: listName }));
      data = { ...(data as object), vessels: [...inline, ...listed.map((row) => row.entry)] };
      locate = (problem) => {
        const fault = source.locate(problem);
        const row = problem.path[0] === 'vessels' ? listed[Number(problem.path[1]) - inline.length] : undefined;
        return row ? { ...fault, file: listName, line: row.line, key: pathLabel(problem.path.slice(2)) } : fault;
      };
    } catch (error) {
      problems.push({ path: ['vesselsFile'], message: textOfError(error) });
    }
  }

  const file = parseAround(data, problems);
  if (!file) refuse(problems, locate, source.language);
  await addCalendarFiles(file, folder, problems);
  anchorLogos(file, folder, problems);
  file.dataDir = resolve(folder, file.dataDir);
  if (file.backup.folder) file.backup.folder = resolve(folder, file.backup.folder);
  if (file.vesselsFile) file.vesselsFile = resolve(folder, file.vesselsFile);
  for (const settings of [file.mqtt.tls ?? {}, ...file.brokers]) anchorFiles(folder, settings);
  const doubts = doubtsIn(file).map(({ path, text, isNonsense }) => ({
    ...locate({ path, message: text }),
    isNonsense,
  }));
  const config = { ...resolveConfig(file), notes, doubts };
  problems.push(...crossCheck(file));
  // With a repeated id, positions in the resolved config no longer match the file's.
  if (config.vessels.size === file.vessels.length) problems.push(...check(config));
  if (problems.length > 0) refuse(problems, locate, source.language);
  return config;
}

export type ConfigOutcome = { config: Config; faults: [] } | { config: null; faults: ConfigFault[] };

/** Validates text as if it stood in `file`, against whose folder its paths are read. Nothing is written. */
export async function checkConfigText(
  file: string,
  text: string,
  environment: Environment,
  check: ConfigCheck,
): Promise<ConfigOutcome> {
  try {
    return { config: await configFrom(new YamlSource(file, text, environment), check), faults: [] };
  } catch (error) {
    if (error instanceof ConfigError) return { config: null, faults: error.faults };
    throw error;
  }
}

export function loadBridgeConfig(file: string, environment: Environment): BridgeConfig {
  const source = YamlSource.read(file, environment);
  const parsed = bridgeSchema.safeParse(source.data);
  const problems = [...source.problems, ...(parsed.success ? [] : problemsIn(bridgeSchema, source.data))];
  if (!parsed.success || problems.length > 0) refuse(problems, (problem) => source.locate(problem), source.language);
  const folder = dirname(resolve(file));
  anchorFiles(folder, parsed.data.broker);
  return { ...parsed.data, dataDir: resolve(folder, parsed.data.dataDir) };
}
