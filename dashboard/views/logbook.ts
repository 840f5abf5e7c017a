import { nameOfEntry } from '../../billing/logbook/due.ts';
import { deductionSource } from '../../billing/logbook/entries.ts';
import { logbookKindsOf } from '../../core/config/catalogues.ts';
import type { LogEntry } from '../../core/model/logbook.ts';
import { type Day, isoDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { Who } from '../accounts/roles.ts';
import { contractsFor, vesselsFor } from '../scope.ts';
import { dateOf } from './money.ts';

/** `due` is from `dueDays`. */
export function entryView({ config, penalties }: Context, entry: LogEntry, due: ReadonlyMap<number, Day>) {
  const { withdrawn: _, day, nextDue, ...fields } = entry;
  const penalty = penalties.ofSource(deductionSource(entry)).findLast(({ state }) => state !== 'withdrawn');
  return {
    ...fields,
    name: nameOfEntry(config, entry),
    date: isoDay(day),
    nextDue: dateOf(nextDue),
    /** Null once a later entry has followed it up. */
    due: dateOf(due.get(entry.id)),
    penalty: penalty ? { id: penalty.id, state: penalty.state, amount: penalty.amount } : null,
  };
}

/** What the form offers. */
export function logbookChoices(context: Context, who: Who) {
  const { config } = context;
  const named = ({ id, name }: { id: string; name?: string | undefined }) => ({ id, name: name ?? id });
  return {
    kinds: [...logbookKindsOf(config).values()].map(({ id, name, note, everyMonths }) => ({
      id,
      name,
      note: note ?? null,
      everyMonths: everyMonths ?? null,
    })),
    vessels: vesselsFor(context, who).map(named),
    contracts: contractsFor(context, who).map(named),
    suppliers: who.limits ? [] : [...config.suppliers.values()].map(named),
  };
}

export type EntryView = ReturnType<typeof entryView>;
export type LogbookChoices = ReturnType<typeof logbookChoices>;
