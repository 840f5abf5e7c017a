import type { VNode } from 'preact';
import type { PenaltyView } from '../../views/penalties.ts';
import type { Wire } from '../../wire.ts';
import { may, send } from '../api.ts';
import { dateTime, money } from '../format.ts';
import { Action, Copyable, reasonField } from '../ui/action.tsx';
import { Badge, Callout, Card, Facts, FileLink, Steps } from '../ui/parts.tsx';
import { t } from '../words/index.ts';

type Penalty = Wire<PenaltyView>;

function DecisionAction({ penalty, choice }: { penalty: Penalty; choice: 'confirmed' | 'waived' }): VNode {
  const { id, amount, running, sent } = penalty;
  const confirms = choice === 'confirmed';
  const intro = [
    t(confirms ? 'confirmIntro' : 'waiveIntro', { amount: money(amount) }),
    running && t('life.restIsNew'),
    confirms && !sent && t('life.notHeard'),
  ];
  return (
    <Action
      label={t(confirms ? 'confirm' : 'waive')}
      look={confirms && sent ? 'primary' : undefined}
      intro={intro.filter(Boolean).join(' ')}
      fields={[reasonField(), { name: 'amount', label: '', type: 'hidden', value: amount }]}
      submit={(values) =>
        send(`/penalties/${id}/decision`, {
          decision: choice,
          reason: values.text('reason'),
          amount: values.text('amount'),
        })
      }
      done={t(confirms ? 'did.confirm' : 'did.waive', { amount: money(amount) })}
    />
  );
}

function SendAction({ penalty: { id, sent, state } }: { penalty: Penalty }): VNode {
  const submit = async (): Promise<string | VNode> => {
    const { link, mailed } = await send<{ link: string; mailed: boolean }>(`/penalties/${id}/send`);
    if (mailed) return t('life.mailed');
    return (
      <>
        <p>{t('life.passLink')}</p>
        <Copyable text={link} />
      </>
    );
  };
  return (
    <Action
      label={t(sent ? 'life.sendAgain' : 'life.send')}
      icon="mail"
      look={!sent && state === 'proposed' ? 'primary' : 'quiet'}
      intro={state === 'proposed' && t('life.sendIntro')}
      submit={submit}
    />
  );
}

function ManagerActions({ penalty }: { penalty: Penalty }): VNode {
  const { id, state, sent, doubt } = penalty;
  const isDecided = state === 'confirmed' || state === 'waived';
  return (
    <>
      {state === 'proposed' && (
        <>
          {!sent && <SendAction penalty={penalty} />}
          <DecisionAction penalty={penalty} choice="confirmed" />
          <DecisionAction penalty={penalty} choice="waived" />
          {sent && <SendAction penalty={penalty} />}
        </>
      )}
      {state === 'confirmed' && !sent && <SendAction penalty={penalty} />}
      {isDecided && (
        <Action
          label={t('life.revoke')}
          icon="undo"
          look={doubt ? undefined : 'quiet'}
          intro={t('life.revokeIntro')}
          fields={[reasonField()]}
          submit={(values) => send(`/penalties/${id}/revoke`, { reason: values.text('reason') })}
          done={t('did.revoke')}
        />
      )}
    </>
  );
}

function AnswerAction({ base, byStaff }: { base: string; byStaff: boolean }): VNode {
  return (
    <Action
      label={t(byStaff ? 'life.enterAnswer' : 'life.answer')}
      look={byStaff ? 'quiet' : 'primary'}
      intro={!byStaff && t('life.answerIntro')}
      fields={[{ name: 'text', label: t('life.answerText'), type: 'long' }]}
      submit={(values) => send(`${base}/answers`, { text: values.text('text') })}
      done={t('did.answer')}
    />
  );
}

function StateBadge({ penalty: { state, running } }: { penalty: Penalty }): VNode {
  if (state === 'proposed') return <Badge tone="info">{t(running ? 'stillGrowing' : 'penalty.proposed')}</Badge>;
  return (
    <Badge tone={state === 'confirmed' ? 'good' : 'plain'} icon={state === 'confirmed' ? 'check' : 'cross'}>
      {t(`penalty.${state}`)}
    </Badge>
  );
}

interface Props {
  penalty: Penalty;
  /** On its order's page, where a link to the order would lead nowhere. */
  here?: boolean;
  /** The path of a supplier's link, behind which nobody need be signed in. */
  link?: string;
  zone?: string;
}

export function PenaltyCard({ penalty, here, link, zone }: Props): VNode {
  const { id, state, amount, decision, order, period, sent, transit, answers, doubt } = penalty;
  const base = link ?? `/penalties/${id}`;
  const isStaff = !link && may('staff');
  const takesAnswer = state === 'proposed' && transit !== null && (!isStaff || may('operators'));
  const at = (time: string): string => dateTime(time, zone);
  const signed = (text: string, by: string, time: string): VNode => (
    <div key={text}>
      <div class="lines">{text}</div>
      <div class="soft small">{isStaff ? `${at(time)} · ${by}` : at(time)}</div>
    </div>
  );
  return (
    <Card title={`${t('penalty')} · ${money(amount)}`} actions={<StateBadge penalty={penalty} />}>
      <div>
        {order && !here && !link ? <a href={`#/orders/${order}`}>{penalty.title}</a> : penalty.title}
        <div class="soft small">{[penalty.contractName, penalty.supplierName].filter(Boolean).join(' · ')}</div>
        {period && <div class="soft small">{t('life.period', { from: at(period.from), until: at(period.until) })}</div>}
        {sent && transit && transit.state !== 'refused' && (
          <div class="soft small">
            {t(`transit.${transit.state}`, { time: at(transit.at), amount: money(sent.amount) })}
          </div>
        )}
      </div>
      {isStaff && transit?.state === 'refused' && (
        <Callout tone="bad">{t('transit.refused', { error: transit.error ?? '—' })}</Callout>
      )}
      {doubt && <Callout tone="warn">{doubt}</Callout>}
      <Steps steps={penalty.working} />
      {penalty.marks.map((mark) => (
        <Callout key={mark} tone="warn">
          {mark}
        </Callout>
      ))}
      {(answers.length > 0 || decision) && (
        <Facts
          rows={[
            [t('life.answerText'), answers.length > 0 && answers.map((each) => signed(each.text, each.by, each.at))],
            [t('life.decision'), decision && signed(decision.reason, decision.by, decision.at)],
          ]}
        />
      )}
      <div class="row">
        {isStaff && may('managers') && <ManagerActions penalty={penalty} />}
        {takesAnswer && <AnswerAction base={base} byStaff={isStaff} />}
        <FileLink path={`${base}/evidence.pdf`} label={t('evidence')} />
      </div>
    </Card>
  );
}
