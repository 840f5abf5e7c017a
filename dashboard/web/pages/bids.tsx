import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Bid } from '../../../contract/bids/criteria.ts';
import { formatNumber } from '../../../core/template.ts';
import type { TenderView } from '../../views/bids.ts';
import type { Wire } from '../../wire.ts';
import { ask, useApi } from '../api.ts';
import { exact } from '../format.ts';
import { state } from '../state.ts';
import { Action, ImportAction } from '../ui/action.tsx';
import { Failure, useWork } from '../ui/faults.tsx';
import type { Field, Values } from '../ui/form.tsx';
import { Badge, Card, Facts } from '../ui/parts.tsx';
import { Loading } from '../ui/states.tsx';
import { t } from '../words/index.ts';

type Tender = Wire<TenderView>;
type ScoredBid = Tender['bids'][number];

const unitOf = ({ per }: Tender): string => (per ? `€/${per}` : '€');
const questionsOf = ({ criteria }: Tender) =>
  criteria.flatMap(({ column, name, kind }) => (column === null ? [] : [{ column, name, isYesNo: kind === 'yes-no' }]));
const asEntered = ({ bidder, price, excluded, answers }: ScoredBid): Bid => ({ bidder, price, excluded, answers });

function yesNoField(name: string, label: string, value: boolean): Field {
  const options: Field['options'] = [
    ['no', t('bids.no')],
    ['yes', t('bids.yes')],
  ];
  return { name, label, options, value: value ? 'yes' : 'no' };
}

function bidFields(tender: Tender, bid?: Bid): Field[] {
  const answers = questionsOf(tender).map(({ column, name, isYesNo }): Field => {
    const answer = bid?.answers[column];
    if (isYesNo) return yesNoField(`answer.${column}`, name, answer === true);
    return { name: `answer.${column}`, label: name, type: 'number', value: answer?.toString() };
  });
  return [
    { name: 'bidder', label: t('bids.bidder'), value: bid?.bidder },
    {
      name: 'price',
      label: t('bids.price', { unit: unitOf(tender) }),
      type: tender.per ? 'number' : 'count',
      value: bid?.price,
    },
    ...answers,
    ...(bid ? [yesNoField('excluded', t('bids.excluded'), bid.excluded)] : []),
  ];
}

function bidFrom(tender: Tender, values: Values): Bid {
  const answers = questionsOf(tender).map(({ column, isYesNo }) => [
    column,
    isYesNo ? values.text(`answer.${column}`) === 'yes' : values.number(`answer.${column}`),
  ]);
  return {
    bidder: values.raw('bidder'),
    price: values.number('price') ?? 0,
    excluded: values.text('excluded') === 'yes',
    answers: Object.fromEntries(answers),
  };
}

function Criteria({ tender }: { tender: Tender }): VNode {
  const points = tender.criteria.map(({ name, points }): [string, string] => [name, t('bids.points', { points })]);
  const worths = tender.criteria.flatMap(({ worthWorking }) => worthWorking ?? []);
  return (
    <div class="columns even">
      <Card title={t('bids.criteria')}>
        <Facts rows={[[t('bids.tenderPrice'), `${exact(tender.price)} ${unitOf(tender)}`], ...points]} />
      </Card>
      {worths.length > 0 && (
        <Card title={t('bids.worth')}>
          {worths.map((sentence) => (
            <p key={sentence}>{sentence}</p>
          ))}
        </Card>
      )}
    </div>
  );
}

interface BidRowProps {
  tender: Tender;
  bid: ScoredBid;
  /** Puts these in the bid's place: a changed one, or none. */
  replace(bids: Bid[]): Promise<void>;
}

function BidRow({ tender, bid, replace }: BidRowProps): VNode {
  return (
    <li>
      <div class="stack grow">
        <div class="row spread">
          <strong>
            {bid.rank !== null && `${bid.rank}. `}
            {bid.bidder} · {exact(bid.price)} {unitOf(tender)}
          </strong>
          <div class="row">
            {bid.abnormal && <Badge tone="warn">{t('bids.abnormal')}</Badge>}
            {bid.points === null ? (
              <Badge tone="plain">{t('bids.excluded')}</Badge>
            ) : (
              <strong>{t('bids.score', { points: formatNumber(bid.points, state.language, 2, 2) })}</strong>
            )}
          </div>
        </div>
        <div class="soft small">
          {bid.working.map((step) => (
            <div key={step}>{step}</div>
          ))}
        </div>
        <div class="row">
          <Action
            label={t('edit')}
            look="quiet"
            fields={bidFields(tender, bid)}
            submit={(values) => replace([bidFrom(tender, values)])}
            done={t('did.score')}
          />
          <Action
            label={t('remove')}
            look="quiet"
            intro={bid.bidder}
            submit={() => replace([])}
            done={t('did.score')}
          />
        </div>
      </div>
    </li>
  );
}

/** Bids are not stored, so the browser's tab keeps them while its user looks elsewhere or reloads. */
const keyOf = (path: string): string => `bids ${state.session?.who?.name} ${path}`;

function Scoring({ path, unscored }: { path: string; unscored: Tender }): VNode {
  const [tender, setTender] = useState(unscored);
  const setScored = (scored: Tender): void => {
    sessionStorage.setItem(keyOf(path), JSON.stringify(scored.bids.map(asEntered)));
    setTender(scored);
  };
  const score = async (bids: Bid[]): Promise<void> => setScored(await ask<TenderView>(`${path}/score`, { bids }));
  const { error, run } = useWork();
  useEffect(() => void run(() => score(JSON.parse(sessionStorage.getItem(keyOf(path)) ?? '[]'))), [state.language]);
  const replacing = (bid: ScoredBid) => (others: Bid[]) =>
    score(tender.bids.flatMap((each) => (each === bid ? others : [asEntered(each)])));
  const columns = ['bidder', 'price', ...questionsOf(tender).map(({ column }) => column)].join(', ');
  const bestFirst = tender.bids.toSorted((a, b) => (b.points ?? -1) - (a.points ?? -1));
  const actions = (
    <>
      <ImportAction<TenderView>
        label={t('bids.load')}
        intro={t('bids.columns', { columns })}
        path={`${path}/score-file`}
        done={(scored) => {
          setScored(scored);
          return t('did.score');
        }}
      />
      <Action
        label={t('bids.add')}
        icon="plus"
        look="primary"
        fields={bidFields(tender)}
        submit={(values) => score([...tender.bids.map(asEntered), bidFrom(tender, values)])}
        done={t('did.score')}
      />
    </>
  );
  return (
    <>
      <Criteria tender={tender} />
      <Failure text={error} />
      <Card title={t('bids')} actions={actions}>
        {bestFirst.length === 0 ? (
          <p class="soft">{t('bids.none')}</p>
        ) : (
          <ul class="list">
            {bestFirst.map((bid) => (
              <BidRow key={bid.bidder} tender={tender} bid={bid} replace={replacing(bid)} />
            ))}
          </ul>
        )}
      </Card>
    </>
  );
}

export function Bids({ contract }: { contract: { id: string } }): VNode {
  const path = `/contracts/${contract.id}/tender`;
  return <Loading of={useApi<TenderView>(path)}>{(unscored) => <Scoring path={path} unscored={unscored} />}</Loading>;
}
