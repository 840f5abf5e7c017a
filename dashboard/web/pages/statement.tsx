import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { InvoiceCheck } from '../../../billing/invoice-check.ts';
import type { BudgetView, StatementView } from '../../views/money.ts';
import type { Wire } from '../../wire.ts';
import { may, send, useApi, withQuery } from '../api.ts';
import { calendarDate, dateTime, exact, money, monthName, quantity, shiftMonth, today } from '../format.ts';
import { Action } from '../ui/action.tsx';
import { Icon } from '../ui/icon.tsx';
import { Badge, Callout, Card, FileLink, Stat, Steps } from '../ui/parts.tsx';
import { Empty, Loading } from '../ui/states.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { t } from '../words/index.ts';
import type { ContractProps } from './contracts.tsx';

type Line = Wire<StatementView>['lines'][number];

export function MonthPicker({ base, month }: { base: string; month: string }): VNode {
  return (
    <div class="row month">
      <a class="button square" href={`${base}/${shiftMonth(month, -1)}`} aria-label={t('previousMonth')}>
        <Icon name="left" />
      </a>
      <h2>{monthName(month)}</h2>
      <a class="button square" href={`${base}/${shiftMonth(month, 1)}`} aria-label={t('nextMonth')}>
        <Icon name="right" />
      </a>
    </div>
  );
}

export function Budget({ budget }: { budget: Wire<BudgetView> }): VNode {
  const { used, ceiling, committed, projected } = budget;
  return (
    <div class="stack tight">
      <div class="row spread">
        <span>
          <strong>{money(used)}</strong> / {money(ceiling)}{' '}
          <span class="soft small">{t(budget.vatIncluded ? 'withVat' : 'withoutVat')}</span>
        </span>
        {Number(projected ?? used) > Number(ceiling) && <Badge tone="warn">{t('overBudget')}</Badge>}
      </div>
      <progress max={Number(ceiling)} value={Number(used)} aria-label={t('budget')} />
      <span class="soft small">
        {[
          `${calendarDate(budget.from)} – ${calendarDate(budget.until)}`,
          Number(committed) > 0 && t('committed', { amount: money(committed) }),
          projected && t('projected', { amount: money(projected) }),
          budget.incomplete && t('somePricesMissing'),
        ]
          .filter(Boolean)
          .join(' · ')}
      </span>
    </div>
  );
}

function CheckResult({ check }: { check: Wire<InvoiceCheck> }): VNode {
  return (
    <>
      <Callout tone={check.matches ? 'good' : 'bad'}>
        {t(check.matches ? 'invoiceMatches' : 'invoiceDiffers', { amount: money(check.invoiced) })}{' '}
        {check.problems.join(' ')}
      </Callout>
      <ul class="list">
        {check.lines.map(({ reference, description, invoiced, problems }) => (
          <li key={`${reference}${description}${invoiced}`}>
            <div class="grow">
              {reference || description}
              <div class="soft small">{problems.join(' ')}</div>
            </div>
            <Badge tone={problems.length > 0 ? 'bad' : 'good'}>{money(invoiced)}</Badge>
          </li>
        ))}
      </ul>
    </>
  );
}

function columnsFor(zone: string): Column<Line>[] {
  const item = ({ kind, subject, description, order, document, station, odometer }: Line): VNode => (
    <>
      {kind === 'deduction' ? description : `${subject} · ${description}`}
      <div class="soft small">
        {order && <a href={`#/orders/${order}`}>{order}</a>}{' '}
        {[document, station, odometer && `${exact(odometer)} km`].filter(Boolean).join(' · ')}
      </div>
    </>
  );
  return [
    [t('item'), item, 'wide'],
    [t('date'), ({ time }) => dateTime(time, zone)],
    [t('quantity'), (line) => line.quantity !== null && quantity(line.quantity, line.unit), 'number'],
    [t('energy'), ({ megawattHours }) => megawattHours && `${exact(megawattHours, 3)} MWh`, 'number'],
    [
      t('unitPrice'),
      (line) =>
        line.unitPrice && (
          <span>
            {exact(line.unitPrice)} €{line.unit && `/${line.priceUnit}`}{' '}
            {line.provisional && <Badge tone="warn">{t('provisional')}</Badge>}
          </span>
        ),
      'number',
    ],
    [t('discount'), ({ discount }) => discount && money(discount), 'number'],
    [t('net'), ({ net }) => money(net), 'number'],
    [t('vat'), ({ vat }) => money(vat), 'number'],
    [t('total'), ({ total }) => <strong>{money(total)}</strong>, 'number'],
  ];
}

