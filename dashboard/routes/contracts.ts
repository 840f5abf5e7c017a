import { z } from 'zod';
import { budgetUse } from '../../billing/budget.ts';
import { checkInvoice } from '../../billing/invoice-check.ts';
import { notedDeliveries, serviceReport } from '../../billing/report.ts';
import { closeMonth, partOf, statementFor } from '../../billing/statements.ts';
import * as field from '../../core/config/fields.ts';
import type { Statement } from '../../core/model/billing.ts';
import { dayOf } from '../../core/time.ts';
import { statementCsv, statementPdf, traceabilityCsv } from '../../exports/statement-files.ts';
import { type Api, csvFile, pdfFile, uploadOf } from '../api.ts';
import { contractFor } from '../scope.ts';
import { budgetView, contractView, statementView } from '../views/money.ts';
import * as wire from '../wire.ts';

export const month = z.string().regex(/^20\d\d-(0[1-9]|1[0-2])$/, 'write a month as YYYY-MM');

export function contractRoutes(api: Api): void {
  const { context, expectedUse } = api.services;
  const params = wire.id.extend({ month });
  const query = z.object({ site: z.string().optional().describe('One site, or one department'), ...wire.fileLanguage });
  const statementOf = (call: { params: z.output<typeof params>; query: z.output<typeof query> }): Statement =>
    partOf(
      statementFor(context, contractFor(context, call.params.id), call.params.month, expectedUse),
      call.query.site,
    );
  const nameOf = (statement: Statement): string => `${statement.contract}-${statement.month}`;
  const access = 'staff';

  api.route('GET /contracts', { summary: "Contracts with this year's budget", access }, () => {
    const today = dayOf(context.clock.now(), context.config.timezone);
    return [...context.config.contracts.values()].map((contract) => ({
      ...contractView(context, contract),
      budget: budgetView(budgetUse(context, contract, today, expectedUse)),
    }));
  });

  api.route(
    'GET /contracts/:id/statements/:month',
    { summary: 'The monthly statement', access, params, query },
    (call) => statementView(statementOf(call)),
  );

  api.route(
    'GET /contracts/:id/statements/:month/statement.pdf',
    { summary: 'The statement as a PDF', access, params, query },
    async (call) => {
      const statement = statementOf(call);
      return pdfFile(
        nameOf(statement),
        await statementPdf(statement, call.query.lang ?? call.language, context.clock.now()),
      );
    },
  );

  api.route(
    'GET /contracts/:id/statements/:month/statement.csv',
    { summary: 'The statement as CSV', access, params, query },
    (call) => {
      const statement = statementOf(call);
      return csvFile(nameOf(statement), statementCsv(statement, call.query.lang));
    },
  );

  api.route(
    'POST /contracts/:id/statements/:month/close',
    { summary: 'Closes the month for good', access: 'managers', params },
    (call) =>
      statementView(
        closeMonth(context, contractFor(context, call.params.id), call.params.month, call.who.name, expectedUse),
      ),
  );

  api.route(
    'POST /contracts/:id/statements/:month/invoice-check',
    {
      summary: 'Checks a Facturae invoice against the statement; nothing is stored',
      access: 'managers',
      params,
      query,
      upload: 10,
    },
    async (call) => {
      const { readFacturae } = await import('../../billing/facturae.ts');
      const supplier = context.config.suppliers.get(contractFor(context, call.params.id).supplier);
      return checkInvoice(readFacturae(uploadOf(call)), statementOf(call), supplier?.taxId);
    },
  );

  const period = z
    .object({ from: field.day, until: field.day, ...wire.fileLanguage })
    .refine(({ from, until }) => from <= until, '"until" is before "from"');
  api.route(
    'GET /contracts/:id/report',
    { summary: 'The service report for a period', access, params: wire.id, query: period },
    (call) => serviceReport(context, contractFor(context, call.params.id), call.query.from, call.query.until),
  );

  api.route(
    'GET /contracts/:id/traceability.csv',
    { summary: 'Every load of a period with its origin', access, params: wire.id, query: period },
    ({ params: { id }, query: { from, until, lang } }) =>
      csvFile(
        `${id}-traceability`,
        traceabilityCsv(notedDeliveries(context, contractFor(context, id), from, until), lang),
      ),
  );
}
