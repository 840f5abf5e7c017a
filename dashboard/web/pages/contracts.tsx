import type { VNode } from 'preact';
import type { ContractView } from '../../views/money.ts';
import type { StaffOrderView } from '../../views/orders.ts';
import { may, send, useApi } from '../api.ts';
import { calendarDate, localInput, money, today } from '../format.ts';
import { goOnFromHere } from '../navigation.ts';
import { state } from '../state.ts';
import { Action } from '../ui/action.tsx';
import type { Field } from '../ui/form.tsx';
import { Icon } from '../ui/icon.tsx';
import { Tabs } from '../ui/parts.tsx';
import { Empty, Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import { Bids } from './bids.tsx';
import type { ContractProps } from './contract-props.ts';
import { Refuellings } from './fleet.tsx';
import { Handover } from './handover.tsx';
import { Report } from './report.tsx';
import { Budget, Statement } from './statement.tsx';
import { Terms } from './terms.tsx';
import { Vehicles } from './vehicles.tsx';

// Projecting a budget forecasts the whole year, so it is not repeated for every reading.
const REFRESH_EVERY = 10_000;
const TABS = {
  supply: ['statement', 'report', 'terms'],
  fleet: ['refuellings', 'statement', 'vehicles', 'terms'],
  'one-off': ['statement', 'terms'],
} as const;
const PAGES = {
  statement: Statement,
  report: Report,
  refuellings: Refuellings,
  vehicles: Vehicles,
  terms: Terms,
  bids: Bids,
  handover: Handover,
};

export function Contracts(): VNode {
  const waiting = state.session?.waiting.penalties;
  const actions = (
    <>
      <a class="button" href="#/penalties">
        <Icon name="scales" />
        {t('penalties')}
        {!!waiting && <span class="count">{waiting}</span>}
      </a>
      {state.session?.hasPrices && (
        <a class="button" href="#/prices">
          <Icon name="euro" />
          {t('prices')}
        </a>
      )}
    </>
  );
  return (
    <Page title={t('contracts')} actions={actions}>
      <Loading of={useApi<ContractView[]>('/contracts', REFRESH_EVERY)}>
        {(contracts) =>
          contracts.length === 0 ? (
            <Empty icon="paper" text={t('noContracts')} />
          ) : (
            <div class="columns even">
              {contracts.map(({ id, name, supplier, end, budget }) => (
                <a key={id} class="card" href={`#/contracts/${id}`}>
                  <div>
                    <h2>{name}</h2>
                    <span class="soft">
                      {supplier}
                      {end && ` · ${t(end < today() ? 'terms.endedOn' : 'terms.endsOn', { day: calendarDate(end) })}`}
                    </span>
                  </div>
                  {budget && <Budget budget={budget} />}
                </a>
              ))}
            </div>
          )
        }
      </Loading>
    </Page>
  );
}

function Actions({ contract: { id, kind, faults, chargesDelay } }: ContractProps): VNode {
  const base = `/contracts/${id}`;
  const when = (name: string, label: string): Field => ({ name, label, type: 'datetime-local', value: localInput() });
  const description: Field = { name: 'description', label: t('description'), type: 'long' };
  const severities = Object.entries(faults).map(([severity, amount]): [string, string] => [
    severity,
    `${t(`severity.${severity as keyof typeof faults}`)} (${money(amount)})`,
  ]);
  const propose = async (path: string, body: object): Promise<string> =>
    t('penaltyProposed', { amount: money((await send<{ amount: string }>(base + path, body)).amount) });
  return (
    <>
      {kind === 'one-off' && may('managers') && (
        <Action
          label={t('newOrder')}
          icon="plus"
          look="primary"
          fields={[
            { ...description, type: 'text' },
            { name: 'signed', label: t('signedOn'), type: 'date', value: today() },
          ]}
          submit={async (values) => {
            const goOn = goOnFromHere();
            const { number } = await send<StaffOrderView>(`${base}/orders`, {
              description: values.text('description'),
              signedAt: values.text('signed'),
            });
            goOn(`#/orders/${number}`);
          }}
          done={t('did.order')}
        />
      )}
      {kind === 'fleet' && chargesDelay && may('operators') && (
        <Action
          label={t('pumpDelay')}
          icon="clock"
          fields={[{ name: 'plate', label: t('plate') }, when('from', t('askedForFuel')), when('until', t('served'))]}
          submit={(values) =>
            propose('/pump-delays', {
              plate: values.text('plate'),
              from: values.text('from'),
              until: values.text('until'),
            })
          }
          done={t('did.propose')}
        />
      )}
      {severities.length > 0 && may('managers') && (
        <Action
          label={t('recordFault')}
          icon="scales"
          fields={[
            { name: 'severity', label: t('severity'), options: severities },
            description,
            when('time', t('when')),
          ]}
          submit={(values) =>
            propose('/faults', {
              severity: values.text('severity'),
              description: values.text('description'),
              time: values.text('time'),
            })
          }
          done={t('did.propose')}
        />
      )}
    </>
  );
}

export function Contract({
  id,
  tab,
  month = today().slice(0, 7),
}: {
  id: string;
  tab: string | undefined;
  month: string | undefined;
}): VNode {
  return (
    <Loading of={useApi<ContractView[]>('/contracts', REFRESH_EVERY)}>
      {(contracts) => {
        const contract = contracts.find((each) => each.id === id);
        if (!contract) return <Empty icon="question" text={t('notFoundHint')} />;
        const tabs = [
          ...TABS[contract.kind],
          ...(contract.hasTender ? (['bids'] as const) : []),
          ...(may('managers') ? (['handover'] as const) : []),
        ];
        const current = tabs.find((name) => name === tab) ?? TABS[contract.kind][0];
        const Chosen = PAGES[current];
        const hrefOf = (name: string): string => `#/contracts/${id}/${name}/${month}`;
        return (
          <Page
            title={contract.name}
            subtitle={contract.supplier}
            back="#/contracts"
            actions={<Actions contract={contract} />}
          >
            <Tabs current={hrefOf(current)} tabs={tabs.map((name) => [hrefOf(name), t(name)])} />
            <Chosen key={month} contract={contract} month={month} />
          </Page>
        );
      }}
    </Loading>
  );
}
