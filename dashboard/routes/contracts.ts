import { z } from 'zod';
import { budgetOf } from '../../billing/budget.ts';
import { notedDeliveries, serviceReport } from '../../billing/reports/report.ts';
import { reportDocument } from '../../billing/reports/report-document.ts';
import * as field from '../../core/config/fields.ts';
import { saying } from '../../core/config/messages.ts';
import { dayOf } from '../../core/time.ts';
import { reportPdf } from '../../exports/report-pdf.ts';
import { traceabilityCsv } from '../../exports/statement-files.ts';
import { type Api, csvFile, pdfFile } from '../api.ts';
import { contractsFor, ownContract } from '../scope.ts';
import { budgetView, type ContractView, contractView } from '../views/money.ts';
import * as wire from '../wire.ts';
import { statementRoutes } from './statements.ts';
import { termsRoutes } from './terms.ts';

const BACKWARDS = saying('"until" is before "from"', '«until» es anterior a «from»', '«until» és anterior a «from»');
const days = z.object({ from: field.day, until: field.day, ...wire.fileLanguage });
const period = days.refine(({ from, until }) => from <= until, BACKWARDS);
const periodOfSite = days
  .extend({ site: z.string().optional().describe("Only this site's charts") })
  .refine(({ from, until }) => from <= until, BACKWARDS);

export function contractRoutes(api: Api): void {
  const { context, expectedUse } = api.services;
  const access = 'staff';
  const params = wire.id;

  api.route('GET /contracts', { summary: "Contracts with this year's budget", access }, async ({ who }) => {
    const today = dayOf(context.clock.now(), context.config.timezone);
    const views: ContractView[] = [];
    for (const contract of contractsFor(context, who)) {
      const budget = budgetView(await budgetOf(context, contract, today, expectedUse));
      views.push({ ...contractView(context, contract), budget });
    }
    return views;
  });

  api.route(
    'GET /contracts/:id/report',
    { summary: 'The service report for a period', access, params, query: period },
    ({ who, params: { id }, query }) => serviceReport(context, ownContract(context, who, id), query.from, query.until),
  );

  api.route(
    'GET /contracts/:id/report.pdf',
    { summary: 'The service report with charts of use, stock and cost', access, params, query: periodOfSite },
    async ({ who, params: { id }, query, language }) => {
      const document = await reportDocument(context, ownContract(context, who, id), query);
      return pdfFile(`${id}-report`, await reportPdf(document, query.lang ?? language));
    },
  );

  api.route(
    'GET /contracts/:id/traceability.csv',
    { summary: 'Every load of a period with its origin', access, params, query: period },
    ({ who, params: { id }, query: { from, until, lang } }) =>
      csvFile(
        `${id}-traceability`,
        traceabilityCsv(notedDeliveries(context, ownContract(context, who, id), from, until), lang),
      ),
  );

  statementRoutes(api);
  termsRoutes(api);
}
