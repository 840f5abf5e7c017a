// Writing in the logbook. Callers hold the transaction.

import { logbookKindsOf } from '../../core/config/catalogues.ts';
import type { Contract } from '../../core/config/contract.ts';
import type { Config } from '../../core/config/model.ts';
import { conflict, found, invalid, invalidField } from '../../core/errors.ts';
import { attachmentType } from '../../core/files/attachment-type.ts';
import type { LogEntry } from '../../core/model/logbook.ts';
import { Decimal, toAmount } from '../../core/model/money.ts';
import type { Penalty, Proposal } from '../../core/model/penalties.ts';
import type { Text } from '../../core/template.ts';
import { joinTexts, untranslated } from '../../core/text.ts';
import { addMonths, type Day, dayOf, startOfDay } from '../../core/time.ts';
import { proposePenalty, withdrawPenalty } from '../../reorder/penalties/proposals.ts';
import type { Context } from '../../store/context.ts';
import { announceWhatIsDue, nameOfEntry } from './due.ts';
import * as say from './phrases.ts';

const MOST_FILES = 20;

/** With no `nextDue`, the kind's interval gives it. Null says that nothing is due. */
export type EntryFields = Pick<LogEntry, 'about' | 'kind' | 'title' | 'day' | 'result' | 'remark'> & {
  nextDue?: Day | null | undefined;
};

export const deductionSource = ({ id }: LogEntry): string => `logbook:${id}`;

function inWords(config: Config, entry: LogEntry): Text {
  const { day, result, nextDue, remark, files } = entry;
  const parts = [
    say.described({ what: nameOfEntry(config, entry), day, result: say.RESULTS[result] }),
    ...(nextDue === null ? [] : [say.next({ day: nextDue })]),
    ...[remark ?? [], files.map(({ name }) => name)].flat().map(untranslated),
  ];
  return joinTexts(parts, ', ');
}

function checked({ config, clock }: Context, fields: EntryFields): EntryFields & Pick<LogEntry, 'nextDue'> {
  const kinds = logbookKindsOf(config);
  const kind = kinds.get(fields.kind);
  if (!kind) throw invalid(say.unknownKind({ kinds: [...kinds.keys()].join(', ') }));
  if (fields.day > dayOf(clock.now(), config.timezone)) throw invalidField('date', say.notYet());
  const usual = kind.everyMonths && fields.result !== 'failed' ? addMonths(fields.day, kind.everyMonths) : null;
  const { nextDue = usual } = fields;
  if (nextDue !== null && nextDue <= fields.day) throw invalidField('nextDue', say.dueBeforeDay());
  return { ...fields, nextDue };
}

/** Records the change, and brings what follows from the entry up to date. */
function recorded(context: Context, entry: LogEntry, before: LogEntry | null, actor: string): LogEntry {
  const { config, ledger } = context;
  const words = { entry: inWords(config, entry) };
  const changed = before ? say.corrected({ ...words, was: inWords(config, before) }) : say.entered(words);
  const text = entry.withdrawn ? say.withdrawn(words) : changed;
  ledger.record(actor, `${entry.about.type}:${entry.about.id}`, 'logbook', text, { detail: { before, after: entry } });
  if (entry.withdrawn || entry.result !== 'failed') withdrawPenalty(context, deductionSource(entry), actor);
  announceWhatIsDue(context);
  return entry;
}

export function addEntry(context: Context, fields: EntryFields, actor: string): LogEntry {
  const entry = context.logbook.add({ ...checked(context, fields), files: [], by: actor, withdrawn: false });
  return recorded(context, entry, null, actor);
}

const changeEntry = (context: Context, entry: LogEntry, change: Partial<LogEntry>, actor: string): LogEntry =>
  recorded(context, context.logbook.save({ ...entry, ...change }), entry, actor);

export const correctEntry = (context: Context, entry: LogEntry, fields: EntryFields, actor: string): LogEntry =>
  changeEntry(context, entry, checked(context, fields), actor);

export const withdrawEntry = (context: Context, entry: LogEntry, actor: string): LogEntry =>
  changeEntry(context, entry, { withdrawn: true }, actor);

export function attachToEntry(context: Context, entry: LogEntry, name: string, data: Buffer, actor: string): LogEntry {
  const type = attachmentType(data);
  if (!type || entry.files.length >= MOST_FILES) throw invalid(say.badFile({ most: MOST_FILES }));
  const file = { id: context.logbook.addFile(entry.id, data), name, type };
  return changeEntry(context, entry, { files: [...entry.files, file] }, actor);
}

export function detachFromEntry(context: Context, entry: LogEntry, id: number, actor: string): LogEntry {
  const unwanted = found(
    entry.files.find((file) => file.id === id),
    id,
  );
  return changeEntry(context, entry, { files: entry.files.filter((file) => file !== unwanted) }, actor);
}

/** Proposes a deduction, or restates the entry's undecided one. It then goes the way of any other penalty. */
export function proposeDeduction(
  context: Context,
  entry: LogEntry,
  contract: Contract,
  { amount, reason }: { amount: string; reason: string },
  actor: string,
): Penalty {
  const { config, penalties } = context;
  if (entry.result !== 'failed') throw conflict(say.onlyFailed());
  const source = deductionSource(entry);
  const proposal: Proposal = {
    source,
    kind: 'fault',
    contract: contract.id,
    order: null,
    site: entry.about.site,
    title: nameOfEntry(config, entry),
    severity: null,
    time: startOfDay(entry.day, config.timezone),
    running: false,
    amount: toAmount(new Decimal(amount)),
    working: [say.entered({ entry: inWords(config, entry) }), say.deduction({ amount, reason })],
  };
  proposePenalty(context, proposal, actor);
  return found(penalties.ofSource(source).at(-1), source);
}
