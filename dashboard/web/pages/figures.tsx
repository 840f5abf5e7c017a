import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EmissionFactor } from '../../../core/config/catalogues.ts';
import { type Amounts, BASIS_MARKS, type Spread, type YearlyFigures } from '../../../core/model/figures.ts';
import type { Wire } from '../../wire.ts';
import { get, may, send, useApi, withQuery } from '../api.ts';
import { amount, exact, figure, MINUTE, money, monthName, shiftMonth, today, unitOf } from '../format.ts';
import { useView } from '../navigation.ts';
import { state } from '../state.ts';
import { Action } from '../ui/action.tsx';
import type { Field, Values } from '../ui/form.tsx';
import { MonthBars } from '../ui/month-bars.tsx';
import { Card, Choices, FileLink, Stat, Steps } from '../ui/parts.tsx';
import { Loading, Page } from '../ui/states.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { t } from '../words/index.ts';

type Figures = Wire<YearlyFigures>;
type Sums = Amounts & { quantity?: number };
type Measure = 'quantity' | 'kWh' | 'correctedKWh' | 'co2' | 'euros';
/** A year's or a month's sums beside last year's. */
interface Compared {
  name: string;
  unit?: string | undefined;
  now: Sums | undefined;
  before: Sums | undefined;
}

const YEARS_OFFERED = 10;

function shown(sums: Sums | undefined, measure: Measure, unit = ''): string {
  if (!sums || sums.basis === 'none') return '—';
  const value = sums[measure] ?? 0;
  const text =
    measure === 'euros' ? money(String(value)) : measure === 'quantity' ? amount(value, unit) : exact(value, 0);
  return text + BASIS_MARKS[sums.basis];
}

const measuresOf = ({ corrected }: Figures): Measure[] => [
  'kWh',
  ...(corrected ? (['correctedKWh'] as const) : []),
  'co2',
  'euros',
];

function Comparison({ heading, rows, figures }: { heading: string; rows: Compared[]; figures: Figures }): VNode {
  const column = (measure: Measure): Column<Compared> => [
    t(`figures.${measure}`),
    ({ now, before, unit }) =>
      (measure !== 'quantity' || unit) && (
        <div>
          {shown(now, measure, unit)}
          {before?.basis !== 'none' && (
            <div class="soft small">
              {figures.year - 1}: {shown(before, measure, unit)}
            </div>
          )}
        </div>
      ),
    'number',
  ];
  const columns: Column<Compared>[] = [
    [heading, ({ name }) => name, 'wide'],
    column('quantity'),
    ...measuresOf(figures).map(column),
  ];
  return <Table rows={rows} keyOf={({ name }) => name} columns={columns} />;
}

function Months({ figures }: { figures: Figures }): VNode {
  const [measure, setMeasure] = useState<Measure>('kWh');
  const only = figures.buildings.length === 1 ? figures.buildings[0] : undefined;
  const { year, lastYear } = only ?? figures.all;
  const valuesOf = (months: Sums[]): number[] => months.map((month) => month[measure] ?? 0);
  const rows = year.months
    .map(
      (now, month): Compared => ({
        name: monthName(shiftMonth(`${figures.year}-01`, month)),
        unit: only?.unit,
        now,
        before: lastYear.months[month],
      }),
    )
    .filter(({ now, before }) => now?.basis !== 'none' || before?.basis !== 'none');
  return (
    <Card title={t('figures.byMonth')}>
      <Choices
        label={t('figures.byMonth')}
        value={measure}
        choose={setMeasure}
        options={measuresOf(figures).map((each) => [each, t(`figures.${each}`)])}
      />
      <MonthBars year={figures.year} values={valuesOf(year.months)} before={valuesOf(lastYear.months)} />
      <Comparison heading={t('figures.month')} rows={rows} figures={figures} />
    </Card>
  );
}

function NextYear({ nextYear: { vessels, euros, withoutCost } }: Figures): VNode {
  const between = ({ low, high }: Spread): string => `${figure(low)} – ${figure(high)}`;
  const ranged = (spread: Spread | null, unit: string): VNode | null =>
    spread && (
      <div>
        {amount(spread.expected, unit)}
        <div class="soft small">{between(spread)}</div>
      </div>
    );
  return (
    <Card title={t('figures.next')}>
      {withoutCost < vessels.length && (
        <Stat label={t('figures.expected')} value={amount(euros.expected, '€')} note={`${between(euros)} €`} />
      )}
      {withoutCost > 0 && <p class="soft">{t('figures.withoutCost', { count: withoutCost })}</p>}
      <Table
        rows={vessels}
        keyOf={({ vessel }) => vessel}
        columns={[
          [
            t('log.vessel'),
            ({ name, basis }) => (
              <>
                {name} {basis === 'configured' && <span class="soft small">{t('figures.declared')}</span>}
              </>
            ),
            'wide',
          ],
          [t('figures.capacity'), ({ capacity, capacityUnit }) => amount(capacity, capacityUnit), 'number'],
          [t('figures.quantity'), ({ quantity, unit }) => ranged(quantity, unit), 'number'],
          [t('figures.euros'), (vessel) => ranged(vessel.euros, '€'), 'number'],
        ]}
      />
    </Card>
  );
}

