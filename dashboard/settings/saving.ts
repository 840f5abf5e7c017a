import { type Change, dataAt, type EntryPath } from '../../core/config/editing/data.ts';
import { ConfigEditor, type Draft, versionOf } from '../../core/config/editing/editor.ts';
import { masked } from '../../core/config/editing/guard.ts';
import { nothingToUndo } from '../../core/config/editing/phrases.ts';
import { type EarlierVersion, Versions } from '../../core/config/editing/versions.ts';
import type { Config } from '../../core/config/model.ts';
import { ConfigError } from '../../core/config/problems.ts';
import { conflict } from '../../core/errors.ts';
import { checkSensors } from '../../ingest/formats/catalogue.ts';
import type { Context } from '../../store/context.ts';
import * as say from './phrases.ts';

/** The running service, or what a command has of it: then the service notices the changed file by itself. */
export interface SettingsHost {
  context: Context;
  /** Undefined where the config came from no file, as in the demo. */
  configFile?: string | undefined;
  reload?(intent: { actor: string; removing: string[] }): Promise<void>;
}

/** An audit line names this many changes; its detail holds them all. */
const MOST_NAMED = 6;

export function editorOf({ configFile }: SettingsHost): ConfigEditor {
  if (configFile === undefined) throw conflict(say.noFile());
  return new ConfigEditor(configFile, checkSensors);
}

const labelOf = (path: EntryPath): string => path.join('.');
const listed = (labels: string[]): string =>
  labels.slice(0, MOST_NAMED).join(', ') + (labels.length > MOST_NAMED ? ', …' : '');

async function takeIntoUse(host: SettingsHost, next: Config, actor: string): Promise<void> {
  const { vessels, contracts } = host.context.config;
  const removing = [
    ...[...vessels.keys()].filter((id) => !next.vessels.has(id)),
    ...[...contracts.keys()].filter((id) => !next.contracts.has(id)),
  ];
  await host.reload?.({ actor, removing });
}

function audit({ ledger }: Context, { before, after, changed }: Draft, actor: string): void {
  const detail = changed.map((path) => ({
    key: labelOf(path),
    before: masked(dataAt(before.data, path), path),
    after: masked(dataAt(after.data, path), path),
  }));
  ledger.record(actor, 'config', 'config-edited', say.edited({ keys: listed(changed.map(labelOf)) }), { detail });
}

/**
 * Validates the changes, writes them into the config file, audits them and takes them into use. It refuses with every
 * fault, or with the lines to paste where the file is read-only. With a `version`, it refuses if the file has changed.
 */
export async function saveSettings(
  host: SettingsHost,
  changes: readonly Change[],
  actor: string,
  version?: string,
): Promise<Draft> {
  const { context } = host;
  const editor = editorOf(host);
  const draft = await editor.draft(changes, version);
  const { before, after, verdict } = draft;
  if (!verdict.config) throw new ConfigError(verdict.faults);
  if (after.version === before.version) return draft;
  editor.write(draft);
  audit(context, draft, actor);
  new Versions(context.config.dataDir).push({
    text: before.text,
    replacedBy: after.version,
    time: context.clock.now(),
    actor,
    changed: draft.changed.map(labelOf),
  });
  await takeIntoUse(host, verdict.config, actor);
  return draft;
}

/** The last change, unless going back from it would also throw away an edit made by hand. */
export function undoable({ context }: SettingsHost, version: string): EarlierVersion | undefined {
  const latest = new Versions(context.config.dataDir).latest();
  return latest?.replacedBy === version ? latest : undefined;
}

/** Brings back the file as it was before the change that made `version`. Returns the version that is then in force. */
export async function undoSettings(host: SettingsHost, version: string, actor: string): Promise<string> {
  const { config, ledger } = host.context;
  const editor = editorOf(host);
  const earlier = undoable(host, version);
  if (!earlier || !editor.writable) throw conflict(nothingToUndo());
  const verdict = await editor.judge(earlier.text);
  if (!verdict.config) throw new ConfigError(verdict.faults);
  editor.replace(version, earlier.text);
  new Versions(config.dataDir).dropLatest();
  ledger.record(actor, 'config', 'config-restored', say.undone({ keys: listed(earlier.changed) }));
  await takeIntoUse(host, verdict.config, actor);
  return versionOf(earlier.text);
}
