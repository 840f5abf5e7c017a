import { z } from 'zod';
import { dueDays } from '../../billing/logbook/due.ts';
import {
  addEntry,
  attachToEntry,
  correctEntry,
  detachFromEntry,
  type EntryFields,
  proposeDeduction,
  withdrawEntry,
} from '../../billing/logbook/entries.ts';
import * as field from '../../core/config/fields.ts';
import { saying } from '../../core/config/messages.ts';
import { contractName } from '../../core/config/model.ts';
import { found } from '../../core/errors.ts';
import { LOG_RESULTS, type LogEntry, type LogSubject, MOST_TITLE_CHARACTERS } from '../../core/model/logbook.ts';
import type { Context } from '../../store/context.ts';
import type { Who } from '../accounts/roles.ts';
import { type Api, type Call, Download, paged, uploadOf } from '../api.ts';
import { logEntryFor, ownContract, seesEntry, vesselFor } from '../scope.ts';
import { type EntryView, entryView, logbookChoices } from '../views/logbook.ts';
import { penaltyView } from '../views/penalties.ts';
import * as wire from '../wire.ts';

const SUBJECTS = ['vessel', 'contract', 'supplier'] as const;
const subject = { vessel: z.string().optional(), contract: z.string().optional(), supplier: z.string().optional() };

const entry = z
  .strictObject({
    ...subject,
    kind: z.string(),
    title: wire.words(MOST_TITLE_CHARACTERS).nullable().default(null),
    date: field.day,
    result: z.enum(LOG_RESULTS).default('noted'),
    remark: wire.words(2000).nullable().default(null),
    nextDue: field.day.nullish().describe("By the kind's interval if left out; null for none"),
  })
  .refine(
    (given) => SUBJECTS.filter((type) => given[type] !== undefined).length === 1,
    saying(
      'name one vessel, contract or supplier',
      'indique un depósito, un contrato o un proveedor',
      'indiqueu un dipòsit, un contracte o un proveïdor',
    ),
  );

function subjectOf(
  context: Context,
  who: Who,
  { vessel, contract, supplier = '' }: z.output<typeof entry>,
): LogSubject {
  if (vessel !== undefined) {
    const own = vesselFor(context, who, vessel);
    return { type: 'vessel', id: vessel, name: own.name, site: own.site.id, contract: own.contract ?? null };
  }
  if (contract !== undefined)
    return {
      type: 'contract',
      id: contract,
      name: contractName(ownContract(context, who, contract)),
      site: null,
      contract,
    };
  const { name } = found(who.limits ? null : context.config.suppliers.get(supplier), supplier);
  return { type: 'supplier', id: supplier, name, site: null, contract: null };
}

export function logbookRoutes(api: Api): void {
  const { context } = api.services;
  const params = wire.serial;
  const ofFile = params.extend({ file: z.coerce.number().int() });
  const access = 'operators';
  const entryOf = (call: Pick<Call<{ id: number }>, 'who' | 'params'>): LogEntry =>
    logEntryFor(context, call.who, call.params.id);
  const written = (work: () => LogEntry): EntryView =>
    entryView(context, context.db.transaction(work), dueDays(context));
  const fieldsOf = (who: Who, body: z.output<typeof entry>): EntryFields => {
    const { kind, title, date: day, result, remark, nextDue } = body;
    return { about: subjectOf(context, who, body), kind, title, day, result, remark, nextDue };
  };

  api.route(
    'GET /logbook',
    {
      summary: 'The logbook: what falls due first, then the newest',
      access: 'staff',
      query: z.object({ ...subject, ...wire.paging }),
    },
    (call) => {
      const { who, query } = call;
      const due = dueDays(context);
      const dueOf = ({ id }: LogEntry): number => due.get(id) ?? Number.MAX_SAFE_INTEGER;
      const isAsked = ({ about }: LogEntry): boolean =>
        SUBJECTS.every(
          (type) =>
            !query[type] || query[type] === (type === 'contract' ? about.contract : about.type === type && about.id),
        );
      const all = context.logbook.standing().filter((each) => seesEntry(who, each) && isAsked(each));
      const items = all.sort((a, b) => dueOf(a) - dueOf(b)).slice(query.offset, query.offset + query.limit);
      return paged(call, { items, total: all.length }, (each) => entryView(context, each, due));
    },
  );

  api.route(
    'GET /logbook/choices',
    { summary: 'The kinds of entry, and what one can belong to', access: 'staff' },
    ({ who }) => logbookChoices(context, who),
  );

  api.route('POST /logbook', { summary: 'Makes an entry', access, body: entry, status: 201 }, ({ who, body }) =>
    written(() => addEntry(context, fieldsOf(who, body), who.name)),
  );

  api.route('PUT /logbook/:id', { summary: 'Corrects an entry', access, params, body: entry }, (call) =>
    written(() => correctEntry(context, entryOf(call), fieldsOf(call.who, call.body), call.who.name)),
  );

  api.route(
    'DELETE /logbook/:id',
    { summary: 'Withdraws an entry, and its undecided deduction', access, params },
    (call) => written(() => withdrawEntry(context, entryOf(call), call.who.name)),
  );

  api.route(
    'POST /logbook/:id/files',
    {
      summary: 'Attaches a photo or a PDF',
      access,
      params,
      query: z.object({ name: wire.fileHints.name }),
      upload: 10,
      status: 201,
    },
    (call) => written(() => attachToEntry(context, entryOf(call), call.query.name, uploadOf(call), call.who.name)),
  );

  api.route(
    'GET /logbook/:id/files/:file',
    { summary: 'An attached file', access: 'staff', params: ofFile },
    (call) => {
      const { id, type } = found(
        entryOf(call).files.find((file) => file.id === call.params.file),
        call.params.file,
      );
      return new Download(
        `logbook-${call.params.id}-${id}.${type.split('/')[1]}`,
        type,
        found(context.logbook.file(id), id),
      );
    },
  );

  api.route(
    'DELETE /logbook/:id/files/:file',
    { summary: 'Takes a file off an entry', access, params: ofFile },
    (call) => written(() => detachFromEntry(context, entryOf(call), call.params.file, call.who.name)),
  );

  const deduction = z.strictObject({
    contract: z.string().optional().describe("The entry's own if left out"),
    amount: field.decimal.refine(
      (amount) => Number(amount) >= 0.01,
      saying('must be a cent or more', 'debe ser de un céntimo o más', 'ha de ser d’un cèntim o més'),
    ),
    reason: wire.words(500),
  });
  api.route(
    'POST /logbook/:id/deduction',
    {
      summary: 'Proposes a deduction from an entry that failed',
      access: 'managers',
      params,
      body: deduction,
      status: 201,
    },
    (call) => {
      const { who, body } = call;
      const failed = entryOf(call);
      const contract = ownContract(context, who, body.contract ?? failed.about.contract ?? '');
      return penaltyView(
        context,
        context.db.transaction(() => proposeDeduction(context, failed, contract, body, who.name)),
      );
    },
  );
}
