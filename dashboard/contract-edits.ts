import { type Amendment, amendTerms, type ConfigEdit } from '../billing/terms/amend.ts';
import type { Effects } from '../billing/terms/effects.ts';
import { extensionFlags } from '../billing/terms/flags.ts';
import * as say from '../billing/terms/phrases.ts';
import type { Contract } from '../core/config/contract.ts';
import type { Extension } from '../core/config/contract-changes.ts';
import { lastDayOf } from '../core/config/contract-on.ts';
import { type Change, type Data, dataAt } from '../core/config/editing/data.ts';
import { masked } from '../core/config/editing/guard.ts';
import { contractName } from '../core/config/model.ts';
import { conflict, found } from '../core/errors.ts';
import type { Text } from '../core/template.ts';
import { type Day, isoDay } from '../core/time.ts';
import { editorOf, type SettingsHost, saveSettings } from './settings/saving.ts';

// A manager's changes to a contract. They are written into the config file, which stays the one source of settings.

/** Names stay text even if they are all digits. */
const TEXT_KEYS = ['supplier', 'series', 'reason'];

/** As a person would write it in the file: figures as numbers, and nothing for what was not given. */
function asWritten(value: unknown): Data {
  const plain = (key: string, each: unknown): unknown =>
    typeof each === 'string' && !TEXT_KEYS.includes(key) && String(Number(each)) === each ? Number(each) : each;
  return JSON.parse(JSON.stringify(value, plain));
}

function entriesAt(host: SettingsHost, path: string[]): Record<string, Data>[] {
  const entries = dataAt(masked(editorOf(host).read().data), path);
  return Array.isArray(entries) ? (entries as Record<string, Data>[]) : [];
}

/** A day has one change, so that a corrected figure leaves the file. */
function changeOn(host: SettingsHost, contract: Contract, from: Day, { terms, reason }: ConfigEdit): Change {
  const path = ['contracts', contract.id, 'changes'];
  const entries = entriesAt(host, path);
  const index = contract.changes?.findLastIndex((change) => change.from === from) ?? -1;
  const old = entries[index];
  const given = asWritten({ from: isoDay(from), reason, ...terms }) as Record<string, Data>;
  if (!old) return { path, value: [...entries, given] };
  const fuels = old.fuels && given.fuels ? { fuels: { ...(old.fuels as object), ...(given.fuels as object) } } : {};
  return {
    path,
    value: entries.with(index, { ...old, ...given, reason: old.reason ?? reason, ...fuels } as Record<string, Data>),
  };
}

function changesFor(host: SettingsHost, contract: Contract, edit: ConfigEdit): Change[] {
  const { from, terms } = edit;
  const path = ['contracts', contract.id];
  if (from !== undefined) return [changeOn(host, contract, from, edit)];
  const { fuels = {}, ...own } = terms;
  return [
    ...Object.entries(asWritten(own) as Record<string, Data>).map(([key, value]) => ({ path: [...path, key], value })),
    ...Object.entries(fuels).map(([fuel, { price }]) => ({
      path: [...path, 'fuels', fuel, 'price'],
      value: asWritten(price),
    })),
  ];
}

export function amendContract(
  host: SettingsHost,
  contract: Contract,
  amendment: Amendment,
  actor: string,
): Promise<Effects> {
  const writeConfig = async (edit: ConfigEdit): Promise<void> => {
    await saveSettings(host, changesFor(host, contract, edit), actor);
  };
  return amendTerms(host.context, contract, amendment, writeConfig, actor);
}

/** What an extension would do, and where it goes beyond the tender. */
export function previewExtension(contract: Contract, extension: Extension): Text[] {
  const lastDay = lastDayOf(contract);
  if (lastDay === undefined) throw conflict(say.hasNoEnd());
  if (extension.until <= lastDay) throw conflict(say.extendsNothing({ day: lastDay }));
  const flags = extensionFlags({ ...contract, extensions: [...(contract.extensions ?? []), extension] });
  return [say.wouldEnd({ day: extension.until, was: lastDay }), ...flags.slice(extensionFlags(contract).length)];
}

export async function extendContract(
  host: SettingsHost,
  contract: Contract,
  { until, noticeOn, bridge, reason }: Extension & { reason: string },
  actor: string,
): Promise<void> {
  previewExtension(contract, { until, noticeOn, bridge });
  const entry = {
    until: isoDay(until),
    noticeOn: noticeOn === undefined ? undefined : isoDay(noticeOn),
    bridge: bridge || undefined,
    reason,
  };
  const path = ['contracts', contract.id, 'extensions'];
  await saveSettings(host, [{ path, value: [...entriesAt(host, path), asWritten(entry)] }], actor);
  const text = say.extended({ contract: contractName(contract), day: until, reason });
  host.context.ledger.record(actor, `contract:${contract.id}`, 'terms-extended', text, { detail: entry });
}

export async function undoExtension(host: SettingsHost, contract: Contract, until: Day, actor: string): Promise<void> {
  const { extensions = [] } = contract;
  const index = extensions.findIndex((extension) => extension.until === until);
  found(extensions[index], isoDay(until));
  const path = ['contracts', contract.id, 'extensions'];
  await saveSettings(host, [{ path, value: entriesAt(host, path).toSpliced(index, 1) }], actor);
  const day = lastDayOf({ ...contract, extensions: extensions.toSpliced(index, 1) }) ?? until;
  const text = say.extensionUndone({ contract: contractName(contract), was: until, day });
  host.context.ledger.record(actor, `contract:${contract.id}`, 'terms-extension-undone', text);
}

export async function setWarranty(
  host: SettingsHost,
  contract: Contract,
  months: number,
  actor: string,
): Promise<void> {
  await saveSettings(host, [{ path: ['contracts', contract.id, 'warrantyMonths'], value: months }], actor);
}
