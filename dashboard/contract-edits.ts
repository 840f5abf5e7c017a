import { type Amendment, amendTerms, type ConfigEdit } from '../billing/terms/amend.ts';
import type { Effects } from '../billing/terms/effects.ts';
import * as say from '../billing/terms/phrases.ts';
import type { Contract } from '../core/config/contract.ts';
import type { Extension } from '../core/config/contract-changes.ts';
import { lastDayOf } from '../core/config/contract-on.ts';
import { type Change, type Data, dataAt } from '../core/config/editing/data.ts';
import { masked } from '../core/config/editing/guard.ts';
import { contractName } from '../core/config/model.ts';
import { conflict } from '../core/errors.ts';
import { isoDay } from '../core/time.ts';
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

function appended(host: SettingsHost, path: string[], entry: object): Change {
  const entries = dataAt(masked(editorOf(host).read().data), path);
  return { path, value: [...(Array.isArray(entries) ? entries : []), asWritten(entry)] };
}

function changesFor(host: SettingsHost, { id }: Contract, { from, terms, reason }: ConfigEdit): Change[] {
  const path = ['contracts', id];
  if (from !== undefined) return [appended(host, [...path, 'changes'], { from: isoDay(from), reason, ...terms })];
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

export async function extendContract(
  host: SettingsHost,
  contract: Contract,
  { until, noticeOn, bridge, reason }: Extension & { reason: string },
  actor: string,
): Promise<void> {
  const lastDay = lastDayOf(contract);
  if (lastDay === undefined) throw conflict(say.hasNoEnd());
  if (until <= lastDay) throw conflict(say.extendsNothing({ day: lastDay }));
  const entry = {
    until: isoDay(until),
    noticeOn: noticeOn === undefined ? undefined : isoDay(noticeOn),
    bridge: bridge || undefined,
    reason,
  };
  await saveSettings(host, [appended(host, ['contracts', contract.id, 'extensions'], entry)], actor);
  const text = say.extended({ contract: contractName(contract), day: until, reason });
  host.context.ledger.record(actor, `contract:${contract.id}`, 'terms-extended', text, { detail: entry });
}

export async function setWarranty(
  host: SettingsHost,
  contract: Contract,
  months: number,
  actor: string,
): Promise<void> {
  await saveSettings(host, [{ path: ['contracts', contract.id, 'warrantyMonths'], value: months }], actor);
}
