import type { VNode } from 'preact';
import type { StatementsView } from '../../routes/statements.ts';
import { mayKeep, useApi } from '../api.ts';
import { shiftMonth, today } from '../format.ts';
import { Tabs } from '../ui/parts.tsx';
import { Empty, Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import { Report } from './report.tsx';
import { Statement } from './statement.tsx';

/** The month that a supplier is about to invoice: the last one, unless it did not supply then. */
function monthToInvoice({ from, until }: StatementsView): string {
  const last = shiftMonth(today().slice(0, 7), -1);
  if (from && from > last) return from;
  return until && until < last ? until : last;
}

/** A supplier's own statements, at `#/statements/CONTRACT/MONTH`, and the service report of a contract that it manages. */
export function SupplierStatements({ id, month }: { id: string | undefined; month: string | undefined }): VNode {
  return (
    <Loading of={useApi<StatementsView[]>('/statements')}>
      {(contracts) => {
        const contract = contracts.find((each) => each.id === id) ?? contracts[0];
        if (!contract)
          return (
            <Page title={t('statements')}>
              <Empty icon="paper" text={t('noStatements')} />
            </Page>
          );
        const pageOf = (each: { id: string }): string => `#/statements/${each.id}`;
        const isManaged = mayKeep('staff', { contract: contract.id });
        const isReport = isManaged && month === 'report';
        const report = `${pageOf(contract)}/report`;
        const shown = month ?? monthToInvoice(contract);
        return (
          <Page title={t('statements')} subtitle={contract.name}>
            <Tabs current={pageOf(contract)} tabs={contracts.map((each) => [pageOf(each), each.name])} />
            {isManaged && (
              <Tabs
                current={isReport ? report : pageOf(contract)}
                tabs={[
                  [pageOf(contract), t('statement')],
                  [report, t('supply.report')],
                ]}
              />
            )}
            {isReport ? (
              <Report key={contract.id} contract={contract} />
            ) : (
              <Statement key={`${contract.id} ${shown}`} contract={contract} month={shown} page={pageOf(contract)} />
            )}
          </Page>
        );
      }}
    </Loading>
  );
}
