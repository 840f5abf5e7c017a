import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { InvoiceCheck } from '../../../billing/invoices/invoice-check.ts';
import type { BudgetView, StatementView } from '../../views/money.ts';
import type { Wire } from '../../wire.ts';
import { may, send, useApi, withQuery } from '../api.ts';
import { calendarDate, dateTime, exact, money, monthName, quantity, shiftMonth, today } from '../format.ts';
import { Action } from '../ui/action.tsx';
import { Icon } from '../ui/icon.tsx';
import { Badge, Callout, Card, Facts, FileLink, Stat, Steps } from '../ui/parts.tsx';
import { Empty, Loading } from '../ui/states.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { t } from '../words/index.ts';

type Whole = Wire<StatementView>;
type Line = Whole['lines'][number];

const REFRESH_EVERY = 3000;
/** More would push the month's lines off a phone's screen. */
const PENDING_SHOWN = 3;
/** Of each site or department. A yearly settlement has a line for every sale, which a phone could not draw. */
const MOST_LINES_SHOWN = 200;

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
    [t('net'), ({ kind, net }) => kind !== 'deduction' && money(net), 'number'],
    [t('vat'), ({ kind, vat }) => kind !== 'deduction' && money(vat), 'number'],
    [t('total'), ({ total }) => <strong>{money(total)}</strong>, 'number'],
  ];
}

/** The dialog names the month and the amount, and the month is only closed at that amount. */
function CloseMonth({ path, statement }: { path: string; statement: Whole }): VNode {
  const unsettled = [...statement.warnings, ...statement.pending];
  return (
    <Action
      label={t('closeMonth')}
      look="primary"
      intro={t('closeMonthIntro', { month: monthName(statement.month), amount: money(statement.toPay) })}
      preview={unsettled.length > 0 ? async () => <Steps steps={unsettled} /> : undefined}
      submit={() => send(withQuery(`${path}/close`, { payable: statement.payable }))}
      done={t('did.closeMonth', { month: monthName(statement.month) })}
    />
  );
}

function Summary({ statement }: { statement: Whole }): VNode {
  const { closed, suppliers, broughtForward, carriedForward } = statement;
  const badge = closed ? (
    <Badge tone="good">{t('closedBy', { name: closed.by })}</Badge>
  ) : (
    <Badge tone="info">{t('stillOpen')}</Badge>
  );
  return (
    <Card title={t('statement')} actions={badge}>
      <div class="stats">
        <Stat label={t('payable')} value={money(statement.toPay)} />
        <Stat label={t('net')} value={money(statement.net)} />
        <Stat label={t('vat')} value={money(statement.vat)} />
        <Stat label={t('deductions')} value={money(statement.deductions)} />
        {Number(broughtForward) > 0 && <Stat label={t('broughtForward')} value={money(`-${broughtForward}`)} />}
      </div>
      {suppliers.length > 1 && <Facts rows={suppliers.map(({ name, toPay }) => [name, money(toPay)])} />}
      {Number(carriedForward) > 0 && (
        <Callout tone="info">{t('carriedForward', { amount: money(carriedForward) })}</Callout>
      )}
      {statement.budget && <Budget budget={statement.budget} />}
    </Card>
  );
}

function Lines({ statement }: { statement: Whole }): VNode {
  const deductionsLast = (a: Line, b: Line): number =>
    Number(a.kind === 'deduction') - Number(b.kind === 'deduction') || a.subject.localeCompare(b.subject);
  return (
    <>
      {statement.groups.map(({ id, name, payable }) => {
        const lines = statement.lines.filter(({ group }) => group === id).sort(deductionsLast);
        return (
          <Card key={id} title={name} actions={<strong>{money(payable)}</strong>}>
            <Table
              rows={lines.slice(0, MOST_LINES_SHOWN)}
              columns={columnsFor(statement.timezone)}
              keyOf={({ key, kind }) => `${kind} ${key}`}
            />
            {lines.length > MOST_LINES_SHOWN && (
              <p class="soft">{t('moreLinesInFiles', { count: lines.length - MOST_LINES_SHOWN })}</p>
            )}
          </Card>
        );
      })}
    </>
  );
}

/** `page` is the address to which a month is added, where that is not the contract's own page. */
export function Statement({
  contract,
  month,
  page = `#/contracts/${contract.id}/statement`,
}: {
  contract: { id: string };
  month: string;
  page?: string;
}): VNode {
  const [site, setSite] = useState('');
  const base = `/contracts/${contract.id}/statements/${month}`;
  const whole = useApi<StatementView>(base, REFRESH_EVERY);
  const part = useApi<StatementView>(site ? withQuery(base, { site }) : null, REFRESH_EVERY);
  const { groups = [], suppliers = [] } = whole.data ?? {};
  const check = async (file: File | undefined): Promise<VNode> => (
    <CheckResult check={await send<InvoiceCheck>(withQuery(`${base}/invoice-check`, { site }), file)} />
  );
  return (
    <>
      <div class="row spread">
        <MonthPicker base={page} month={month} />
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
          {suppliers.length > 1 &&
            suppliers.map(({ id, name }) => (
              <FileLink key={id} path={`${base}/statement.pdf`} query={{ site, supplier: id }} label={`PDF: ${name}`} />
            ))}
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
          {may('managers') && whole.data?.closed === null && month < today().slice(0, 7) && (
            <CloseMonth path={base} statement={whole.data} />
          )}
        </div>
      </div>
      <Loading of={site ? part : whole}>
        {(statement) => (
          <>
            <Summary statement={statement} />
            {statement.warnings.map((warning) => (
              <Callout key={warning} tone="warn">
                {warning}
              </Callout>
            ))}
            {statement.pending.length > 0 && (
              <Callout tone="warn">
                <strong>{t('notIncluded')}</strong>
                <Steps steps={statement.pending.slice(0, PENDING_SHOWN)} />
                {statement.pending.length > PENDING_SHOWN && (
                  <details>
                    <summary>{t('morePending', { count: statement.pending.length - PENDING_SHOWN })}</summary>
                    <Steps steps={statement.pending.slice(PENDING_SHOWN)} />
                  </details>
                )}
              </Callout>
            )}
            {statement.lines.length + statement.pending.length === 0 && (
              <Empty icon="paper" text={t('nothingThisMonth')} />
            )}
            <Lines statement={statement} />
          </>
        )}
      </Loading>
    </>
  );
}
