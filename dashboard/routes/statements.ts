import { z } from 'zod';
import { fleetsOf } from '../../billing/fleet/register.ts';
import { checkAgainstLots } from '../../billing/invoices/invoice-check.ts';
import { letterheadOf } from '../../billing/letterhead.ts';
import { closeMonth, partOf, statementFor, supplierPartOf } from '../../billing/statements/statements.ts';
import { monthsSupplied } from '../../billing/terms/history.ts';
import type { Contract } from '../../core/config/contract.ts';
import { saying } from '../../core/config/messages.ts';
import { contractName } from '../../core/config/model.ts';
import { found, Refusal } from '../../core/errors.ts';
import type { Statement } from '../../core/model/billing.ts';
import { phrase } from '../../core/text.ts';
import { statementCsv } from '../../exports/statement-files.ts';
import { statementPdf } from '../../exports/statement-pdf.ts';
import type { Context } from '../../store/context.ts';
import type { Who } from '../accounts/roles.ts';
import { type Api, csvFile, pdfFile, uploadOf } from '../api.ts';
import { contractsFor, ownContract, seesContract } from '../scope.ts';
import { statementView } from '../views/money.ts';
import * as wire from '../wire.ts';

export const month = z
  .string()
  .regex(
    /^20\d\d-(0[1-9]|1[0-2])$/,
    saying('write a month as YYYY-MM', 'escriba el mes como AAAA-MM', 'escriviu el mes com AAAA-MM'),
  );

const params = wire.id.extend({ month });
const query = z.object({
  site: z.string().optional().describe('One site, or one department'),
  supplier: z.string().optional().describe("One supplier's part, as that supplier sees it"),
  ...wire.fileLanguage,
});
type StatementCall = { who: Who; params: z.output<typeof params>; query: z.output<typeof query> };

/** A supplier keeps seeing the months that it supplied after another has taken over. */
function contractsWithStatements(context: Context, who: Who) {
  const isSupplier = who.role === 'supplier';
  const contracts = isSupplier ? [...context.config.contracts.values()] : contractsFor(context, who);
  return contracts.flatMap((contract) => {
    const months = monthsSupplied(context, contract, isSupplier ? (who.supplier ?? '') : undefined);
    return months ? [{ id: contract.id, name: contractName(contract), ...months }] : [];
  });
}

export type StatementsView = ReturnType<typeof contractsWithStatements>[number];

const nothingSupplied = phrase(
  'This supplier has no statement for that month.',
  'Este proveedor no tiene liquidación de ese mes.',
  'Aquest proveïdor no té cap liquidació d’aquell mes.',
);

export function statementRoutes(api: Api): void {
  const { context, expectedUse } = api.services;
  const contractOf = ({ who, params: { id } }: Pick<StatementCall, 'who' | 'params'>): Contract => {
    if (who.role !== 'supplier') return ownContract(context, who, id);
    const contract = context.config.contracts.get(id);
    return found(contract && monthsSupplied(context, contract, who.supplier ?? '') && contract, id);
  };
  const statementOf = async (call: StatementCall): Promise<Statement> => {
    const supplier = call.who.role === 'supplier' ? (call.who.supplier ?? '') : call.query.supplier;
    const whole = await statementFor(context, contractOf(call), call.params.month, expectedUse);
    const own = supplier === undefined ? whole : supplierPartOf(whole, supplier);
    if (!own) throw new Refusal('not-found', nothingSupplied());
    return partOf(own, call.query.site);
  };
  const nameOf = (statement: Statement): string => `${statement.contract}-${statement.month}`;
  const access = 'people';

  api.route('GET /statements', { summary: 'The contracts whose statements the caller may see', access }, ({ who }) =>
    contractsWithStatements(context, who),
  );

  api.route(
    'GET /contracts/:id/statements/:month',
    { summary: 'The monthly statement; a supplier gets its own part', access, params, query },
    async (call) => statementView(await statementOf(call)),
  );

  api.route(
    'GET /contracts/:id/statements/:month/statement.pdf',
    { summary: 'The statement as a PDF', access, params, query },
    async (call) => {
      const statement = await statementOf(call);
      const head = letterheadOf(context, contractOf(call));
      return pdfFile(nameOf(statement), await statementPdf(statement, head, call.query.lang ?? call.language));
    },
  );

  api.route(
    'GET /contracts/:id/statements/:month/statement.csv',
    { summary: 'The statement as CSV', access, params, query },
    async (call) => {
      const statement = await statementOf(call);
      return csvFile(nameOf(statement), await statementCsv(statement, call.query.lang));
    },
  );

  const seen = z.object({
    payable: z
      .string()
      .regex(/^-?\d{1,12}(\.\d{1,2})?$/)
      .optional(),
  });
  api.route(
    'POST /contracts/:id/statements/:month/close',
    {
      summary: 'Closes the month for good; with `payable`, only if it still comes to that',
      access: 'managers',
      params,
      query: seen,
    },
    async (call) => {
      const closing = { month: call.params.month, payable: call.query.payable };
      return statementView(await closeMonth(context, contractOf(call), closing, call.who.name, expectedUse));
    },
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
      const statement = await statementOf(call);
      const { readInvoiceFile } = await import('../../billing/invoices/facturae.ts');
      const contract = contractOf(call);
      const lots = contract.kind === 'fleet' ? fleetsOf(context, contract).slice(1) : [];
      const otherLots: Statement[] = [];
      for (const lot of lots.filter((each) => seesContract(call.who, each)))
        otherLots.push(partOf(await statementFor(context, lot, call.params.month), call.query.site));
      return checkAgainstLots(await readInvoiceFile(uploadOf(call)), statement, otherLots);
    },
  );
}
