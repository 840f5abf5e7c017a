import { accessSync, constants, existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { conflict, messageOf, Refusal } from '../../errors.ts';
import { writeAtomically } from '../../files/atomic.ts';
import { digest } from '../../secrets.ts';
import type { Text } from '../../text.ts';
import { envFileOf, environmentFor, envLine, updateEnvFile } from '../env-file.ts';
import { type ConfigCheck, type ConfigOutcome, checkConfigText } from '../load.ts';
import { ConfigError } from '../problems.ts';
import { readConfigText, writtenValues, YamlSource } from '../yaml-source.ts';
import {
  type Change,
  type Data,
  dataAt,
  type Entry,
  type EntryPath,
  identityOf,
  isEntry,
  sameData,
  withChange,
} from './data.ts';
import { Admission, masked, refuseUneditable } from './guard.ts';
import { linesToPaste } from './paste.ts';
import * as say from './phrases.ts';
import { editYaml } from './yaml-edit.ts';

/** The config file at one moment. */
export interface Snapshot {
  text: string;
  /** Changes whenever the text does. */
  version: string;
  /** As written: no default and no variable is filled in, and secrets are not hidden. */
  data: Entry;
}

/** Changes that have been worked out and judged, but not saved. */
export interface Draft {
  before: Snapshot;
  after: Snapshot;
  /** Those of the paths asked for whose value really differs. */
  changed: EntryPath[];
  secrets: ReadonlyMap<string, string>;
  verdict: ConfigOutcome;
}

const ANY_WRITE_BIT = 0o222;
const VERSION_LENGTH = 16;

/** An open page asks again and again, and parsing a long file would hold up the sensors each time. */
let lastRead: Snapshot | undefined;

const asEntry = (data: unknown): Entry => (isEntry(data) ? data : {});

export const versionOf = (text: string): string => digest(text).slice(0, VERSION_LENGTH);

/** The mode is asked too, since root is allowed to write to a file that was marked read-only. */
function isWritable(file: string): boolean {
  const target = existsSync(file) ? file : dirname(resolve(file));
  try {
    accessSync(target, constants.W_OK);
    return (statSync(target).mode & ANY_WRITE_BIT) !== 0;
  } catch {
    return false;
  }
}

/** A vessel that is added asks before it orders, though never until it is dry, unless the change itself says otherwise. */
function askingFirst(sent: Data, before: Entry): Data {
  const known = new Set(Array.isArray(before.vessels) ? before.vessels.map(identityOf) : []);
  const vessels = dataAt(sent, ['vessels']);
  if (!Array.isArray(vessels)) return sent;
  const value = vessels.map((vessel) =>
    isEntry(vessel) && !known.has(identityOf(vessel))
      ? { ...vessel, mode: vessel.mode ?? 'approve', sendBeforeDry: vessel.sendBeforeDry ?? true }
      : vessel,
  );
  return withChange(sent, { path: ['vessels'], value });
}

export const pasteFor = ({ before, after, changed, secrets }: Draft): Text =>
  linesToPaste(before.data, after.data, changed, [...secrets.keys()]);

/** Edits the config file in place, on behalf of somebody who may change settings but does not own the machine. */
export class ConfigEditor {
  constructor(
    readonly file: string,
    private readonly check: ConfigCheck,
  ) {}

  get writable(): boolean {
    return isWritable(this.file);
  }

  /** Refuses a file that is not YAML at all, with the lines at fault. */
  read(): Snapshot {
    const text = readConfigText(this.file);
    if (text !== lastRead?.text) {
      new YamlSource(this.file, text, {});
      lastRead = { text, version: versionOf(text), data: asEntry(writtenValues(text)) };
    }
    return lastRead;
  }

  /** With a `version`, refuses if the file is no longer that one. Nothing is written. */
  async draft(changes: readonly Change[], version?: string): Promise<Draft> {
    const before = this.read();
    if (version !== undefined && version !== before.version) throw conflict(say.changedMeanwhile());
    for (const change of changes) refuseUneditable(change);

    const environment = environmentFor(this.file);
    const admission = new Admission((name) => name in environment || before.text.includes(`{${name}`));
    const sent = askingFirst(changes.reduce<Data>(withChange, masked(before.data)), before.data);
    const data = asEntry(admission.admit(sent, before.data));
    const { secrets } = admission;
    // Refuses now a secret that `.env` could not hold.
    for (const [name, secret] of secrets) envLine(name, secret);

    const text = editYaml(before.text, before.data, data);
    const changed = changes
      .map(({ path }) => path)
      .filter((path) => !sameData(dataAt(before.data, path), dataAt(data, path)));
    const verdict = await this.judge(text, Object.fromEntries(secrets));
    return { before, after: { text, version: versionOf(text), data }, changed, secrets, verdict };
  }

  judge(text: string, unsavedSecrets: Record<string, string> = {}): Promise<ConfigOutcome> {
    return checkConfigText(this.file, text, environmentFor(this.file, unsavedSecrets), this.check);
  }

  canWrite({ secrets }: Draft): boolean {
    return this.writable && (secrets.size === 0 || isWritable(envFileOf(this.file)));
  }

  /** Refuses a draft that is faulty, out of date or cannot be written. Then the config is as it was. */
  write(draft: Draft): void {
    if (!draft.verdict.config) throw new ConfigError(draft.verdict.faults);
    if (!this.canWrite(draft))
      throw conflict(say.readOnly({ file: this.writable ? envFileOf(this.file) : this.file, lines: pasteFor(draft) }));
    this.replace(draft.before.version, draft.after.text, draft.secrets);
  }

  /** Secrets go first, so that the file never names a variable that is not there yet. */
  replace(version: string, text: string, secrets: ReadonlyMap<string, string> = new Map()): void {
    if (versionOf(readConfigText(this.file)) !== version) throw conflict(say.changedMeanwhile());
    const fromWindows = readFileSync(this.file).includes('\r');
    try {
      if (secrets.size > 0) updateEnvFile(this.file, Object.fromEntries(secrets));
      writeAtomically(this.file, fromWindows ? text.replaceAll('\n', '\r\n') : text);
    } catch (error) {
      throw new Refusal('unavailable', say.cannotWrite({ file: this.file, cause: messageOf(error) }));
    }
  }
}
