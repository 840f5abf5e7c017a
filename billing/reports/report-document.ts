import type { Contract } from '../../core/config/contract.ts';
import type { ReportDocument } from '../../core/model/documents.ts';
import { isSameCompany } from '../../core/model/terms.ts';
import { type Day, dayOf, startOfDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { letterheadOf } from '../letterhead.ts';
import { historyOf } from '../terms/history.ts';
import { serviceReport } from './report.ts';
import { siteFigures } from './site-figures.ts';

/** The service report with its charts. `site` keeps only that site's charts; the figures stay the whole contract's. */
export async function reportDocument(
  context: Context,
  contract: Contract,
  asked: { from: Day; until: Day; site?: string | undefined },
): Promise<ReportDocument> {
  const zone = context.config.timezone;
  const { from, site } = asked;
  const until = Math.max(from, Math.min(asked.until, dayOf(context.clock.now(), zone)));
  const history = historyOf(context, contract);
  const start = startOfDay(from, zone);
  const later = history.periods.filter((period) => period.from > start && period.from < startOfDay(until + 1, zone));
  const suppliers = [history.supplierAt(start), ...later.map(({ terms }) => terms.supplier)];
  return {
    ...letterheadOf(context, contract),
    suppliers: suppliers.filter(
      (one, index) => suppliers.findLastIndex((other) => isSameCompany(one, other)) === index,
    ),
    from,
    until,
    report: await serviceReport(context, contract, from, until),
    ...(await siteFigures(context, contract, { from, until, site })),
  };
}
