import { z } from 'zod';
import { budgetOf } from '../../billing/budget.ts';
import { notedDeliveries, serviceReport } from '../../billing/reports/report.ts';
import { reportDocument } from '../../billing/reports/report-document.ts';
import { historyOf } from '../../billing/terms/history.ts';
import { found } from '../../core/errors.ts';
import { type Day, dayOf } from '../../core/time.ts';
import { reportPdf } from '../../exports/report-pdf.ts';
import { traceabilityCsv } from '../../exports/statement-files.ts';
import type { Context } from '../../store/context.ts';
import type { Who } from '../accounts/roles.ts';
import { type Api, csvFile, pdfFile } from '../api.ts';
import { contractsFor, ownContract, seesDelivery } from '../scope.ts';
import { budgetView, type ContractView, contractView } from '../views/money.ts';
import * as wire from '../wire.ts';
import { statementRoutes } from './statements.ts';
import { termsRoutes } from './terms.ts';

const periodOfSite = wire.period.safeExtend({ site: z.string().optional().describe("Only this site's charts") });

/** The contract and period of a report. A supplier that manages the contract gets only the time since it took it on. */
function reported(context: Context, who: Who, id: string, { from, until }: { from: Day; until: Day }) {
  if (who.role !== 'supplier') return { contract: ownContract(context, who, id), from, until };
  const contract = found(who.manages?.includes(id) ? context.config.contracts.get(id) : null, id);
  const past = historyOf(context, contract).periods.filter((each) => each.from <= context.clock.now());
  const takenOnAt = past[past.findLastIndex(({ terms }) => terms.supplier.id !== who.supplier) + 1]?.from ?? 0;
  return { contract, from: Math.max(from, dayOf(takenOnAt, context.config.timezone)), until };
}

export function contractRoutes(api: Api): void {
  const { context, expectedUse } = api.services;
  const access = 'staffAndKeepers';
  const params = wire.id;

  api.route('GET /contracts', { summary: "Contracts with this year's budget", access: 'staff' }, async ({ who }) => {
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
    { summary: 'The service report for a period', access, params, query: wire.period },
    ({ who, params: { id }, query }) => {
      const { contract, from, until } = reported(context, who, id, query);
      return serviceReport(context, contract, from, until);
    },
  );

  api.route(
    'GET /contracts/:id/report.pdf',
    { summary: 'The service report with charts of use, stock and cost', access, params, query: periodOfSite },
    async ({ who, params: { id }, query, language }) => {
      const { contract, ...own } = reported(context, who, id, query);
      const document = await reportDocument(context, contract, { ...own, site: query.site });
      return pdfFile(`${id}-report`, await reportPdf(document, query.lang ?? language));
    },
  );

  api.route(
    'GET /contracts/:id/traceability.csv',
    { summary: 'Every load of a period with its origin', access, params, query: wire.period },
    ({ who, params: { id }, query }) => {
      const { contract, from, until } = reported(context, who, id, query);
      const loads = notedDeliveries(context, contract, from, until).filter((load) => seesDelivery(who, load));
      return csvFile(`${id}-traceability`, traceabilityCsv(loads, query.lang));
    },
  );

  statementRoutes(api);
  termsRoutes(api);
}