export function Statement({ contract, month }: ContractProps & { month: string }): VNode {
  const [site, setSite] = useState('');
  const base = `/contracts/${contract.id}/statements/${month}`;
  const whole = useApi<StatementView>(base, 3000);
  const part = useApi<StatementView>(site ? withQuery(base, { site }) : null, 3000);
  const { groups = [], closed } = whole.data ?? {};
  const check = async (file: File | undefined): Promise<VNode> => (
    <CheckResult check={await send<InvoiceCheck>(withQuery(`${base}/invoice-check`, { site }), file)} />
  );
  return (
    <>
      <div class="row spread">
        <MonthPicker base={`#/contracts/${contract.id}/statement`} month={month} />
        <div class="row">
          {groups.length > 1 && (
            <select aria-label={t('site')} value={site} onChange={({ currentTarget }) => setSite(currentTarget.value)}>
              <option value="">{t('all')}</option>
              {groups.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </select>
          )}
          <FileLink path={`${base}/statement.pdf`} query={{ site }} label="PDF" />
          <FileLink path={`${base}/statement.csv`} query={{ site }} label="CSV" />
          {may('managers') && (
            <Action
              label={t('checkInvoice')}
              icon="upload"
              intro={t('checkInvoiceIntro')}
              fields={[{ name: 'file', label: t('file'), type: 'file', accept: '.xml,.xsig' }]}
              submit={(values) => check(values.file('file'))}
            />
          )}
          {may('managers') && closed === null && month < today().slice(0, 7) && (
            <Action
              label={t('closeMonth')}
              look="primary"
              intro={t('closeMonthIntro')}
              submit={() => send(`${base}/close`)}
            />
          )}
        </div>
      </div>
      <Loading of={site ? part : whole}>
        {(statement) => (
          <>
            <Card
              title={t('statement')}
              actions={
                statement.closed ? (
                  <Badge tone="good">{t('closedBy', { name: statement.closed.by })}</Badge>
                ) : (
                  <Badge tone="info">{t('stillOpen')}</Badge>
                )
              }
            >
              <div class="stats">
                {(['net', 'vat', 'deductions', 'payable'] as const).map((name) => (
                  <Stat key={name} label={t(name)} value={money(statement[name])} />
                ))}
              </div>
              {statement.budget && <Budget budget={statement.budget} />}
            </Card>
            {statement.pending.length > 0 && (
              <Callout tone="warn">
                <strong>{t('notIncluded')}</strong>
                <Steps steps={statement.pending} />
              </Callout>
            )}
            {statement.lines.length === 0 && <Empty icon="paper" text={t('nothingThisMonth')} />}
            {statement.groups.map(({ id, name, payable }) => (
              <Card key={id} title={name} actions={<strong>{money(payable)}</strong>}>
                <Table
                  rows={statement.lines
                    .filter(({ group }) => group === id)
                    .sort(
                      (a, b) =>
                        Number(a.kind === 'deduction') - Number(b.kind === 'deduction') ||
                        a.subject.localeCompare(b.subject),
                    )}
                  columns={columnsFor(statement.timezone)}
                  keyOf={({ key }) => key}
                />
              </Card>
            ))}
          </>
        )}
      </Loading>
    </>
  );
}
