import type { VNode } from 'preact';
import type { ImportResultView } from '../../routes/fleet.ts';
import type { ImportView, RefuellingView } from '../../views/money.ts';
import type { Wire } from '../../wire.ts';
import { may, send, useApi } from '../api.ts';
import { dateTime, exact, money } from '../format.ts';
import { useView } from '../navigation.ts';
import { Action, ImportAction, reasonField } from '../ui/action.tsx';
import { Badge, Callout, Card, Pager } from '../ui/parts.tsx';
import { Empty, Loading } from '../ui/states.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { t } from '../words/index.ts';
import type { ContractProps } from './contract-props.ts';
import { MonthPicker } from './statement.tsx';

type Refuelling = Wire<RefuellingView>;

const PAGE_SIZE = 100;
const MOST_FINDINGS_SHOWN = 10;
const MOST_LISTS_SHOWN = 24;
/** A month's list is long, and is not worth fetching again for every reading that arrives. */
const REFRESH_EVERY = 3000;

function Findings({ lines }: { lines: Refuelling[] }): VNode {
  const all = lines.flatMap((line) => line.findings.map((finding) => ({ ...line, ...finding })));
  return (
    <>
      {all.slice(0, MOST_FINDINGS_SHOWN).map(({ id, time, plate, breach, text }) => (
        <Callout key={`${id}${breach}`} tone="bad">
          <strong>{plate}</strong>, {dateTime(time)}: {text}
        </Callout>
      ))}
      {all.length > MOST_FINDINGS_SHOWN && (
        <p class="soft">{t('fleet.moreFindings', { count: all.length - MOST_FINDINGS_SHOWN })}</p>
      )}
    </>
  );
}

function ImportResult({ added, known, corrected, corrections, flagged }: Wire<ImportResultView>): VNode {
  return (
    <>
      <Callout tone="good">{t('imported', { added, known })}</Callout>
      {corrected > 0 && (
        <Callout tone="info">
          {t('fleet.corrected', { count: corrected })}
          {corrections.slice(0, MOST_FINDINGS_SHOWN).map(({ id, plate, time, amount, correctedFrom }) => (
            <div key={id} class="small">
              {plate}, {dateTime(time)}: {money(correctedFrom?.amount ?? amount)} → {money(amount)}
            </div>
          ))}
        </Callout>
      )}
      <Findings lines={flagged} />
    </>
  );
}

function WithReason({ label, intro, path }: { label: string; intro: string; path: string }): VNode {
  return (
    <Action
      label={label}
      look="quiet"
      intro={intro}
      fields={[reasonField()]}
      submit={(values) => send(path, { reason: values.text('reason') })}
      done={t('did.withdraw')}
    />
  );
}

function Checks({ findings, correctedFrom }: Refuelling): VNode {
  return (
    <>
      {correctedFrom && <Badge tone="info">{t('fleet.correctedFrom', { amount: money(correctedFrom.amount) })}</Badge>}{' '}
      {findings.length === 0 && <Badge tone="good">{t('inOrder')}</Badge>}
      {findings.map(({ breach }) => (
        <Badge key={breach} tone="bad">
          {t(`breach.${breach}`)}
        </Badge>
      ))}
    </>
  );
}

function columnsFor(base: string, withdrawn: boolean): Column<Refuelling>[] {
  const plate = (line: Refuelling): VNode => (
    <>
      {line.plate} <span class="soft">{line.department}</span>
    </>
  );
  const action = (line: Refuelling): VNode => {
    const sale = `${line.plate}, ${dateTime(line.time)} (${money(line.amount)})`;
    return withdrawn ? (
      <WithReason label={t('fleet.restore')} intro={sale} path={`${base}/${line.id}/restore`} />
    ) : (
      <WithReason
        label={t('fleet.withdraw')}
        intro={t('fleet.withdrawSale', { sale })}
        path={`${base}/${line.id}/withdraw`}
      />
    );
  };
  return [
    [t('plate'), plate, 'wide'],
    [t('date'), ({ time }) => dateTime(time)],
    [t('product'), ({ product }) => product],
    [t('litres'), ({ litres }) => litres !== null && exact(litres), 'number'],
    [t('unitPrice'), ({ unitPrice }) => unitPrice && `${exact(unitPrice)} €`, 'number'],
    [t('total'), ({ amount }) => money(amount), 'number'],
    [t('check'), (line) => !withdrawn && <Checks {...line} />, 'number'],
    [t('edit'), (line) => may('managers') && action(line), 'actions'],
  ];
}

function ImportedLists({ contract }: ContractProps): VNode | null {
  const base = `/contracts/${contract.id}/imports`;
  const lists = useApi<ImportView[]>(base, REFRESH_EVERY).data ?? [];
  if (lists.length === 0) return null;
  return (
    <Card title={t('fleet.lists')}>
      <ul class="list">
        {lists.slice(0, MOST_LISTS_SHOWN).map((list) => (
          <li key={list.id}>
            <div class="grow">
              {list.name}
              <div class="soft small">
                {dateTime(list.at)} · {list.by} · {list.withdrawal?.reason ?? t('fleet.listCounts', list)}
              </div>
            </div>
            {list.withdrawal && <Badge tone="warn">{t('fleet.withdrawn')}</Badge>}
            {!list.withdrawal && may('managers') && (
              <WithReason
                label={t('fleet.withdraw')}
                intro={t('fleet.withdrawList', list)}
                path={`${base}/${list.id}/withdraw`}
              />
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}

export function Refuellings({ contract, month }: ContractProps & { month: string }): VNode {
  const base = `/contracts/${contract.id}/refuellings`;
  const [{ offset }, change] = useView({ offset: 0 });
  const withdrawn = useApi<RefuellingView[]>(`${base}?month=${month}&withdrawn=true`, REFRESH_EVERY).data ?? [];
  return (
    <>
      <div class="row spread">
        <MonthPicker base={`#${base}`} month={month} />
        {may('managers') && (
          <ImportAction<ImportResultView>
            label={t('importList')}
            intro={t('importListIntro')}
            path={`${base}/import`}
            done={(result) => <ImportResult {...result} />}
          />
        )}
      </div>
      <Loading of={useApi<RefuellingView[]>(`${base}?month=${month}`, REFRESH_EVERY)}>
        {(lines) =>
          lines.length === 0 ? (
            <Empty icon="paper" text={t('noRefuellings')} />
          ) : (
            <>
              <Findings lines={lines} />
              <Card>
                <Table
                  rows={lines.slice(offset, offset + PAGE_SIZE)}
                  columns={columnsFor(base, false)}
                  keyOf={({ id }) => id}
                />
                <Pager offset={offset} size={PAGE_SIZE} total={lines.length} go={(next) => change({ offset: next })} />
              </Card>
            </>
          )
        }
      </Loading>
      {withdrawn.length > 0 && (
        <Card title={t('fleet.withdrawnSales')}>
          <Table rows={withdrawn} columns={columnsFor(base, true)} keyOf={({ id }) => id} />
        </Card>
      )}
      <ImportedLists contract={contract} />
    </>
  );
}
