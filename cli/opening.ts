import { userInfo } from 'node:os';
import { systemClock } from '../core/clock.ts';
import type { Contract } from '../core/config/contract.ts';
import { envFileOf, environmentFor } from '../core/config/env-file.ts';
import { configFrom } from '../core/config/load.ts';
import type { Config } from '../core/config/model.ts';
import { YamlSource } from '../core/config/yaml-source.ts';
import { invalid } from '../core/errors.ts';
import { streamLog } from '../core/log.ts';
import { checkSensors } from '../ingest/formats/catalogue.ts';
import type { Context } from '../store/context.ts';
import type { Database } from '../store/database.ts';
import { explained, markIfEverLocked } from '../store/folder.ts';

export { envFileOf, environmentFor };

export const loadConfig = async (file: string): Promise<Config> =>
  configFrom(YamlSource.read(file, environmentFor(file)), checkSensors);

export function oneOf<T>(items: ReadonlyMap<string, T>, id: string, what: string): T {
  const item = items.get(id);
  if (!item)
    throw invalid(`The config has no ${what} "${id}". It has: ${[...items.keys()].slice(0, 30).join(', ') || 'none'}.`);
  return item;
}

export const contractIn = (config: Config, id: string): Contract => oneOf(config.contracts, id, 'contract');

export function actorName(): string {
  try {
    return `cli:${userInfo().username}`;
  } catch {
    // A container may run under a user id that has no name.
    return 'cli';
  }
}

/** Works on the data folder, whether or not the service is running on it: SQLite orders the two writers. */
export async function withStore<T>(
  configFile: string,
  work: (context: Context, actor: string) => T | Promise<T>,
): Promise<T> {
  const config = await loadConfig(configFile);
  const [{ openDatabase }, { createContext }, { recordTerms }] = await Promise.all([
    import('../store/database.ts'),
    import('../store/context.ts'),
    import('../billing/terms/record.ts'),
  ]);
  let db: Database | undefined;
  try {
    markIfEverLocked(config.dataDir);
    db = openDatabase(config.dataDir);
    const context = createContext(db, config, systemClock, streamLog(process.stderr));
    recordTerms(context);
    return await work(context, actorName());
  } catch (error) {
    // A system error that names a file elsewhere is no fault of the data folder.
    const { path = config.dataDir } = error as NodeJS.ErrnoException;
    throw path.startsWith(config.dataDir) ? explained(error, config.dataDir) : error;
  } finally {
    db?.close();
  }
}
