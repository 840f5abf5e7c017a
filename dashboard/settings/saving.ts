import { type Change, dataAt, type EntryPath } from '../../core/config/editing/data.ts';
import { ConfigEditor, type Draft, versionOf } from '../../core/config/editing/editor.ts';
import { masked } from '../../core/config/editing/guard.ts';
import { nothingToUndo } from '../../core/config/editing/phrases.ts';
import { type EarlierVersion, Versions } from '../../core/config/editing/versions.ts';
import type { Config } from '../../core/config/model.ts';
import { ConfigError, type ConfigFault } from '../../core/config/problems.ts';
import { conflict } from '../../core/errors.ts';
import type { Text } from '../../core/template.ts';
import { checkSensors } from '../../ingest/formats/catalogue.ts';
import type { Context } from '../../store/context.ts';
import * as say from './phrases.ts';
import { consequencesOf, newDoubts } from './warnings.ts';

/** The running service, or what a command has of it: then the service notices the changed file by itself. */
export interface SettingsHost {
  context: Context;
  /** Undefined where the config came from no file, as in the demo. */
  configFile?: string | undefined;
  reload?(intent: { actor: string; removing: string[] }): Promise<void>;
}

/** An audit line names this many changes; its detail holds them all. */
const MOST_NAMED = 6;

const PENDING_AUDIT = 'pending-config-audit';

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

/** An entry of the audit trail, for the change that gives the file this version. */
interface Audited {
  version: string;
  actor: string;
  type: string;
  text: Text;
  detail?: unknown;
}

function auditOf({ before, after, changed }: Draft, actor: string): Audited {
  const detail = changed.map((path) => ({
    key: labelOf(path),
    before: masked(dataAt(before.data, path), path),
    after: masked(dataAt(after.data, path), path),
  }));
  return {
    version: after.version,
    actor,
    type: 'config-edited',
    text: say.edited({ keys: listed(changed.map(labelOf)) }),
    detail,
  };
}

/** Makes the audit entry that was noted before the file was written, if it was written. A start calls this too. */
export function settleAudit(host: SettingsHost): void {
  const { meta, ledger, db } = host.context;
  const pending = meta.get<Audited | null>(PENDING_AUDIT, null);
  if (!pending || host.configFile === undefined) return;
  const { version, actor, type, text, detail } = pending;
  const isWritten = editorOf(host).read().version === version;
  db.transaction(() => {
    if (isWritten) ledger.record(actor, 'config', type, text, { detail });
    meta.set(PENDING_AUDIT, null);
  });
}

/** The file and the database cannot be written together, so the entry is noted first, and a kill loses neither. */
function writeAudited(host: SettingsHost, entry: Audited, write: () => void): void {
  host.context.meta.set(PENDING_AUDIT, entry);
  try {
    write();
  } finally {
    settleAudit(host);
  }
}

/** What stops a draft from being saved: the schema's faults, or else the nonsense that it brings in. */
export const faultsOf = (context: Context, { verdict }: Draft): ConfigFault[] =>
  verdict.config ? newDoubts(context, verdict.config).filter(({ isNonsense }) => isNonsense) : verdict.faults;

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
  return saveDraft(host, await editorOf(host).draft(changes, version), actor);
}

export async function saveDraft(host: SettingsHost, draft: Draft, actor: string): Promise<Draft> {
  const { context } = host;
  const { before, after, verdict } = draft;
  const faults = faultsOf(context, draft);
  if (!verdict.config || faults.length > 0) throw new ConfigError(faults);
  if (after.version === before.version) return draft;
  writeAudited(host, auditOf(draft, actor), () => editorOf(host).write(draft));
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

async function earlierConfig(
  host: SettingsHost,
  version: string,
): Promise<{ earlier: EarlierVersion; config: Config }> {
  const editor = editorOf(host);
  const earlier = undoable(host, version);
  if (!earlier || !editor.writable) throw conflict(nothingToUndo());
  const verdict = await editor.judge(earlier.text);
  if (!verdict.config) throw new ConfigError(verdict.faults);
  return { earlier, config: verdict.config };
}

export async function previewUndo(host: SettingsHost, version: string): Promise<Text[]> {
  const { config } = await earlierConfig(host, version);
  return consequencesOf(host.context, config).map(({ text }) => text);
}

/** Brings back the file as it was before the change that made `version`. Returns the version that is then in force. */
export async function undoSettings(host: SettingsHost, version: string, actor: string): Promise<string> {
  const { earlier, config } = await earlierConfig(host, version);
  const entry = {
    version: versionOf(earlier.text),
    actor,
    type: 'config-restored',
    text: say.undone({ keys: listed(earlier.changed) }),
  };
  writeAudited(host, entry, () => editorOf(host).replace(version, earlier.text));
  new Versions(host.context.config.dataDir).dropLatest();
  await takeIntoUse(host, config, actor);
  return versionOf(earlier.text);
}
