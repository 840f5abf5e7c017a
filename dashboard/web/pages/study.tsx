import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Study, YEAR_KINDS, type YearKind } from '../../../core/model/study.ts';
import type { VesselDetail } from '../../views/vessel-detail.ts';
import type { Wire } from '../../wire.ts';
import { get, refusedFields, send, useApi, withQuery } from '../api.ts';
import { amount, days, exact, figure, locale, unitOf } from '../format.ts';
import { readingChoices } from '../ui/action.tsx';
import { type Field, Form, typeForUnit, type Values } from '../ui/form.tsx';
import { Card, FileLink, Stat, Steps } from '../ui/parts.tsx';
import { Loading, Page } from '../ui/states.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { t } from '../words/index.ts';

type Query = Record<string, string | undefined>;

const monthAt = (index: number): string =>
  new Date(Date.UTC(2001, index)).toLocaleDateString(locale(), { month: 'short', timeZone: 'UTC' });

function fieldsFor({ unit, capacity }: Wire<VesselDetail>): Field[] {
  const inUnit = (label: string): string => `${label} (${unitOf(unit)})`;
  const optional = { optional: true, width: 'half' } as const;
  return [
    { name: 'capacity', label: inUnit(t('study.capacity')), type: typeForUnit(unit), value: capacity },
    {
      name: 'annualUse',
      label: inUnit(t('study.annualUse')),
      type: typeForUnit(unit),
      hint: t('study.fromSettings'),
      optional: true,
    },
    { name: 'monthlyUse', label: inUnit(t('study.monthlyUse')), hint: t('study.twelveHint'), ...optional },
    {
      name: 'history',
      label: t('study.history'),
      type: 'file',
      accept: '.csv,.txt,.tsv,.xlsx,.xls,.ods',
      hint: t('study.historyHint'),
      ...optional,
    },
    ...readingChoices(),
    {
      name: 'normals',
      label: t('study.normals'),
      hint: `${t('study.twelveHint')} ${t('study.fromSettings')}`,
      optional: true,
    },
    { name: 'equipmentCost', label: t('study.equipmentCost'), type: 'count', ...optional },
    { name: 'tripCost', label: t('study.tripCost'), type: 'count', ...optional },
    { name: 'lookCost', label: t('study.lookCost'), type: 'count', ...optional },
  ];
}

/** As typed or pasted from a spreadsheet, with spaces or semicolons between them and either decimal mark. */
function twelveIn(values: Values, name: string, label: string): string | undefined {
  const parts = values
    .text(name)
    ?.replaceAll('−', '-')
    .split(/,?\s+|\s*;\s*/);
  if (parts && (parts.length !== 12 || parts.some((part) => !/^-?\d+([.,]\d{1,2})?$/.test(part))))
    throw refusedFields([{ path: [name], message: t('study.needsTwelve', { label }) }]);
  return parts?.map((part) => part.replace(',', '.')).join();
}

async function queryIn(values: Values, base: string): Promise<Query> {
  const history = values.file('history');
  if (['annualUse', 'monthlyUse'].filter((name) => values.text(name)).length + Number(!!history) > 1)
    throw new Error(t('study.oneUse'));
  const hints = { name: history?.name, dates: values.text('dates'), decimal: values.text('decimal') };
  const read = history && (await send<{ monthlyUse: number[] }>(withQuery(`${base}/history`, hints), history));
  const numbers = ['capacity', 'annualUse', 'tripCost', 'lookCost', 'equipmentCost'].map((name) => [
    name,
    values.decimal(name),
  ]);
  return {
    ...Object.fromEntries(numbers),
    monthlyUse: read?.monthlyUse.join() ?? twelveIn(values, 'monthlyUse', t('study.monthlyUse')),
    normals: twelveIn(values, 'normals', t('study.normals')),
  };
}

function Comparison({ study: { years, manual, unit, autonomyDays } }: { study: Wire<Study> }): VNode {
  const rows = YEAR_KINDS.flatMap((kind) => [
    { name: `${t(`study.${kind}`)} · ${t('study.monitored')}`, ...years[kind] },
    { name: `${t(`study.${kind}`)} · ${t('study.weekly')}`, ...manual.years[kind] },
  ]);
  return (
    <Table
      rows={rows}
      keyOf={({ name }) => name}
      columns={[
        [t('study.year'), ({ name }) => name.replaceAll(' ', '\u00a0'), 'wide'],
        [t('study.loads'), ({ loadsPerYear }) => exact(loadsPerYear), 'number'],
        [
          t('study.sizes'),
          ({ loadSizes }) => loadSizes && `${figure(loadSizes.least)} – ${amount(loadSizes.most, unit)}`,
          'number',
        ],
        [t('study.lowest'), ({ lowestDays }) => `${exact(lowestDays)} d`, 'number'],
        [t('study.under', { days: autonomyDays }), ({ daysUnder }) => exact(daysUnder), 'number'],
        [t('study.dry'), ({ dryDays }) => exact(dryDays), 'number'],
      ]}
    />
  );
}

function Result({ study, base, query }: { study: Wire<Study>; base: string; query: Query }): VNode {
  const cell =
    (kind: YearKind) =>
    (month: number): string => {
      const { loads = 0, quantity: delivered = 0 } = study.years[kind].months[month] ?? {};
      return loads > 0 ? `${exact(loads)} · ${amount(delivered, study.unit)}` : '—';
    };
  return (
    <>
      <Card
        title={t('study.result')}
        actions={<FileLink path={`${base}.pdf`} query={query} label={t('study.annex')} />}
      >
        <div class="stats">
          <Stat label={t('study.loads')} value={exact(study.loadsPerYear)} note={t('study.normal')} />
          <Stat
            label={t('study.annualUse')}
            value={amount(study.quantityPerYear, study.unit)}
            note={t('study.normal')}
          />
          <Stat label={t('study.lowest')} value={days(study.lowestDays)} />
        </div>
        {study.conclusions.map((text) => (
          <p key={text}>{text}</p>
        ))}
        <Comparison study={study} />
      </Card>
      <Card title={t('study.byMonth')}>
        <Table
          rows={study.years.normal.months.map((_, month) => month)}
          keyOf={(month) => month}
          columns={[
            [t('study.month'), monthAt, 'wide'],
            ...YEAR_KINDS.map((kind): Column<number> => [t(`study.${kind}`), cell(kind), 'number']),
          ]}
        />
      </Card>
      <Card title={t('study.assumptions')}>
        <Steps steps={study.assumptions} />
      </Card>
    </>
  );
}

export function StudyPage({ id }: { id: string }): VNode {
  const [shown, setShown] = useState<{ study: Wire<Study>; query: Query }>();
  const base = `/vessels/${id}/study`;
  const submit = async (values: Values): Promise<void> => {
    setShown(undefined);
    const query = await queryIn(values, base);
    setShown({ query, study: await get<Study>(withQuery(base, query)) });
  };
  return (
    <Loading of={useApi<VesselDetail>(`/vessels/${id}`)}>
      {(vessel) => (
        <Page title={t('study.title')} subtitle={vessel.name} back={`#/vessels/${id}`}>
          <Card>
            <p class="soft">{t('study.intro')}</p>
            <Form fields={fieldsFor(vessel)} label={t('study.run')} submit={submit} />
          </Card>
          {shown && <Result {...shown} base={base} />}
        </Page>
      )}
    </Loading>
  );
}
