import { resolve } from 'node:path';
import { type Data, dataAt, type Entry, isEntry, stepTo, withChange } from '../../core/config/editing/data.ts';
import { type Draft, pasteFor } from '../../core/config/editing/editor.ts';
import { EDITABLE, masked } from '../../core/config/editing/guard.ts';
import type { ConfigFault } from '../../core/config/problems.ts';
import type { Text } from '../../core/text.ts';
import type { Services } from '../services.ts';
import { dated } from '../wire.ts';
import { editorOf, faultsOf, undoable } from './saving.ts';
import { consequencesOf, formerVessels, newDoubts, type Warning } from './warnings.ts';

export interface SettingsView {
  /** To be sent with a change, which is refused if the file is no longer this one. */
  version: string;
  file: string;
  writable: boolean;
  /** What a form may change, as the file has it. A secret is `{stored: true}`. */
  settings: Entry;
  /** The change that `POST /settings/undo` would take back. */
  lastChange: { time: Date; actor: string; changed: string[] } | null;
  /** Vessels from `vesselsFile`, which are edited in that file. */
  listedVessels: { id: string; name: string }[];
  /** Ids that a new vessel should not take, since a removed one's history is stored under them. */
  formerVessels: string[];
  /** Values in the file that are probably a slip. */
  warnings: Warning[];
  needsRestart: string[];
  canRestart: boolean;
}

export interface CheckView {
  /** Each `path` is one that a change could name, such as `['vessels', 'school', 'capacity']`. */
  faults: { path: string[]; text: Text }[];
  /** What would be saved, but may not be meant. */
  warnings: Warning[];
  /** What to write by hand, where the service may not save this change. */
  paste: Text | null;
}

export function settingsView(services: Services): SettingsView {
  const editor = editorOf(services);
  const { version, data } = editor.read();
  const shown = masked(data);
  const settings = EDITABLE.reduce<Data>(
    (all, path) => withChange(all, { path, value: dataAt(shown, path) ?? null }),
    {},
  );
  const last = undoable(services, version);
  const written = new Set(Array.isArray(data.vessels) ? data.vessels.map(stepTo) : []);
  const { vessels, vesselsFile } = services.context.config;
  return {
    version,
    file: resolve(editor.file),
    writable: editor.writable,
    settings: isEntry(settings) ? settings : {},
    lastChange: last ? { time: dated(last.time), actor: last.actor, changed: last.changed } : null,
    listedVessels: [...vessels.values()]
      .filter(({ id }) => vesselsFile !== undefined && !written.has(id))
      .map(({ id, name }) => ({ id, name })),
    formerVessels: formerVessels(services.context),
    warnings: byIds(data, services.context.config.doubts),
    needsRestart: services.configStatus.needsRestart,
    canRestart: services.restart !== undefined,
  };
}

function pathByIds(data: Entry, { path }: ConfigFault): string[] {
  const steps: string[] = [];
  for (const step of path) {
    const list = dataAt(data, steps);
    const item = Array.isArray(list) && typeof step === 'number' ? list[step] : undefined;
    steps.push(item === undefined ? String(step) : stepTo(item, Number(step)));
  }
  return steps;
}

const byIds = (data: Entry, faults: ConfigFault[]): Warning[] =>
  faults.map((fault) => ({ path: pathByIds(data, fault), text: fault.text }));

/** Ask before the draft is saved, since it is held against the running config. */
export function warningsAbout({ context }: Services, { verdict: { config }, after }: Draft): Warning[] {
  return config ? [...byIds(after.data, newDoubts(context, config)), ...consequencesOf(context, config)] : [];
}

export function checkView(services: Services, draft: Draft): CheckView {
  const faults = byIds(draft.after.data, faultsOf(services.context, draft));
  if (faults.length > 0) return { faults, warnings: [], paste: null };
  const paste = editorOf(services).canWrite(draft) ? null : pasteFor(draft);
  return { faults, warnings: warningsAbout(services, draft), paste };
}
