import { Readable } from 'node:stream';
import { z } from 'zod';
import * as field from '../../core/config/fields.ts';
import { startOfDay } from '../../core/time.ts';
import { CsvWriter } from '../../exports/csv.ts';
import type { AuditFilter } from '../../store/ledger/audit.ts';
import type { Who } from '../accounts/roles.ts';
import { type Api, csvFile, paged } from '../api.ts';
import { auditCsv } from '../long-files.ts';
import { reachOf } from '../scope.ts';
import { eventView } from '../views/orders.ts';
import * as wire from '../wire.ts';

const filters = z.object({
  actor: z.string().optional(),
  by: z.literal('people').optional(),
  from: field.day.optional(),
  until: field.day.optional(),
});

export function auditRoutes(api: Api): void {
  const { context } = api.services;
  const filterOf = (who: Who, { actor, by, from, until }: z.output<typeof filters>): AuditFilter => ({
    actor,
    onlyPeople: by === 'people',
    reach: reachOf(context, who),
    from: from && startOfDay(from, context.config.timezone),
    to: until && startOfDay(until + 1, context.config.timezone),
  });

  api.route(
    'GET /audit',
    { summary: 'Who did what, newest first', access: 'managers', query: filters.extend(wire.paging) },
    (call) =>
      paged(call, context.audit.newest(filterOf(call.who, call.query), call.query), (event) => ({
        ...eventView(event),
        order: context.orders.get(event.order ?? 0)?.number ?? null,
      })),
  );

  api.route(
    'GET /audit.csv',
    { summary: 'Who did what, oldest first', access: 'managers', query: filters.extend(wire.fileLanguage) },
    ({ who, query, language }) => {
      const lines = auditCsv(
        context,
        context.audit.batches(filterOf(who, query)),
        new CsvWriter(query.lang),
        query.lang ?? language,
      );
      return csvFile('audit', Readable.from(lines, { objectMode: false }));
    },
  );
}
