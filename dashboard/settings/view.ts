import { resolve } from 'node:path';
import { type Data, dataAt, type Entry, isEntry, stepTo, withChange } from '../../core/config/editing/data.ts';
import { type Draft, pasteFor } from '../../core/config/editing/editor.ts';
import { EDITABLE, masked } from '../../core/config/editing/guard.ts';
import type { ConfigFault } from '../../core/config/problems.ts';
import type { Text } from '../../core/text.ts';
import type { Services } from '../services.ts';
import { dated } from '../wire.ts';
import { editorOf, undoable } from './saving.ts';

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
  needsRestart: string[];
  canRestart: boolean;
}

export interface CheckView {
  /** Each `path` is one that a change could name, such as `['vessels', 'school', 'capacity']`. */
  faults: { path: string[]; text: Text }[];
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

export function checkView(services: Services, draft: Draft): CheckView {
  const faults = draft.verdict.faults.map((fault) => ({ path: pathByIds(draft.after.data, fault), text: fault.text }));
  return { faults, paste: faults.length === 0 && !editorOf(services).canWrite(draft) ? pasteFor(draft) : null };
}
