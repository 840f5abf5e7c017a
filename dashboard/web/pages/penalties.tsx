import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { PenaltyView } from '../../views/penalties.ts';
import type { Wire } from '../../wire.ts';
import { may, send, useApi, withQuery } from '../api.ts';
import { dateTime, money } from '../format.ts';
import { Action, reasonField } from '../ui/action.tsx';
import { Badge, Callout, Card, Choices, FileLink, Pager, Steps } from '../ui/parts.tsx';
import { Empty, Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';

const PAGE = 20;
const STATES = ['proposed', 'confirmed', 'waived', 'withdrawn'] as const;

export function PenaltyCard({ penalty, here }: { penalty: Wire<PenaltyView>; here?: boolean }): VNode {
  const { id, state, running, amount, decision, order } = penalty;
  const decide = (choice: 'confirmed' | 'waived'): VNode => (
    <Action
      label={t(choice === 'confirmed' ? 'confirm' : 'waive')}
      look={choice === 'confirmed' ? 'primary' : undefined}
      intro={t(choice === 'confirmed' ? 'confirmIntro' : 'waiveIntro', { amount: money(amount) })}
      fields={[reasonField(), { name: 'amount', label: '', type: 'hidden', value: amount }]}
      submit={(values) =>
        send(`/penalties/${id}/decision`, {
          decision: choice,
          reason: values.text('reason'),
          amount: values.text('amount'),
        })
      }
    />
  );
  const badge =
    state === 'proposed' ? (
      <Badge tone="info">{t(running ? 'stillGrowing' : 'penalty.proposed')}</Badge>
    ) : (
      <Badge tone={state === 'confirmed' ? 'good' : 'plain'} icon={state === 'confirmed' ? 'check' : 'cross'}>
        {t(`penalty.${state}`)}
      </Badge>
    );
  return (
    <Card title={`${t('penalty')} · ${money(amount)}`} actions={badge}>
      <p>{order && !here ? <a href={`#/orders/${order}`}>{penalty.title}</a> : penalty.title}</p>
      <Steps steps={penalty.working} />
      {penalty.marks.map((mark) => (
        <Callout key={mark} tone="warn">
          {mark}
        </Callout>
      ))}
      {decision && (
        <p>
          {decision.reason}{' '}
          <span class="soft small">
            {decision.by}, {dateTime(decision.at)}
          </span>
        </p>
      )}
      <div class="row">
        {state === 'proposed' && may('managers') && (
          <>
            {!running && decide('confirmed')}
            {decide('waived')}
          </>
        )}
        <FileLink path={`/penalties/${id}/evidence.pdf`} label={t('evidence')} />
      </div>
    </Card>
  );
}

export function Penalties(): VNode {
  const [view, setView] = useState({ state: 'proposed', offset: 0 });
  const loaded = useApi<PenaltyView[]>(withQuery('/penalties', { ...view, limit: PAGE }));
  return (
    <Page title={t('penalties')} subtitle={t('penaltiesIntro')}>
      <Choices<string>
        label={t('filter')}
        value={view.state}
        choose={(state) => setView({ state, offset: 0 })}
        options={STATES.map((state) => [state, t(`penalty.${state}`)])}
      />
      <Loading of={loaded}>
        {(penalties) =>
          penalties.length === 0 ? (
            <Empty icon="scales" text={t('noPenalties')} />
          ) : (
            <div class="columns">
              {penalties.map((penalty) => (
                <PenaltyCard key={penalty.id} penalty={penalty} />
              ))}
            </div>
          )
        }
      </Loading>
      <Pager offset={view.offset} size={PAGE} total={loaded.total} go={(offset) => setView({ ...view, offset })} />
    </Page>
  );
}