function Factor({ factor }: { factor: Wire<EmissionFactor> }): VNode {
  const { fuel, product, kgPerUnit, unit, source } = factor;
  const name = product ?? t(`figures.${fuel}`);
  const submit = async (values: Values): Promise<string> => {
    const edited = { ...factor, kgPerUnit: values.number('factor'), source: values.text('source') };
    const all = await get<EmissionFactor[]>('/emission-factors');
    await send(
      '/emission-factors',
      { factors: all.map((each) => (each.fuel === fuel && each.product === product ? edited : each)) },
      'PUT',
    );
    return t('figures.factorSaved');
  };
  const fields: Field[] = [
    { name: 'factor', label: t('figures.factor', { unit: unitOf(unit) }), type: 'number', value: kgPerUnit },
    { name: 'source', label: t('figures.source'), value: source },
  ];
  return (
    <li>
      <div class="grow">
        {name}: {exact(kgPerUnit)} kg CO₂e/{unitOf(unit)}
        <div class="soft small">{source}</div>
      </div>
      {may('managers') && !state.session?.who?.limits && !state.session?.demo && (
        <Action label={t('edit')} look="quiet" intro={name} fields={fields} submit={submit} />
      )}
    </li>
  );
}

export function FiguresPage(): VNode {
  const thisYear = Number(today().slice(0, 4));
  const [view, setView] = useView({ year: thisYear, site: '' });
  const query = { year: String(view.year), site: view.site };
  const everything = useApi<YearlyFigures>(withQuery('/figures', { year: view.year }), MINUTE);
  const ofSite = useApi<YearlyFigures>(view.site ? withQuery('/figures', query) : null, MINUTE);
  const sites = new Map(everything.data?.buildings.map(({ site, name }) => [site, name]));
  const files = (
    <>
      <FileLink path="/figures.xlsx" query={query} label={t('figures.spreadsheet')} />
      <FileLink path="/figures.pdf" query={query} label="PDF" />
    </>
  );
  return (
    <Page title={t('figures.title')} actions={files}>
      <div class="row">
        <select
          aria-label={t('figures.year')}
          value={view.year}
          onChange={({ currentTarget }) => setView({ year: Number(currentTarget.value) })}
        >
          {Array.from({ length: YEARS_OFFERED }, (_, back) => (
            <option key={back}>{thisYear - back}</option>
          ))}
        </select>
        <select
          aria-label={t('figures.building')}
          value={view.site}
          onChange={({ currentTarget }) => setView({ site: currentTarget.value })}
        >
          {[['', t('figures.allBuildings')], ...sites].map(([site, name]) => (
            <option key={site} value={site}>
              {name}
            </option>
          ))}
        </select>
      </div>
      <Loading of={view.site ? ofSite : everything}>
        {(figures) => (
          <>
            <Card>
              <div class="stats">
                {measuresOf(figures).map((measure) => (
                  <Stat
                    key={measure}
                    label={t(`figures.${measure}`)}
                    value={shown(figures.all.year.total, measure)}
                    note={`${figures.year - 1}: ${shown(figures.all.lastYear.total, measure)}`}
                  />
                ))}
              </div>
              <Steps steps={figures.notes.slice(0, 2)} />
            </Card>
            <Months figures={figures} />
            <Card title={t('figures.byBuilding')}>
              <Comparison
                heading={t('figures.building')}
                figures={figures}
                rows={figures.buildings.map(({ name, fuel, unit, year, lastYear }) => ({
                  name: `${name} (${t(`figures.${fuel}`)}, ${unitOf(unit)})`,
                  unit,
                  now: year.total,
                  before: lastYear.total,
                }))}
              />
            </Card>
            <NextYear {...figures} />
            <Card title={t('figures.method')}>
              <Steps steps={figures.notes.slice(2)} />
              <ul class="list">
                {figures.factors.map((factor) => (
                  <Factor key={`${factor.fuel} ${factor.product}`} factor={factor} />
                ))}
              </ul>
            </Card>
          </>
        )}
      </Loading>
    </Page>
  );
}
